#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "input/table_reader.hpp"
#include "runfold/alphabet.hpp"

namespace runfold::input {

/// Where a table has its sequences and their names. Columns count from 0.
struct TableLayout {
  char delimiter = TableReader::kNoDelimiter;
  Alphabet alphabet = Alphabet::kDna;

  /// Whether the file is plainly a table, rather than one sequence a line.
  bool is_evident = false;

  std::vector<std::string> header;  ///< Empty if there is none.
  uint64_t header_line = 0;         ///< The lines before it hold titles.
  size_t width = 0;                 ///< The cells of the longest row among the first.

  std::vector<size_t> sequence_columns;
  std::optional<size_t> name_column;

  /// The column with this heading, in any case, or this number from 1.
  [[nodiscard]] std::optional<size_t> find_column(std::string_view name) const;

  /// As a message shows them: `2 ('forward') and 3 ('reverse')`.
  [[nodiscard]] std::string describe(const std::vector<size_t>& columns) const;
};

/// Judges a table by its first rows, which are in `head`. `headings` are columns that the user has
/// named: a row with one of them is the header.
[[nodiscard]] TableLayout detect_table_layout(std::string_view head, Alphabet alphabet,
                                              const std::vector<std::string>& headings);

/// Reads the next row as the layout has it. In a table of sequences, cells are trimmed.
bool read_table_row(TableReader& reader, const TableLayout& layout,
                    std::vector<std::string>& cells);

}  // namespace runfold::input
