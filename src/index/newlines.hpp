#pragma once

#include <cstdint>
#include <string_view>

#include "engine/shape.hpp"
#include "succinct/elias_fano.hpp"

namespace runfold::index {

/// How many newlines precede each multiple of 2^shift in the text, so that the number of a line
/// takes no reading from the start of its document.
struct Newlines {
  uint64_t shift = 0;
  succinct::EliasFano counts;

  template <class Self, class Visit>
  static void fields(Self& self, Visit&& visit) {
    visit("shift", self.shift);
    visit("counts", self.counts);
  }

  void check_against(const engine::Shape& shape) const {
    store::require(shift < 64 && counts.size() == (shape.length >> shift) + 1,
                   "the counts cover the text");
  }
};

class NewlineCounter {
 public:
  /// `bytes` start at `position` of the text.
  void add(uint64_t position, std::string_view bytes);

  /// Keeps at most `most` counts after the first.
  [[nodiscard]] Newlines counts(uint64_t length, uint64_t most);

 private:
  static constexpr uint64_t kShift = 12;

  store::Buffer<uint16_t> counts_;  // in each 2^kShift positions
};

}  // namespace runfold::index
