#include "search/group_tally.hpp"

#include <algorithm>
#include <optional>
#include <utility>

namespace runfold::search {

std::span<const GroupCount> GroupTally::take() {
  counts_.clear();
  const auto move_out = [&](uint64_t group) {
    if (counters_[group] > 0) counts_.push_back({group, std::exchange(counters_[group], 0)});
  };
  if (seen_.size() > counters_.size() / 32) {
    for (uint64_t group = 0; group < counters_.size(); ++group) move_out(group);
  } else {
    std::ranges::sort(seen_);
    std::ranges::for_each(seen_, move_out);
  }
  seen_.clear();
  return counts_;
}

uint64_t count_in_groups(const Index& index, Index::Patterns patterns, SearchOptions options,
                         const GroupCountSink& sink) {
  options.sorted = false;
  GroupTally tally(index.groups());
  std::optional<size_t> current;
  const auto add = [&](size_t pattern, std::span<const Hit> hits) {
    if (current && *current != pattern) sink(*current, tally.take());
    current = pattern;
    tally.add(hits);
  };
  const uint64_t cut = index.locate(patterns, add, options);
  if (current) sink(*current, tally.take());
  return cut;
}

}  // namespace runfold::search
