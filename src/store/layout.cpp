#include "store/layout.hpp"

#include <xxhash.h>

namespace runfold::store {

uint64_t checksum(const void* data, size_t size) noexcept { return XXH3_64bits(data, size); }

}  // namespace runfold::store
