#include "index/patterns.hpp"

#include <fmt/core.h>

#include "runfold/limits.hpp"

namespace runfold::index {

void check_patterns(engine::Patterns patterns) {
  for (const std::string_view pattern : patterns) {
    if (pattern.empty()) throw ArgumentError("a pattern is empty; give at least one letter");
    if (pattern.size() > limits::kPatternLength) {
      throw ArgumentError(fmt::format("a pattern has {} bytes, and the limit is {}", pattern.size(),
                                      limits::kPatternLength));
    }
  }
}

}  // namespace runfold::index
