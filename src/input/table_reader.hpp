#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "input/stream.hpp"

namespace runfold::input {

/// Streams the rows of a table in UTF-8, as spreadsheets save it. It knows nothing of what the
/// cells mean, and holds one row of at most limits::kRowLength bytes and limits::kColumns cells.
///
/// Rows end with LF, CRLF or CR. As in RFC 4180, a cell in double quotes may hold delimiters and
/// line ends, and `""` in it is a quote. All faults are InputError.
class TableReader {
 public:
  /// As a delimiter, any run of spaces and tabs.
  static constexpr char kBlanks = ' ';

  /// As a delimiter, none: the table has one column.
  static constexpr char kNoDelimiter = '\n';

  TableReader(Stream in, char delimiter);

  /// Reads the next row into `cells`, if there is one. It has at least one cell.
  bool read_row(std::vector<std::string>& cells);

  /// The line on which that row starts, from 1.
  [[nodiscard]] uint64_t line() const noexcept { return row_line_; }

  /// The file as messages name it.
  [[nodiscard]] std::string_view path() const noexcept;

  /// Throws InputError for that row.
  [[noreturn]] void fail(std::string_view cause) const;

 private:
  /// Returns whether another cell follows in the row.
  bool read_cell(std::string& cell);
  void read_quoted(std::string& cell);

  /// Moves the bytes before the first of `stops` to `cell`, and shows that one; 0 at the end.
  char read_until(std::string_view stops, std::string& cell);
  void take(std::string_view bytes, std::string& cell);
  void pass_line_end();

  Stream in_;
  char delimiter_;
  std::string blanks_;     // what may stand before a quote
  std::string cell_ends_;  // the delimiters and the line ends
  uint64_t line_ = 1;
  uint64_t row_line_ = 0;
  uint64_t row_start_ = 0;
};

}  // namespace runfold::input
