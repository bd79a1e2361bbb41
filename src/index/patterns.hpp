#pragma once

#include "engine/engine.hpp"

namespace runfold::index {

/// Throws ArgumentError if a pattern is empty or too long.
void check_patterns(engine::Patterns patterns);

}  // namespace runfold::index
