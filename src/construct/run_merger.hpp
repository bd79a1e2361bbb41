#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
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
  RunMerger(const Dictionary& dictionary, const Occurrences<Index>& occurrences)
      : dictionary_(dictionary), occurrences_(occurrences), lists_(dictionary.phrase_count()) {
    for (uint32_t phrase = 0; phrase < lists_.size(); ++phrase) {
      const Index begin = occurrences.list_starts[dictionary.parse_id(phrase)];
      const Index end = occurrences.list_starts[dictionary.parse_id(phrase) + 1];
      lists_[phrase] = {begin, end, occurrences.ranks[begin], occurrences.ranks[end - 1], 0, 0};
    }
    for (List& list : lists_) {
      list.first_end = occurrences.index(list.first_rank);
      list.last_end = occurrences.index(list.last_rank);
    }
    for (List& list : lists_) {
      list.first_end = occurrences.ends[list.first_end];
      list.last_end = occurrences.ends[list.last_end];
    }
  }

  /// The segment of some consecutive suffixes. Any number of threads may call this.
  [[nodiscard]] BwtSegment merge(const std::vector<PhraseSuffix>& suffixes) const {
    constexpr size_t kAhead = 24;
    UnresolvedRuns unresolved(suffixes.size());
    std::vector<Head> heads;
    for (size_t i = 0; i < suffixes.size(); ++i) {
      if (i + kAhead < suffixes.size()) {
        const PhraseSuffix& coming = suffixes[i + kAhead];
        store::prefetch(&lists_[coming.first]);
        store::prefetch(&lists_[(coming.first + coming.end) / 2]);
        store::prefetch(&lists_[coming.end - 1]);
      }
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
    uint64_t first_end;  // the text position after the first occurrence
    uint64_t last_end;
  };

  /// A text position: `offset` from the end of the occurrence with `rank`, or with kKnown from 0.
  struct Sample {
    static constexpr Index kKnown = -1;

    Index rank;
    uint64_t offset;
  };

  /// What is left of one list during a merge.
  struct Head {
    Index rank;
    Index slot;
    Index end;
    Symbol symbol;  // kMixed where the suffix is the whole phrase
  };

  /// Runs whose samples may still be ranks; most of those never need their positions.
  struct UnresolvedRuns {
    struct Run {
      Sample first;
      Sample last;
      uint64_t start;
      Symbol symbol;
    };

    explicit UnresolvedRuns(size_t suffixes) : runs(suffixes / 2 + 2) {}

    /// Always writes the start of a next run, as a branch on the symbol could not be predicted.
    void add(Symbol symbol, uint64_t rows, Sample first, Sample last) {
      if (count == runs.size()) runs.resize(count + count / 2);
      runs[count].first = first;
      runs[count].start = length;
      runs[count].symbol = symbol;
      count += symbol != last_symbol ? 1 : 0;
      runs[count - 1].last = last;
      last_symbol = symbol;
      length += rows;
    }

    std::vector<Run> runs;  // the first `count` are in use
    size_t count = 0;
    Symbol last_symbol = PhraseSuffix::kMixed;
    std::vector<Landmark> landmarks;
    uint64_t length = 0;
  };

  void add_uniform(const PhraseSuffix& suffix, UnresolvedRuns& unresolved) const {
    const List* first = &lists_[suffix.first];
    const List* last = first;
    uint64_t count = first->end - first->begin;
    for (uint32_t phrase = suffix.first + 1; phrase < suffix.end; ++phrase) {
      const List* list = &lists_[phrase];
      count += list->end - list->begin;
      first = list->first_rank < first->first_rank ? list : first;
      last = list->last_rank > last->last_rank ? list : last;
    }
    unresolved.add(suffix.before, count, {Sample::kKnown, first->first_end - suffix.length},
                   {Sample::kKnown, last->last_end - suffix.length});
  }

  void add_mixed(const PhraseSuffix& suffix, std::vector<Head>& heads,
                 UnresolvedRuns& unresolved) const {
    for (uint32_t phrase = suffix.first; phrase < suffix.end; ++phrase) {
      const List& list = lists_[phrase];
      heads.push_back(
          {list.first_rank, list.begin, list.end,
           suffix.length == dictionary_.length(phrase)
               ? PhraseSuffix::kMixed
               : dictionary_.symbol_before(dictionary_.address({phrase, suffix.length}))});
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
      unresolved.add(head.symbol, stop - head.slot, {head.rank, -length}, {last, -length});
      return;
    }
    for (Index slot = head.slot; slot < stop; ++slot) {
      const Symbol before = whole ? occurrences_.before[slot] : head.symbol | kLandmark;
      if ((before & kLandmark) != 0) {
        const uint64_t end = occurrences_.ends[occurrences_.index(ranks[slot])];
        unresolved.landmarks.push_back({end - length, unresolved.length});
      }
      unresolved.add(before & (kLandmark - 1), 1, {ranks[slot], -length}, {ranks[slot], -length});
    }
  }

  /// Passes without branches, so that the cache misses of each overlap.
  [[nodiscard]] BwtSegment resolve(UnresolvedRuns unresolved) const {
    struct Open {
      uint64_t* position;
      uint64_t occurrence;  // first its rank, then its index
    };
    BwtSegment segment{std::vector<BwtSegment::Run>(unresolved.count),
                       std::move(unresolved.landmarks)};
    std::vector<Open> open(2 * unresolved.count);
    size_t open_count = 0;
    const auto take = [&](Sample sample, uint64_t& position) {
      position = sample.offset;
      open[open_count] = {&position, static_cast<uint64_t>(sample.rank)};
      open_count += sample.rank != Sample::kKnown ? 1 : 0;
    };
    for (size_t i = unresolved.count, end = unresolved.length; i-- > 0;) {
      const auto& run = unresolved.runs[i];
      segment.runs[i].symbol = run.symbol;
      segment.runs[i].length = std::exchange(end, run.start) - run.start;
      take(run.first, segment.runs[i].first);
      take(run.last, segment.runs[i].last);
    }
    open.resize(open_count);
    for (Open& sample : open) {
      sample.occurrence = occurrences_.index(static_cast<Index>(sample.occurrence));
    }
    for (const Open& sample : open) *sample.position += occurrences_.ends[sample.occurrence];
    return segment;
  }

  const Dictionary& dictionary_;
  const Occurrences<Index>& occurrences_;
  store::Buffer<List> lists_;  // by the dictionary's phrase numbers
};

}  // namespace runfold::construct
