#pragma once

#include <memory>
#include <string_view>

#include "input/pattern_parser.hpp"
#include "input/stream.hpp"

// The pattern files of the Pizza&Chili corpus: a line `# number=N length=M ...`, and then N
// patterns of M bytes with nothing between them.
namespace runfold::input {

[[nodiscard]] bool starts_pizza_chili(std::string_view head) noexcept;

/// Names each pattern by its number, from 1. Refuses a file that is shorter or longer than its
/// header says; where its size is known, a short one is refused before the first pattern.
[[nodiscard]] std::unique_ptr<PatternParser> make_pizza_chili_parser(Stream in);

}  // namespace runfold::input
