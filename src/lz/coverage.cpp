#include "lz/coverage.hpp"

#include <algorithm>

#include "succinct/dispatch.hpp"

namespace runfold::lz {
namespace {

constexpr uint64_t kSourcesABlock = 32;
constexpr uint64_t kTopScale = 15;

uint64_t scale_of(uint64_t length) noexcept {
  return length <= 2 ? 0 : std::min(succinct::width_for(length - 1) - 1, kTopScale);
}

}  // namespace

Coverage::Coverage(const Phrases& phrases) {
  succinct::PackedBuffer scales(succinct::width_for(kTopScale), phrases.size());
  store::Buffer<uint64_t> minima((phrases.size() - 1) / kSourcesABlock + 1);
  std::ranges::fill(minima, UINT64_MAX);
  for (uint64_t phrase = 0; phrase < phrases.size(); ++phrase) {
    const auto [begin, end] = phrases.extent(phrase);
    const uint64_t source = phrases.sources[phrase];
    scales.set(source, scale_of(end - begin - 1));
    uint64_t& least = minima[source / kSourcesABlock];
    least = std::min(least, phrases.source_end(source) - (end - begin - 1));
  }
  scales_ = succinct::PackedArray(std::move(scales));
  minima_ = succinct::MinTree(std::move(minima));
}

class Coverage::Search {
 public:
  Search(const Coverage& coverage, const Phrases& phrases, uint64_t position, uint64_t length,
         std::vector<Occurrence>& copies) noexcept
      : coverage_(coverage),
        phrases_(phrases),
        position_(position),
        end_(position + length),
        needed_(scale_of(length)),
        copies_(copies) {}

  void run(uint64_t phrase) {
    const uint64_t first = first_source(phrase);
    if (first == phrases_.size()) return;
    const succinct::MinTree& minima = coverage_.minima_;
    uint64_t block = first / kSourcesABlock;
    if (minima[block] <= position_) scan(first);
    uint64_t least = 0;
    while ((block = minima.next_below(block, position_ + 1, minima.size(), least)) <
           minima.size()) {
      scan(block * kSourcesABlock);
    }
  }

 private:
  /// The first source that ends with the occurrence or later.
  [[nodiscard]] uint64_t first_source(uint64_t phrase) const noexcept {
    succinct::EliasFano::Cursor next = phrases_.starts.cursor(phrase + 1);
    if (phrases_.starts.value(next) <= end_) next = phrases_.starts.lower_bound(end_ + 1);
    phrases_.starts.step_back(next);
    const uint64_t offset = end_ - phrases_.starts.value(next);
    auto [begin, end] = phrases_.anchors.equal_range(next.index);
    while (begin < end) {
      const uint64_t middle = begin + (end - begin) / 2;
      if (phrases_.offsets[middle] < offset) {
        begin = middle + 1;
      } else {
        end = middle;
      }
    }
    return begin;
  }

  void scan(uint64_t from) {
    const uint64_t to = std::min((from / kSourcesABlock + 1) * kSourcesABlock, phrases_.size());
    for (uint64_t source = from; source < to; ++source) {
      if (coverage_.scales_[source] < needed_) continue;
      const uint64_t reach = phrases_.source_end(source) - position_;
      needed_ = scale_of(reach);
      if (coverage_.scales_[source] < needed_) continue;
      const uint64_t phrase = phrases_.sources.inverse(source);
      const auto [begin, end] = phrases_.extent(phrase);
      if (reach < end - begin) copies_.push_back({end - 1 - reach, phrase});
    }
  }

  const Coverage& coverage_;
  const Phrases& phrases_;
  uint64_t position_;
  uint64_t end_;
  uint64_t needed_;  // the least scale that can reach back from here; it grows as the ends do
  std::vector<Occurrence>& copies_;
};

void Coverage::add_copies(const Phrases& phrases, Occurrence occurrence, uint64_t length,
                          std::vector<Occurrence>& copies) const {
  succinct::dispatch([&](auto /*isa*/) {
    Search(*this, phrases, occurrence.position, length, copies).run(occurrence.phrase);
  });
}

void Coverage::audit_against(const engine::TextMetadata& /*metadata*/,
                             const Phrases& phrases) const {
  store::require(store::same(*this, Coverage(phrases)), "the minima are those of the sources");
}

}  // namespace runfold::lz
