#include "text/text_store.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <cstring>
#include <utility>

#include "succinct/dispatch.hpp"

namespace runfold::text {

void TextStore::extract(uint64_t position, std::span<char> out) const noexcept {
  assert(position <= length_ && out.size() <= length_ - position);
  constexpr uint64_t kPiece = 16 << 10;  // later pieces can copy from the earlier ones
  const uint64_t end = position + out.size();
  for (uint64_t from = position; from < end; from += kPiece) {
    const Range piece{from, std::min(from + kPiece, end), out.data() + (from - position)};
    fill({&piece, 1}, {position, from, out.data()}, 0);
  }
}

void TextStore::extract(std::span<const Range> ranges) const noexcept {
  constexpr uint64_t kLongest = 16 << 10;
  std::array<Range, kBatch> batch;
  size_t count = 0;
  for (const Range& range : ranges) {
    if (range.end - range.begin > kLongest) {
      extract(range.begin, {range.out, range.end - range.begin});
    } else if (range.begin < range.end) {
      batch[count++] = range;
      if (count == kBatch) fill({batch.data(), std::exchange(count, 0)}, {}, 0);
    }
  }
  if (count > 0) fill({batch.data(), count}, {}, 0);
}

[[gnu::noinline]] void TextStore::fill(std::span<const Range> ranges, const Range& done,
                                       uint64_t depth) const noexcept {
  if (depth <= kMaxDepth) {
    succinct::dispatch([&](auto /*kernels*/) { fill_batch(ranges, done, depth); });
  } else {  // only in a forged store
    for (const Range& range : ranges) std::memset(range.out, 0, range.end - range.begin);
  }
}

/// Writes the literals of the ranges, fills their copies in batches, and then patches them.
inline void TextStore::fill_batch(std::span<const Range> ranges, const Range& done,
                                  uint64_t depth) const noexcept {
  std::array<PositionTable::Cursor, kBatch> cursors;
  std::array<Range, kBatch> copies;
  std::array<const Range*, kBatch> patched;
  size_t copy_count = 0;
  size_t patched_count = 0;
  const uint64_t text = text_address();
  starts_.seek(cursors, ranges.size(), [&](size_t i) { return ranges[i].begin + 1; });
  for (size_t i = 0; i < ranges.size(); ++i) {
    auto [from, end, out] = ranges[i];
    uint64_t flags = 0;
    for (PositionTable::Cursor next = cursors[i]; from < end; ++next.index) {
      const uint64_t cell = sources_[next.index - 1];
      const uint64_t source = cell / 2;
      const uint64_t count = starts_.peek(next, end) - from;
      const uint64_t first = address(source, from);
      flags |= cell;
      if (source < kRunCount) {
        std::memset(out, static_cast<int>(source), count);
      } else if (first < bytes_.size()) {
        std::memcpy(out, bytes_.data() + first, count);
      } else if (first < text) {
        bases_.decode(first - bytes_.size(), count, out);
      } else if (const uint64_t at = first - text; at >= done.begin && at + count <= done.end) {
        std::memcpy(out, done.out + (at - done.begin), count);
      } else {
        copies[copy_count++] = {at, at + count, out};
        if (copy_count == kBatch)
          fill({copies.data(), std::exchange(copy_count, 0)}, done, depth + 1);
      }
      from += count;
      out += count;
    }
    patched[patched_count] = &ranges[i];
    patched_count += flags % 2;
  }
  if (copy_count > 0) fill({copies.data(), copy_count}, done, depth + 1);
  patch({patched.data(), patched_count});
}

inline void TextStore::patch(std::span<const Range* const> ranges) const noexcept {
  std::array<PositionTable::Cursor, kBatch> cursors;
  patches_.seek(cursors, ranges.size(), [&](size_t i) { return ranges[i]->begin; });
  for (size_t i = 0; i < ranges.size(); ++i) {
    const auto [begin, end, out] = *ranges[i];
    PositionTable::Cursor next = cursors[i];
    for (uint64_t at = patches_.peek(next, end); at < end; at = patches_.peek(next, end)) {
      out[at - begin] = letters_[codes_[next.index++]];
    }
  }
}

void TextStore::check() const {
  store::require(length_ <= kMaxLength && starts_.spans(length_) && patches_.spans(length_),
                 "the factors and patches span the text");
  store::require(sources_.size() == starts_.size(), "each factor has a source");
  store::require(codes_.size() == patches_.size(), "each patch has a letter");
}

void TextStore::audit() const {
  store::require(codes_.all_below(letters_.size()), "the patches name stored letters");
  PositionTable::Cursor next{0, 0};
  store::require(starts_.peek(next, length_) == 0, "the first factor starts the text");
  for (uint64_t start = 0; next.index < starts_.size();) {
    store::require(start < length_, "the factors start inside the text");
    const uint64_t source = sources_[next.index++] / 2;
    const uint64_t count = starts_.peek(next, length_) - start;
    const uint64_t first = address(source, start);
    const uint64_t limit = first < bytes_.size()    ? bytes_.size()
                           : first < text_address() ? text_address()
                                                    : text_address() + start;
    store::require(source < kRunCount || first + count <= limit,
                   "each source lies in one pool or in earlier text");
    start += count;
  }
}

}  // namespace runfold::text
