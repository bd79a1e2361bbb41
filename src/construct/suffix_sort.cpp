#include "construct/suffix_sort.hpp"

#include <algorithm>
#include <cstdint>
#include <limits>
#include <type_traits>

#include "store/prefetch.hpp"

namespace runfold::construct {
namespace {

/// One level of the recursion. An L suffix is larger than the one after it and an S suffix smaller;
/// an LMS position starts an S suffix that follows an L suffix. An empty entry is 0, which
/// is safe because suffix 0 induces nothing.
template <class Index, class Symbol>
class InducedSort {
 public:
  /// `suffixes` must be all zero.
  InducedSort(const Symbol* text, Index size, size_t alphabet_size, Index* suffixes)
      : text_(text), size_(size), suffixes_(suffixes), bucket_starts_(alphabet_size + 1) {
    for (Index i = 0; i < size; ++i) ++bucket_starts_[text[i] + size_t{1}];
    for (size_t c = 0; c < alphabet_size; ++c) bucket_starts_[c + 1] += bucket_starts_[c];
  }

  void run() {
    const Index lms_count = sort_lms_substrings();
    const Index names = name_lms_substrings(lms_count);
    if (names < lms_count) sort_lms_by_names(lms_count, names);
    std::fill(suffixes_ + lms_count, suffixes_ + size_, 0);
    store::Buffer<Index> tails = bucket_edges(1);
    for (Index i = lms_count - 1; i >= 0; --i) {
      if (i >= kAhead) store::prefetch(text_ + suffixes_[i - kAhead]);
      const Index lms = std::exchange(suffixes_[i], 0);
      suffixes_[--tails[text_[lms]]] = lms;
    }
    tails = {};
    induce<true>();
  }

 private:
  using Name = std::make_unsigned_t<Index>;
  static constexpr Index kMark = std::numeric_limits<Index>::min();
  static constexpr Index kValue = std::numeric_limits<Index>::max();
  static constexpr Index kAhead = 32;

  /// The start of each bucket, or with `shift` 1 its end.
  [[nodiscard]] store::Buffer<Index> bucket_edges(size_t shift) const {
    store::Buffer<Index> edges;
    edges.append({bucket_starts_.data() + shift, bucket_starts_.size() - 1});
    return edges;
  }

  /// Visits the LMS positions from right to left. They are gathered first, without a branch to
  /// mispredict.
  template <class Visit>
  void for_each_lms_position(Visit visit) const {
    constexpr Index kChunk = 512;
    Index found[kChunk];
    bool is_s = false;
    for (Index i = size_ - 1; i > 0;) {
      Index count = 0;
      for (const Index stop = std::max<Index>(i - kChunk, 0); i > stop; --i) {
        const bool before_is_s = uint64_t{text_[i - 1]} < uint64_t{text_[i]} + (is_s ? 1 : 0);
        found[count] = i;
        count += static_cast<Index>(is_s) & static_cast<Index>(!before_is_s);
        is_s = before_is_s;
      }
      for (Index k = 0; k < count; ++k) visit(found[k]);
    }
  }

  void prefetch_for(Index far, Index near, const Index* edges) const {
    store::prefetch(text_ + std::max<Index>(suffixes_[far], 1) - 1);
    if constexpr (sizeof(Symbol) > 2) {
      store::prefetch(edges + text_[std::max<Index>(suffixes_[near], 1) - 1]);
    }
  }

  /// Places the L suffixes from the left and then the S suffixes from the right. A marked entry has
  /// its predecessor placed by the other pass. Unless `Keep`, only the LMS positions remain,
  /// marked.
  template <bool Keep>
  void induce() {
    const Symbol* text = text_;
    Index* suffixes = suffixes_;
    const Index size = size_;
    store::Buffer<Index> buffer = bucket_edges(0);
    Index* edges = buffer.data();
    const auto place_l = [&](Index p) {
      const Symbol symbol = text[p];
      suffixes[edges[symbol]++] = p | (text[p - (p > 0 ? 1 : 0)] < symbol ? kMark : 0);
    };
    place_l(size - 1);
    for (Index i = 0; i < size; ++i) {
      if (i < size - 2 * kAhead) prefetch_for(i + 2 * kAhead, i + kAhead, edges);
      const Index entry = suffixes[i];
      suffixes[i] = Keep || entry < 0 ? entry ^ kMark : 0;
      if (entry > 0) place_l(entry - 1);
    }
    std::copy(bucket_starts_.begin() + 1, bucket_starts_.end(), edges);
    for (Index i = size - 1; i >= 0; --i) {
      if (i >= 2 * kAhead) prefetch_for(i - 2 * kAhead, i - kAhead, edges);
      const Index entry = suffixes[i];
      if constexpr (Keep) suffixes[i] = entry & kValue;
      if (entry > 0) {
        const Index p = entry - 1;
        const Symbol symbol = text[p];
        suffixes[--edges[symbol]] = p | (text[p - (p > 0 ? 1 : 0)] > symbol ? kMark : 0);
      }
    }
  }

