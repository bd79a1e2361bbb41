#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "input/stream.hpp"

namespace runfold::input {

/// Streams lines of any bytes and any length.
///
/// A line ends with LF or CRLF, and a CR alone is data. Only in a file whose first
/// Stream::kWindow bytes hold a CR and no LF does CR end lines too.
class LineReader {
 public:
  explicit LineReader(Stream in);

  /// Makes every CR end a line, for files in which it cannot be data.
  void end_lines_at_carriage_returns() noexcept { carriage_return_ends_ = true; }

  /// Goes to the next line, if there is one. Requires that the last one was read to its end.
  bool next_line();

  /// The next bytes of the line, valid until the next call; none at its end.
  [[nodiscard]] std::string_view next_bytes();

  /// Reads the next line into `line`. Throws InputError if it has more than `limit` bytes.
  bool read_line(std::string& line, uint64_t limit);

  /// Of the current line, from 1.
  [[nodiscard]] uint64_t number() const noexcept { return number_; }

  /// Throws InputError for the current line.
  [[noreturn]] void fail(std::string_view cause) const;

 private:
  Stream in_;
  uint64_t number_ = 0;
  bool in_line_ = false;
  bool carriage_return_ends_ = false;
};

}  // namespace runfold::input
