#pragma once

#include <string>
#include <string_view>

#include "runfold/index.hpp"

namespace runfold::cli {

/// One HTML page about an index, which loads nothing and has no script.
[[nodiscard]] std::string stats_page(const Index& index, std::string_view path);

}  // namespace runfold::cli
