#pragma once

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <string_view>

#include "output/buffer.hpp"

namespace runfold::grepping {

/// Writes the lines of a report, in the colours of GNU grep if any are wanted.
class Painter {
 public:
  static constexpr std::string_view kName = "\x1b[35m\x1b[K";
  static constexpr std::string_view kNumber = "\x1b[32m\x1b[K";
  static constexpr std::string_view kSeparator = "\x1b[36m\x1b[K";
  static constexpr std::string_view kMatch = "\x1b[01;31m\x1b[K";
  static constexpr std::string_view kCommit = "\x1b[33m\x1b[K";

  static constexpr size_t kShortId = 10;
  static constexpr size_t kDay = 10;  ///< The bytes of a date before its time.

  /// Borrows the sink.
  Painter(bool has_colour, const ByteSink& sink) : has_colour_(has_colour), buffer_(sink) {}

  void put(std::string_view text) { buffer_.append(text); }

  void put(std::string_view colour, std::string_view text) {
    if (has_colour_) put(colour);
    put(text);
    if (has_colour_) put("\x1b[m\x1b[K");
  }

  void put(std::string_view colour, uint64_t number) {
    char digits[20];
    const char* end = std::to_chars(std::begin(digits), std::end(digits), number).ptr;
    put(colour, {digits, static_cast<size_t>(end - digits)});
  }

  void end_line() {
    put("\n");
    pass_on_if_due();
  }

  /// The first lines are passed on at once, and later ones in ever larger pieces.
  void pass_on_if_due() {
    if (buffer_.bytes().size() < piece_) return;
    piece_ = std::min<size_t>(piece_ + piece_ / 2 + buffer_.bytes().size(), 64 << 10);
    buffer_.flush();
  }

  void flush() { buffer_.flush(); }

 private:
  bool has_colour_;
  output::Buffer buffer_;
  size_t piece_ = 0;
};

}  // namespace runfold::grepping
