#pragma once

#include <span>
#include <string_view>

#include "index/distinct_names.hpp"

namespace runfold::index {

/// A name for each path: its last part, with as many folders as tell it from the other paths.
/// Paths that are equal throughout are numbered, as DistinctNames does it.
[[nodiscard]] StringList names_for_paths(std::span<const std::string_view> paths);

}  // namespace runfold::index
