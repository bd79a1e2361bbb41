#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "input/stream.hpp"
#include "runfold/error.hpp"

namespace runfold::input {

/// A place in a file of sequences: the line, the record and its header. Every error is thrown
/// from here, so that its message has all three. Lines end with LF, CRLF or CR.
class RecordCursor {
 public:
  explicit RecordCursor(Stream in);

  [[nodiscard]] uint64_t records() const noexcept { return records_; }
  [[nodiscard]] std::string_view name() const noexcept { return name_; }
  [[nodiscard]] std::string_view description() const noexcept { return description_; }

  /// As in Stream. Line ends must be passed with end_line, unless counted with add_lines.
  [[nodiscard]] std::string_view chunk() {
    try {
      return in_.chunk();
    } catch (const InputError& fault) {
      fail(fault.what());
    }
  }
  [[nodiscard]] std::string_view peek(size_t count) {
    return chunk().empty() ? "" : in_.peek(count);
  }
  void consume(size_t count) noexcept { in_.consume(count); }
  void add_lines(uint64_t count) noexcept { line_ += count; }

  /// Passes the line end that comes next, if the file does not end here.
  void end_line();

  /// Passes one blank, which may be a no-break space or the byte-order mark of a joined file.
  bool skip_blank();

  /// Passes blanks and line ends, and shows the byte after them.
  std::optional<char> skip_space();

  /// The same, but passes comment lines too.
  std::optional<char> skip_comments();

  /// Goes to the end of the line, and returns its length without blanks on either side. If those
  /// bytes fit in `room`, it writes them there.
  uint64_t skip_to_line_end(std::span<char> room = {});

  /// Goes to the end of a header-like line and returns it. Valid until the next such call.
  std::string_view read_to_line_end();

  /// Starts a record, whose `>` or `@` has been consumed, and reads its header line.
  void read_header();

  /// Starts a record of a format that has no such header.
  void begin_record(std::string_view name) {
    ++records_;
    name_ = name;
  }

  /// Throws InputError, for the current line or an earlier one.
  [[noreturn]] void fail(std::string_view cause) const { fail_at(line_, cause); }
  [[noreturn]] void fail_at(uint64_t line, std::string_view cause) const;
  [[nodiscard]] uint64_t line() const noexcept { return line_; }

 private:
  [[nodiscard]] std::string message_with_place(uint64_t line, std::string_view cause) const;

  Stream in_;
  uint64_t line_ = 1;
  uint64_t records_ = 0;
  std::string name_;
  std::string description_;
  std::string line_text_;
};

}  // namespace runfold::input
