#pragma once

#include <cstdint>
#include <string_view>

#include "engine/text_metadata.hpp"
#include "succinct/elias_fano.hpp"

namespace runfold::index {

/// How many newlines precede each document and each multiple of 2^shift in the text, so that the
/// number of a line takes reading only near the line.
struct Newlines {
  uint64_t shift = 0;
  succinct::EliasFano counts;
  succinct::PackedArray documents;  ///< Empty where they would take too much room.

  /// The same with at most `most` counts after the first, and those of at most `most` documents.
  [[nodiscard]] Newlines thinned(uint64_t most) const;

  template <class Self, class Visit>
  static void fields(Self& self, Visit&& visit) {
    visit("shift", self.shift);
    visit("counts", self.counts);
    visit("documents", self.documents);
  }

  void check_against(const engine::TextMetadata& metadata) const {
    store::require(shift < 64 && counts.size() == (metadata.length >> shift) + 1,
                   "the counts cover the text");
    store::require(documents.size() == 0 || documents.size() == metadata.documents,
                   "all documents have a count, or none");
  }
};

class NewlineCounter {
 public:
  /// As the first call: goes on after a text of this length with `total` newlines. The result is
  /// then no finer than what was kept of that text.
  void start_with(Newlines earlier, uint64_t length, uint64_t total);

  void begin_document() { before_documents_.push_back(total_); }

  /// `bytes` start at `position` of the text.
  void add(uint64_t position, std::string_view bytes);

  [[nodiscard]] Newlines finish(uint64_t length) &&;

 private:
  static constexpr uint64_t kShift = 12;

  Newlines earlier_{.shift = kShift, .counts = {}, .documents = {}};
  uint64_t earlier_length_ = 0;
  uint64_t earlier_total_ = 0;
  store::Buffer<uint16_t> counts_;  // in each 2^kShift positions
  store::Buffer<uint64_t> before_documents_;
  uint64_t total_ = 0;
};

}  // namespace runfold::index
