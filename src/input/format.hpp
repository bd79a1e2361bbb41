#pragma once

#include <string_view>

#include "runfold/input.hpp"

namespace runfold::input {

/// A format as sentences name it, such as "GenBank".
[[nodiscard]] std::string_view format_title(Format format);

}  // namespace runfold::input
