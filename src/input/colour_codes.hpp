#pragma once

#include <string>
#include <string_view>

#include "input/stream.hpp"

// Sequences that were saved from a terminal, or from a program that colours its output, start with
// a code such as ESC [ 3 2 m. Only such a file loses its codes; in any other, ESC is a byte.
namespace runfold::input {

/// `in` is UTF-8.
[[nodiscard]] Stream without_colours(Stream in);

/// The same for the start of a file. The result may lie in `storage`.
[[nodiscard]] std::string_view head_without_colours(std::string_view head, std::string& storage);

}  // namespace runfold::input
