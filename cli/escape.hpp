#pragma once

#include <string>
#include <string_view>

namespace runfold::cli {

/// Appends a name as tables show it: tab, newline, carriage return and backslash become `\t`,
/// `\n`, `\r` and `\\`.
void append_escaped(std::string& out, std::string_view name);

[[nodiscard]] std::string escaped(std::string_view name);

/// In quotes. UTF-8 stays as it is, and any other byte b becomes the lone surrogate U+DC00 + b, as
/// in Python's file names.
[[nodiscard]] std::string json_string(std::string_view text);

/// Escaped as in tables, then for HTML; a control byte or one that is not UTF-8 is shown as \xNN.
[[nodiscard]] std::string html_text(std::string_view name);

/// The inverse of `escaped`. A backslash that starts none of the four sequences stands for itself.
[[nodiscard]] std::string unescaped(std::string_view text);

}  // namespace runfold::cli
