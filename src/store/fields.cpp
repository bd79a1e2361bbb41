#include "store/fields.hpp"

#include "runfold/error.hpp"

namespace runfold::store {

void require(bool holds, const char* condition) {
  if (!holds) throw FormatError(std::string("expected that ") + condition);
}

}  // namespace runfold::store
