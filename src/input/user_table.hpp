#pragma once

#include <string>
#include <string_view>

#include "input/stream.hpp"

namespace runfold::input {

/// Opens a file of lines that someone has typed or exported, compressed or not, as UTF-8. Throws
/// InputError for an archive or a spreadsheet; `expected` is what it should have been.
[[nodiscard]] Stream open_user_table(const std::string& path, std::string_view expected);

}  // namespace runfold::input
