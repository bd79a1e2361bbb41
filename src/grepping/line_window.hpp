#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "runfold/index.hpp"

namespace runfold::grepping {

/// The lines of one document, through a piece of its text that moves with the reader. It reads more
/// at a time as long as the reader stays near.
class LineWindow {
 public:
  /// The index must outlive it.
  LineWindow(const Index& index, uint64_t document)
      : LineWindow(index, document, 0, index.length(document)) {}

  /// Takes the lines in [first, end) for all that there are, and reads nothing outside them.
  LineWindow(const Index& index, uint64_t document, uint64_t first, uint64_t end)
      : index_(index), document_(document), first_(first), length_(end), begin_(first) {}

  [[nodiscard]] uint64_t length() const noexcept { return length_; }

  /// The start of the line that holds the byte at `offset`.
  [[nodiscard]] uint64_t line_start(uint64_t offset);

  /// The line that starts at `start`, without its newline. Valid until the next call.
  [[nodiscard]] std::string_view line(uint64_t start);

  [[nodiscard]] uint64_t newlines(uint64_t begin, uint64_t end) const;

 private:
  static constexpr uint64_t kLeast = 128;
  static constexpr uint64_t kMost = 1 << 20;

  [[nodiscard]] uint64_t end() const noexcept { return begin_ + text_.size(); }
  void move_to(uint64_t offset);
  void read_on();

  const Index& index_;
  uint64_t document_;
  uint64_t first_;
  uint64_t length_;
  uint64_t begin_;
  uint64_t stride_ = kLeast;
  std::string text_;
};

}  // namespace runfold::grepping
