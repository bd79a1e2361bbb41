#include <algorithm>
#include <vector>

#include "lz/parsing.hpp"

namespace runfold::lz {
namespace {

/// The heights of the phrases so far, in a tree of maxima.
class Heights {
 public:
  explicit Heights(uint64_t size) : size_(size), tree_(2 * size) {}

  [[nodiscard]] uint64_t operator[](uint64_t phrase) const noexcept {
    return tree_[size_ + phrase];
  }

  void set(uint64_t phrase, uint64_t height) noexcept {
    for (uint64_t node = size_ + phrase; node > 0 && tree_[node] < height; node /= 2) {
      tree_[node] = height;
    }
  }

  [[nodiscard]] uint64_t highest(uint64_t begin, uint64_t end) const noexcept {
    uint64_t best = 0;
    for (begin += size_, end += size_; begin < end; begin /= 2, end /= 2) {
      if (begin % 2 == 1) best = std::max(best, tree_[begin++]);
      if (end % 2 == 1) best = std::max(best, tree_[--end]);
    }
    return best;
  }

 private:
  uint64_t size_;
  store::Buffer<uint64_t> tree_;
};

}  // namespace

// Phrases that lie whole in a source give their heights at once. A part of one is followed to its
// own source only if the whole phrase is high enough to matter.
uint64_t height(const Parsing& parsing) {
  struct Part {
    uint64_t phrase;
    uint64_t begin;
    uint64_t end;
    uint64_t above;  // copies between it and the phrase in question
  };
  const auto phrase_at = [&](uint64_t position) -> uint64_t {
    return std::ranges::upper_bound(parsing.cuts, position, {}, &Cut::end) - parsing.cuts.begin();
  };
  Heights heights(parsing.size());
  std::vector<Part> parts;
  for (uint64_t phrase = 0; phrase < parsing.size(); ++phrase) {
    uint64_t best = 1;
    parts.push_back({phrase, parsing.start(phrase), parsing.cuts[phrase].end, 0});
    while (!parts.empty()) {
      const Part part = parts.back();
      parts.pop_back();
      if (part.above > 0 && part.above + heights[part.phrase] <= best) continue;
      const Cut& cut = parsing.cuts[part.phrase];
      best = std::max(best, part.above + 1);
      if (part.begin == cut.end - 1) continue;
      const uint64_t shift = cut.end - 1 - cut.source_end;
      const uint64_t begin = part.begin - shift;
      const uint64_t end = std::min(part.end, cut.end - 1) - shift;
      uint64_t first = phrase_at(begin);
      uint64_t last = phrase_at(end - 1) + 1;
      if (begin > parsing.start(first)) {
        parts.push_back({first, begin, std::min(end, parsing.cuts[first].end), part.above + 1});
        ++first;
      }
      if (first < last && end < parsing.cuts[last - 1].end) {
        --last;
        parts.push_back({last, parsing.start(last), end, part.above + 1});
      }
      best = std::max(best, part.above + 1 + heights.highest(first, last));
    }
    heights.set(phrase, best);
  }
  return heights.highest(0, parsing.size());
}

}  // namespace runfold::lz
