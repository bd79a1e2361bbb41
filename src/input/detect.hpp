#pragma once

#include <string_view>

#include "runfold/input.hpp"

namespace runfold::input {

/// kFasta or kFastq if the first line after blanks and comments starts with `>` or `@`; otherwise
/// kText, or kAuto if there is no such line. `head` is the start of a file, in UTF-8.
[[nodiscard]] Format format_of_first_line(std::string_view head) noexcept;

/// kFasta, kFastq or kText. Where the name leaves it open, the lines under the first header must
/// look like sequences. Doubt is settled for text, because reading text as sequences would drop
/// bytes, while reading sequences as text drops none.
[[nodiscard]] Format detect_format(std::string_view name, std::string_view head) noexcept;

/// Whether a text is nothing but nucleotides, as a sequence that was saved without its header is.
[[nodiscard]] bool is_bare_sequence(std::string_view head) noexcept;

}  // namespace runfold::input
