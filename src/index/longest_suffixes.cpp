#include <algorithm>

#include "index/queries.hpp"
#include "runfold/index.hpp"

namespace runfold {
namespace {

/// For any kind and count: lengths double until a suffix is too rare, and are then bisected.
/// `totals(suffixes)` counts a batch.
template <class Totals>
void gallop_over_suffixes(Index::Patterns patterns, uint64_t min_count, Totals totals,
                          std::span<Index::Suffix> found) {
  struct Search {
    size_t pattern;
    uint64_t too_long;
  };
  std::vector<Search> going;
  for (size_t i = 0; i < patterns.size(); ++i) going.push_back({i, patterns[i].size() + 1});
  std::vector<std::string_view> suffixes;
  while (!going.empty()) {
    suffixes.clear();
    for (const auto [i, too_long] : going) {
      const uint64_t longer = too_long > patterns[i].size()
                                  ? std::min(4 * found[i].length + 16, too_long - 1)
                                  : (found[i].length + too_long) / 2;
      suffixes.push_back(patterns[i].substr(patterns[i].size() - longer));
    }
    const std::vector<uint64_t> counts = totals(suffixes);
    for (size_t k = 0; k < going.size(); ++k) {
      if (counts[k] >= min_count) {
        found[going[k].pattern] = {suffixes[k].size(), counts[k]};
      } else {
        going[k].too_long = suffixes[k].size();
      }
    }
    std::erase_if(going, [&](Search one) { return found[one.pattern].length + 1 == one.too_long; });
  }
}

}  // namespace

std::vector<Index::Suffix> Index::longest_suffixes(Patterns patterns, uint64_t min_count,
                                                   Strands strands) const {
  index::check_patterns(patterns);
  if (min_count == 0) throw ArgumentError("the least count must be at least 1");
  std::vector<Suffix> found(patterns.size());
  std::vector<Suffix> more(patterns.size());
  bool searched = min_count == 1 && index::Queries(*contents_, strands).strands() == 1;
  for (size_t shard = 0; searched && shard < contents_->shard_count(); ++shard) {
    searched = contents_->shard(shard).engine().longest_suffixes(patterns, more);
    for (size_t i = 0; searched && i < more.size(); ++i) {
      if (more[i].length == found[i].length) found[i].count += more[i].count;
      if (more[i].length > found[i].length) found[i] = more[i];
    }
  }
  if (!searched) {
    std::ranges::fill(found, Suffix{});
    gallop_over_suffixes(
        patterns, min_count, [&](Patterns some) { return count(some, {.strands = strands}); },
        found);
  }
  return found;
}

}  // namespace runfold
