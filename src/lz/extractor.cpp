#include "lz/extractor.hpp"

#include <algorithm>
#include <cstring>

#include "succinct/dispatch.hpp"

namespace runfold::lz {
namespace {

/// Up to this far back, stepping from phrase to phrase is faster than a search.
constexpr uint64_t kNear = 32;

struct SymbolOut {
  construct::Symbol* cells;

  void put(uint64_t i, uint64_t symbol) const noexcept {
    cells[i] = static_cast<construct::Symbol>(symbol);
  }
  static bool reuse(uint64_t /*begin*/, uint64_t /*length*/, uint64_t /*i*/) noexcept {
    return false;
  }
};

struct ByteOut {
  char* cells;
  const char* bytes;    // of each symbol
  uint64_t done_begin;  // the text that the first cells already hold
  uint64_t done_end;

  void put(uint64_t i, uint64_t symbol) const noexcept { cells[i] = bytes[symbol]; }
  [[nodiscard]] bool reuse(uint64_t begin, uint64_t length, uint64_t i) const noexcept {
    if (begin < done_begin || begin + length > done_end) return false;
    std::memcpy(cells + i, cells + (begin - done_begin), length);
    return true;
  }
};

}  // namespace

/// Writes the ends of the phrases in the stretch, from right to left, and notes the copies between.
template <class Out>
void Extractor::split(AnchoredCopy stretch, Out out) {
  auto [cursor, end, length, out_end] = stretch;
  const succinct::QuickEliasFano& starts = phrases_.starts;
  uint64_t phrase_end = starts.value(cursor);
  if (out.reuse(end - length, length, out_end - length)) return;
  const uint64_t begin = end - length;
  const uint64_t shift = out_end - end;
  if (end <= phrases_.opening.size()) {
    for (uint64_t at = begin; at < end; ++at) out.put(at + shift, phrases_.opening[at]);
    return;
  }
  if (phrase_end - end > kNear) {
    cursor = starts.lower_bound(end, cursor);
    phrase_end = starts.value(cursor);
  }
  while (end > begin) {  // NOLINT(bugprone-infinite-loop): it misses the structured binding
    starts.step_back(cursor);
    const uint64_t start = starts.value(cursor);
    if (start < end) {
      if (end == phrase_end) out.put(--end + shift, phrases_.symbols[cursor.index]);
      const uint64_t from = std::max(begin, start);
      if (from < end)
        copies_.push_back({cursor.index, phrase_end - 1 - end, end - from, end + shift});
      end = from;
    }
    phrase_end = start;
  }
}

template <class Out>
void Extractor::fill(AnchoredCopy whole, Out out) {
  succinct::dispatch([&](auto /*isa*/) {
    for (stretches_.assign(1, whole); !stretches_.empty();) {
      copies_.clear();
      for (const AnchoredCopy& stretch : stretches_) split(stretch, out);
      stretches_.clear();
      for (Copy& copy : copies_) {
        const uint64_t source = phrases_.sources[copy.phrase];
        copy.phrase = phrases_.anchors[source];
        copy.back -= phrases_.offsets[source];
      }
      for (const Copy& copy : copies_) {
        succinct::EliasFano::Cursor next = phrases_.starts.cursor(copy.phrase);
        const uint64_t start = phrases_.starts.value(next);
        const uint64_t end = start - copy.back;
        if (end > start) phrases_.starts.step_on(next);
        stretches_.push_back({next, end, copy.length, copy.out_end});
      }
    }
  });
}

[[gnu::noinline]] void Extractor::read(uint64_t end, uint64_t near,
                                       std::span<construct::Symbol> out) {
  fill({phrases_.starts.cursor(near + 1), end, out.size(), out.size()}, SymbolOut{out.data()});
}

void Extractor::read(uint64_t position, const engine::TextMetadata& metadata, std::span<char> out) {
  constexpr uint64_t kPiece = 4096;  // later pieces can copy from the earlier ones
  std::array<char, construct::kFirstByte + 256> bytes{};
  std::ranges::copy(metadata.bytes, bytes.begin() + construct::kFirstByte);
  for (uint64_t done = 0; done < out.size(); done += kPiece) {
    const uint64_t length = std::min(kPiece, out.size() - done);
    const uint64_t end = position + done + length;
    fill({phrases_.starts.lower_bound(end), end, length, done + length},
         ByteOut{out.data(), bytes.data(), position, position + done});
  }
}

}  // namespace runfold::lz
