#pragma once

#include <memory>

#include "input/pattern_parser.hpp"
#include "input/table_layout.hpp"

namespace runfold::input {

/// Reads a pattern and its name from each row. Throws InputError if the options name a column that
/// is missing, or leave open which column holds the patterns.
[[nodiscard]] std::unique_ptr<PatternParser> make_table_parser(Stream in, TableLayout layout,
                                                               const PatternOptions& options);

}  // namespace runfold::input
