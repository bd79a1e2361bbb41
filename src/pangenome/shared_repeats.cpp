#include "pangenome/shared_repeats.hpp"

#include <map>
#include <set>
#include <tuple>

#include "runfold/matching.hpp"

namespace runfold::pangenome {
namespace {

/// The letters [begin, end) of one of the texts.
struct TextRange {
  size_t text;
  uint64_t begin;
  uint64_t end;

  friend bool operator==(const TextRange&, const TextRange&) = default;
  friend bool operator<(const TextRange& a, const TextRange& b) noexcept {
    return std::tie(a.text, a.begin, a.end) < std::tie(b.text, b.begin, b.end);
  }
};

class RepeatDescent {
 public:
  RepeatDescent(const Index& index, Index::Patterns texts, uint64_t min_length, uint64_t most)
      : index_(index), texts_(texts), min_length_(min_length), most_(most) {}

  void run(uint64_t least, const RepeatVisitor& visit) {
    std::vector<TextRange> wholes;
    for (size_t i = 0; i < texts_.size(); ++i) wholes.push_back({i, 0, texts_[i].size()});
    search_inside(wholes, least);
    while (!by_count_.empty()) {
      const auto level = by_count_.extract(by_count_.begin());
      std::vector<std::string_view> repeats;
      for (const TextRange& range : level.mapped()) repeats.push_back(letters(range));
      const std::vector<bool> is_wanted = visit(repeats);
      std::vector<TextRange> wanted;
      for (size_t i = 0; const TextRange& range : level.mapped()) {
        if (is_wanted[i++]) wanted.push_back(range);
      }
      if (level.key() < most_) search_inside(wanted, level.key() + 1);
    }
  }

 private:
  [[nodiscard]] std::string_view letters(const TextRange& range) const {
    return texts_[range.text].substr(range.begin, range.end - range.begin);
  }

  /// A match that reaches the edge of the range that it was found in may go on beyond it.
  struct Doubt {
    TextRange range;
    uint64_t count;
  };

  void search_inside(const std::vector<TextRange>& ranges, uint64_t min_count) {
    std::vector<std::string_view> reads;
    reads.reserve(ranges.size());
    for (const TextRange& range : ranges) reads.push_back(letters(range));
    const auto found = mems(index_, reads, {min_length_, min_count});
    std::vector<Doubt> doubts;
    std::vector<std::string_view> extended;
    for (size_t i = 0; i < ranges.size(); ++i) {
      const TextRange& outer = ranges[i];
      for (const Mem& mem : found[i]) {
        if (mem.count > most_) continue;
        const TextRange inner{outer.text, outer.begin + mem.begin, outer.begin + mem.end};
        // It has a higher count than the range, so it cannot reach both of its edges.
        TextRange longer = inner;
        if (inner.begin == outer.begin && inner.begin > 0) --longer.begin;
        if (inner.end == outer.end && inner.end < texts_[outer.text].size()) ++longer.end;
        if (longer == inner) {
          by_count_[mem.count].insert(inner);
        } else {
          doubts.push_back({inner, mem.count});
          extended.push_back(letters(longer));
        }
      }
    }
    const std::vector<uint64_t> counts = index_.count(extended, {.tidy = false});
    for (size_t i = 0; i < doubts.size(); ++i) {
      if (counts[i] < doubts[i].count) by_count_[doubts[i].count].insert(doubts[i].range);
    }
  }

  const Index& index_;
  Index::Patterns texts_;
  uint64_t min_length_;
  uint64_t most_;
  std::map<uint64_t, std::set<TextRange>> by_count_;  // found, and not yet searched inside
};

}  // namespace

void for_each_shared_repeat(const Index& index, Index::Patterns texts, uint64_t min_length,
                            uint64_t least, uint64_t most, const RepeatVisitor& visit) {
  RepeatDescent(index, texts, min_length, most).run(least, visit);
}

}  // namespace runfold::pangenome
