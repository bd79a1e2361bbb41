#pragma once

#include <string>
#include <string_view>

namespace runfold::cli {

/// Appends a name as tables show it: tab, newline, carriage return and backslash become `\t`,
/// `\n`, `\r` and `\\`.
void append_escaped(std::string& out, std::string_view name);

[[nodiscard]] std::string escaped(std::string_view name);

/// The inverse. A backslash that starts none of the four sequences stands for itself.
[[nodiscard]] std::string unescaped(std::string_view text);

}  // namespace runfold::cli
