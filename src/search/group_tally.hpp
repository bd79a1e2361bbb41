#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "runfold/groups.hpp"
#include "runfold/index.hpp"

namespace runfold::search {

struct GroupCount {
  uint64_t group = 0;
  uint64_t count = 0;
};

/// Counts the hits of one pattern in each group. The groups must outlive it.
class GroupTally {
 public:
  explicit GroupTally(const Groups& groups)
      : group_of_(groups.of_documents()), counters_(groups.size()) {}

  /// Takes hits or alignments.
  template <class Found>
  void add(std::span<const Found> found) {
    for (const Found& one : found) {
      const uint32_t group = group_of_[one.document];
      if (counters_[group]++ == 0) seen_.push_back(group);
    }
  }

  /// The counts above 0 in order, valid until the next call. The tally starts again.
  [[nodiscard]] std::span<const GroupCount> take();

 private:
  std::span<const uint32_t> group_of_;
  std::vector<uint64_t> counters_;
  std::vector<uint32_t> seen_;
  std::vector<GroupCount> counts_;
};

using GroupCountSink = std::function<void(size_t pattern, std::span<const GroupCount> counts)>;

/// Calls `sink` for each pattern that occurs, in turn. Returns how many `max_hits` cut short.
uint64_t count_in_groups(const Index& index, Index::Patterns patterns, SearchOptions options,
                         const GroupCountSink& sink);

}  // namespace runfold::search
