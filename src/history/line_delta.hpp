#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "store/fields.hpp"

/// A *delta* says which whole lines a text has from an earlier one, its base. It holds no bytes of
/// either. A search that knows the matching lines of the base has to read only the other lines.
namespace runfold::history {

/// A place between two lines, or the size of some lines.
struct LinePlace {
  uint64_t bytes = 0;
  uint64_t lines = 0;
};

/// The newlines in a text.
[[nodiscard]] uint64_t count_lines(std::string_view text) noexcept;

/// Lines that are new, and then lines of the base.
struct DeltaStep {
  LinePlace fresh;
  LinePlace copied;
  LinePlace source;  ///< Where the copied lines start in the base.
};

/// Takes linear time, and finds lines that have moved too. It is not the smallest possible, and is
/// empty if nothing is worth copying.
[[nodiscard]] std::string line_delta(std::string_view base, std::string_view text);

/// Gives the steps of a delta, and then one for the rest of the text, whose lines it does not
/// count.
class DeltaReader {
 public:
  /// `length` is that of the text. Borrows the delta.
  DeltaReader(std::string_view delta, uint64_t length) : rest_(delta), bytes_left_(length) {}

  [[nodiscard]] bool at_end() const noexcept { return rest_.empty() && bytes_left_ == 0; }

  /// Fails a store::require if the delta is malformed or longer than the text.
  [[nodiscard]] DeltaStep next() {
    DeltaStep step;
    if (rest_.empty()) {
      step.fresh.bytes = bytes_left_;
    } else {
      step.fresh = {take(), take()};
      step.copied = {take(), take()};
      step.source = {source_end_.bytes + take_signed(), source_end_.lines + take_signed()};
      source_end_ = {step.source.bytes + step.copied.bytes, step.source.lines + step.copied.lines};
    }
    if (step.fresh.bytes > bytes_left_ || step.copied.bytes > bytes_left_ - step.fresh.bytes)
      store::require(false, "a delta is no longer than its document");
    bytes_left_ -= step.fresh.bytes + step.copied.bytes;
    return step;
  }

 private:
  uint64_t take() {
    uint64_t value = 0;
    for (unsigned shift = 0; !rest_.empty() && shift < 64; shift += 7) {
      const auto byte = static_cast<uint8_t>(rest_.front());
      rest_.remove_prefix(1);
      value |= uint64_t{byte & 0x7fU} << shift;
      if (byte < 0x80) return value;
    }
    store::require(false, "each number of a delta ends");
    return 0;
  }

  uint64_t take_signed() {
    const uint64_t code = take();
    return (code >> 1) ^ -(code & 1);
  }

  std::string_view rest_;
  uint64_t bytes_left_;
  LinePlace source_end_;
};

}  // namespace runfold::history
