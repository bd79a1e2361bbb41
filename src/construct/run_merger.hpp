#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <span>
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
/// Otherwise the phrases' occurrences are merged by rank. Lists with the same symbol need no order
/// among themselves, so each is skipped by a galloping search up to the next occurrence with
/// another symbol, and a phrase that dominates costs next to nothing.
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
    std::vector<Heap> heaps;
    for (size_t i = 0; i < suffixes.size(); ++i) {
      if (i + kAhead < suffixes.size()) {
        const PhraseSuffix& coming = suffixes[i + kAhead];
        store::prefetch(&lists_[coming.first]);
        store::prefetch(&lists_[(coming.first + coming.end) / 2]);
        store::prefetch(&lists_[coming.end - 1]);
      }
      if (suffixes[i].before == PhraseSuffix::kMixed ||
          suffixes[i].length % kLandmarkSpacing == 0) {
        make_heaps(suffixes[i], heads, heaps);
        add_mixed(heaps, suffixes[i].length, unresolved);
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
    Index last_rank;
  };

  /// The lists that have one symbol before the suffix, with the least rank at the top.
  struct Heap {
    Head* top;
    Head* end;
    Symbol symbol;  // kMixed where the suffix is the whole phrase
  };

  static constexpr Index kNoLimit = std::numeric_limits<Index>::max();
  static constexpr auto kLater = [](const Head& a, const Head& b) { return a.rank > b.rank; };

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

  /// Phrases with the same symbol are neighbours. Landmarks need the exact order of all
  /// occurrences, so where there are some, each list stays alone.
  void make_heaps(const PhraseSuffix& suffix, std::vector<Head>& heads,
                  std::vector<Heap>& heaps) const {
    heads.resize(std::max<size_t>(heads.size(), suffix.end - suffix.first));
    Head* head = heads.data();
    for (uint32_t phrase = suffix.first; phrase < suffix.end; ++phrase) {
      if (heaps.empty() || dictionary_.shared(phrase) == suffix.length ||
          suffix.length % kLandmarkSpacing == 0) {
        heaps.push_back(
            {head, head,
             suffix.length == dictionary_.length(phrase)
                 ? PhraseSuffix::kMixed
                 : dictionary_.symbol_before(dictionary_.address({phrase, suffix.length}))});
      }
      const List& list = lists_[phrase];
      *head = {list.first_rank, list.begin, list.end, list.last_rank};
      heaps.back().end = ++head;
    }
    for (const Heap& heap : heaps) std::make_heap(heap.top, heap.end, kLater);
  }

  /// Empties the heaps.
  void add_mixed(std::vector<Heap>& heaps, uint64_t length, UnresolvedRuns& unresolved) const {
    while (!heaps.empty()) {
      Heap* least = heaps.data();
      Index limit = kNoLimit;
      for (Heap& heap : std::span(heaps).subspan(1)) {
        limit = std::min(limit, std::max(heap.top->rank, least->top->rank));
        least = heap.top->rank < least->top->rank ? &heap : least;
      }
      if (least->symbol == PhraseSuffix::kMixed || length % kLandmarkSpacing == 0) {
        add_one_by_one(*least, limit, length, unresolved);
      } else {
        add_run(*least, limit, length, unresolved);
      }
      if (least->top == least->end) {
        *least = heaps.back();
        heaps.pop_back();
      }
    }
  }

  /// Takes all occurrences below `limit` from the heap.
  void add_run(Heap& heap, Index limit, uint64_t length, UnresolvedRuns& unresolved) const {
    const Index first = heap.top->rank;
    Index last = first;
    uint64_t count = 0;
    for (; limit == kNoLimit && heap.top != heap.end; ++heap.top) {
      count += heap.top->end - heap.top->slot;
      last = std::max(last, heap.top->last_rank);
    }
    while (heap.top != heap.end && heap.top->rank < limit) {
      std::pop_heap(heap.top, heap.end, kLater);
      Head& head = heap.end[-1];
      if (head.last_rank < limit) {
        count += head.end - head.slot;
        last = std::max(last, head.last_rank);
        --heap.end;
      } else {
        const Index stop = gallop(head, limit);
        count += stop - head.slot;
        last = std::max(last, occurrences_.ranks[stop - 1]);
        head.slot = stop;
        head.rank = occurrences_.ranks[stop];
        std::push_heap(heap.top, heap.end, kLater);
      }
    }
    unresolved.add(heap.symbol, count, {first, -length}, {last, -length});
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

  /// The same for a heap of one list, whose occurrences differ in their symbol or are landmarks.
  /// A long phrase, such as a run of N, has a landmark in every kLandmarkSpacing of each use.
  void add_one_by_one(Heap& heap, Index limit, uint64_t length, UnresolvedRuns& unresolved) const {
    constexpr Symbol kLandmark = Occurrences<Index>::kLandmark;
    const store::Buffer<Index>& ranks = occurrences_.ranks;
    Head& head = *heap.top;
    const Index stop = head.last_rank < limit ? head.end : gallop(head, limit);
    const bool whole = heap.symbol == PhraseSuffix::kMixed;
    while (head.slot < stop) {
      const Index first = head.slot++;
      const Symbol before = whole ? occurrences_.before[first] : heap.symbol | kLandmark;
      if ((before & kLandmark) != 0) {
        const uint64_t end = occurrences_.ends[occurrences_.index(ranks[first])];
        unresolved.landmarks.push_back({end - length, unresolved.length});
      } else {
        while (head.slot < stop && occurrences_.before[head.slot] == before) ++head.slot;
      }
      unresolved.add(before & (kLandmark - 1), head.slot - first, {ranks[first], -length},
                     {ranks[head.slot - 1], -length});
    }
    if (stop == head.end) {
      heap.end = heap.top;
    } else {
      head.rank = ranks[stop];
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
