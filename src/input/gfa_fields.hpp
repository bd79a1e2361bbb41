#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

#include "input/record_cursor.hpp"

namespace runfold::input {

/// The letters that two linked segments share: at the end of the first, and the start of the
/// second.
struct Overlap {
  uint32_t of_first = 0;
  uint32_t of_second = 0;
};

/// Reads the tab-separated fields of a GFA file. A field that lists steps may be as long as a
/// chromosome, so it is read item by item. All faults are InputError.
class GfaFields {
 public:
  explicit GfaFields(Stream in) : cursor_(std::move(in)) {}

  /// Goes to the next line that is no comment, and returns its type; 0 at the end of the file.
  char next_line();

  /// Goes to the start of the next field, which the line must have. `what` names it in the error.
  void open(std::string_view what);

  /// The same, but returns false if there is none.
  bool try_open();

  /// The bytes up to the end of the field or to either stop. Valid until the next call.
  std::string_view item(char stop = '\t', char other_stop = '\t');

  /// Passes the stop that ended an item and returns it; 0 at the end of the field.
  char take_stop();

  /// The whole of the next field, which must not be empty.
  std::string_view field(std::string_view what);

  /// Appends the rest of the field, which may have any length and must be letters.
  void append_letters(std::string& letters);

  /// Reads a CIGAR string such as `55M`.
  [[nodiscard]] Overlap overlap(std::string_view cigar) const;

  [[nodiscard]] const RecordCursor& place() const noexcept { return cursor_; }

 private:
  RecordCursor cursor_;
  std::string item_;
  bool in_line_ = false;
};

}  // namespace runfold::input