  /// Leaves the LMS positions at the front, ordered by the text up to the next LMS position; gives
  /// their count.
  Index sort_lms_substrings() {
    store::Buffer<Index> tails = bucket_edges(1);
    for_each_lms_position([&](Index lms) { suffixes_[--tails[text_[lms]]] = lms; });
    tails = {};
    induce<false>();
    Index count = 0;
    for (Index i = 0; i < size_; ++i) {
      const Index entry = suffixes_[i];
      suffixes_[count] = entry & kValue;
      count += entry < 0 ? 1 : 0;
    }
    return count;
  }

  /// Stores the name, from 1, of the LMS position p in entry lms_count + p / 2; gives the last
  /// name.
  Index name_lms_substrings(Index lms_count) {
    Index* cells = suffixes_ + lms_count;
    std::fill(cells, suffixes_ + size_, 0);
    Index next = 0;
    for_each_lms_position([&](Index lms) {
      cells[lms / 2] = next == 0 ? 1 : next - lms + 1;  // only the last has length 1
      next = lms;
    });
    Index name = 0;
    Index previous = 0;
    Index previous_length = 0;
    for (Index i = 0; i < lms_count; ++i) {
      if (i + kAhead < lms_count) {
        store::prefetch(cells + suffixes_[i + kAhead] / 2);
        store::prefetch(text_ + suffixes_[i + kAhead]);
      }
      const Index lms = suffixes_[i];
      const Index length = cells[lms / 2];
      Index same = 0;
      if (length == previous_length) {
        while (same < length && text_[lms + same] == text_[previous + same]) ++same;
      }
      name += same == length ? 0 : 1;
      cells[lms / 2] = name;
      previous = lms;
      previous_length = length;
    }
    return name;
  }

  void sort_lms_by_names(Index lms_count, Index names) {
    Index* reduced = suffixes_ + size_;
    for (Index i = lms_count + (size_ - 1) / 2; reduced > suffixes_ + size_ - lms_count; --i) {
      const Index name = suffixes_[i];
      reduced[-1] = name - 1;
      reduced -= name > 0 ? 1 : 0;
    }
    std::fill(suffixes_, suffixes_ + lms_count, 0);
    InducedSort<Index, Name>(reinterpret_cast<const Name*>(reduced), lms_count, names, suffixes_)
        .run();
    Index* position = suffixes_ + size_;
    for_each_lms_position([&](Index lms) { *--position = lms; });
    for (Index i = 0; i < lms_count; ++i) {
      if (i + kAhead < lms_count) store::prefetch(reduced + suffixes_[i + kAhead]);
      suffixes_[i] = reduced[suffixes_[i]];
    }
  }

  const Symbol* text_;
  Index size_;
  Index* suffixes_;
  store::Buffer<Index> bucket_starts_;
};

}  // namespace

template <class Index, class Symbol>
store::Buffer<Index> sort_suffixes(std::span<const Symbol> text, size_t alphabet_size) {
  store::Buffer<Index> suffixes(text.size());
  if (text.size() > 1) {
    const auto size = static_cast<Index>(text.size());
    InducedSort<Index, Symbol>(text.data(), size, alphabet_size, suffixes.data()).run();
  }
  return suffixes;
}

template store::Buffer<int32_t> sort_suffixes(std::span<const uint8_t>, size_t);
template store::Buffer<int32_t> sort_suffixes(std::span<const uint16_t>, size_t);
template store::Buffer<int32_t> sort_suffixes(std::span<const uint32_t>, size_t);
template store::Buffer<int64_t> sort_suffixes(std::span<const uint8_t>, size_t);
template store::Buffer<int64_t> sort_suffixes(std::span<const uint16_t>, size_t);
template store::Buffer<int64_t> sort_suffixes(std::span<const uint32_t>, size_t);

}  // namespace runfold::construct
