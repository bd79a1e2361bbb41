#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "construct/dictionary.hpp"
#include "construct/occurrences.hpp"
#include "construct/run_stream.hpp"
#include "store/prefetch.hpp"

namespace runfold::construct {

/// Turns phrase suffixes into BWT runs.
///
/// A suffix that always follows the same symbol gives its whole segment in one step a phrase.
/// Otherwise the phrases' occurrences are merged by rank, and each list is skipped by a galloping
/// search up to the next entry of another, so a phrase that dominates costs next to nothing.
template <class Index>
class RunMerger {
 public:
  RunMerger(const Dictionary& dictionary, const Occurrences<Index>& occurrences,
            uint64_t phrase_count)
      : dictionary_(dictionary), occurrences_(occurrences), lists_(phrase_count) {
    for (uint32_t phrase = 0; phrase < phrase_count; ++phrase) {
      const Index begin = occurrences.list_starts[dictionary.parse_id(phrase)];
      const Index end = occurrences.list_starts[dictionary.parse_id(phrase) + 1];
      lists_[phrase] = {begin, end, occurrences.ranks[begin], occurrences.ranks[end - 1]};
    }
  }

  /// The segment for the dictionary's entries [from, to). Any number of threads may call this.
  [[nodiscard]] BwtSegment merge(uint64_t from, uint64_t to) const {
    constexpr size_t kAhead = 16;
    const std::vector<PhraseSuffix> suffixes = dictionary_.suffixes(from, to);
    UnresolvedRuns unresolved;
    std::vector<Head> heads;
    for (size_t i = 0; i < suffixes.size(); ++i) {
      if (i + kAhead < suffixes.size()) store::prefetch(&lists_[suffixes[i + kAhead].first]);
      if (suffixes[i].before == PhraseSuffix::kMixed ||
          suffixes[i].length % kLandmarkSpacing == 0) {
        add_mixed(suffixes[i], heads, unresolved);
      } else {
        add_uniform(suffixes[i], unresolved);
      }
    }
    return resolve(std::move(unresolved));
  }

 private:
  struct List {
    Index begin;
    Index end;
    Index first_rank;
    Index last_rank;
  };

  /// What is left of one list during a merge.
  struct Head {
    Index rank;
    Index slot;
    Index end;
    Symbol symbol;  // kMixed where the suffix is the whole phrase
  };

  /// Runs whose ends are still a rank and a suffix length; most never need their positions.
  struct UnresolvedRuns {
    struct Run {
      Symbol symbol;
      Index first_rank;
      Index last_rank;
      uint64_t length;
      uint64_t first_suffix;
      uint64_t last_suffix;
    };

    void add(Symbol symbol, uint64_t count, Index first, Index last, uint64_t suffix) {
      if (runs.empty() || runs.back().symbol != symbol) {
        runs.push_back({symbol, first, last, 0, suffix, suffix});
      }
      runs.back().length += count;
      runs.back().last_rank = last;
      runs.back().last_suffix = suffix;
      length += count;
    }

    std::vector<Run> runs;
    std::vector<Landmark> landmarks;
    uint64_t length = 0;
  };

  void add_uniform(const PhraseSuffix& suffix, UnresolvedRuns& unresolved) const {
    uint64_t count = 0;
    Index first = lists_[suffix.first].first_rank;
    Index last = first;
    for (uint32_t phrase = suffix.first; phrase < suffix.end; ++phrase) {
      count += lists_[phrase].end - lists_[phrase].begin;
      first = std::min(first, lists_[phrase].first_rank);
      last = std::max(last, lists_[phrase].last_rank);
    }
    unresolved.add(suffix.before, count, first, last, suffix.length);
  }

  void add_mixed(const PhraseSuffix& suffix, std::vector<Head>& heads,
                 UnresolvedRuns& unresolved) const {
    for (uint32_t phrase = suffix.first; phrase < suffix.end; ++phrase) {
      const List& list = lists_[phrase];
      heads.push_back({list.first_rank, list.begin, list.end,
                       suffix.length == dictionary_.length(phrase)
                           ? PhraseSuffix::kMixed
                           : dictionary_.symbol_before(phrase, suffix.length)});
    }
    const auto later = [](const Head& a, const Head& b) { return a.rank > b.rank; };
    std::make_heap(heads.begin(), heads.end(), later);
    while (!heads.empty()) {
      std::pop_heap(heads.begin(), heads.end(), later);
      Head& head = heads.back();
      const Index stop = heads.size() == 1 ? head.end : gallop(head, heads.front().rank);
      add_slots(head, stop, suffix.length, unresolved);
      if (stop == head.end) {
        heads.pop_back();
      } else {
        head.slot = stop;
        head.rank = occurrences_.ranks[stop];
        std::push_heap(heads.begin(), heads.end(), later);
      }
    }
  }

  /// The first slot of the list whose rank is above `limit`, or its end.
  [[nodiscard]] Index gallop(const Head& head, Index limit) const noexcept {
    const Index* ranks = occurrences_.ranks.data();
    int64_t low = head.slot + 1;
    int64_t step = 1;
    for (; low + step <= head.end && ranks[low + step - 1] < limit; step *= 2) low += step;
    const int64_t high = std::min<int64_t>(low + step - 1, head.end);
    return static_cast<Index>(std::lower_bound(ranks + low, ranks + high, limit) - ranks);
  }

  /// A long phrase, such as a run of N, has a landmark in every kLandmarkSpacing of each use.
  void add_slots(const Head& head, Index stop, uint64_t length, UnresolvedRuns& unresolved) const {
    constexpr Symbol kLandmark = Occurrences<Index>::kLandmark;
    const store::Buffer<Index>& ranks = occurrences_.ranks;
    const bool whole = head.symbol == PhraseSuffix::kMixed;
    if (!whole && length % kLandmarkSpacing != 0) {
      const Index last = stop == head.slot + 1 ? head.rank : ranks[stop - 1];
      unresolved.add(head.symbol, stop - head.slot, head.rank, last, length);
      return;
    }
    for (Index slot = head.slot; slot < stop; ++slot) {
      const Symbol before = whole ? occurrences_.before[slot] : head.symbol | kLandmark;
      if ((before & kLandmark) != 0) {
        const uint64_t end = occurrences_.ends[occurrences_.index(ranks[slot])];
        unresolved.landmarks.push_back({end - length, unresolved.length});
      }
      unresolved.add(before & (kLandmark - 1), 1, ranks[slot], ranks[slot], length);
    }
  }

  /// Two passes without branches, so that the cache misses of each overlap.
  [[nodiscard]] BwtSegment resolve(UnresolvedRuns unresolved) const {
    BwtSegment segment{std::vector<BwtSegment::Run>(unresolved.runs.size()),
                       std::move(unresolved.landmarks)};
    for (size_t i = 0; i < unresolved.runs.size(); ++i) {
      const auto& run = unresolved.runs[i];
      segment.runs[i] = {run.symbol, run.length, occurrences_.index(run.first_rank),
                         occurrences_.index(run.last_rank)};
    }
    for (size_t i = 0; i < unresolved.runs.size(); ++i) {
      BwtSegment::Run& run = segment.runs[i];
      run.first = occurrences_.ends[run.first] - unresolved.runs[i].first_suffix;
      run.last = occurrences_.ends[run.last] - unresolved.runs[i].last_suffix;
    }
    return segment;
  }

  const Dictionary& dictionary_;
  const Occurrences<Index>& occurrences_;
  store::Buffer<List> lists_;  // by the dictionary's phrase numbers
};

}  // namespace runfold::construct
