#pragma once

#include <string>
#include <string_view>

namespace runfold::output {

/// Appends `escape_name(name)` without making a string of it.
void append_escaped(std::string& out, std::string_view name);

/// The bytes of the UTF-8 character that starts `text`, or 0 if it is not well formed. Requires
/// that `text` is not empty.
[[nodiscard]] size_t utf8_length(std::string_view text) noexcept;

/// Escapes as `escape_name` does, and then for HTML. A control byte, or one that is not part of a
/// UTF-8 character, is shown as \xNN.
[[nodiscard]] std::string escape_html(std::string_view name);

}  // namespace runfold::output
