#include "move/copy_stream.hpp"

#include <algorithm>

#if defined(__x86_64__)
#include <immintrin.h>
#endif

#include "succinct/dispatch.hpp"

namespace runfold::move {
namespace {

template <class Isa, class Cell>
void add_chunk(Isa /*isa*/, const Cell* __restrict from, uint64_t shift,
               engine::Place* __restrict to) noexcept {
  for (size_t i = 0; i < RelativeArray::kChunk; ++i) to[i] = from[i] + shift;
}

#if defined(__x86_64__)
[[gnu::target("avx2")]] inline void add_chunk(succinct::Avx2 /*isa*/, const uint32_t* from,
                                              uint64_t shift, engine::Place* to) noexcept {
  const __m256i shifts = _mm256_set1_epi64x(static_cast<int64_t>(shift));
  for (size_t i = 0; i < RelativeArray::kChunk; i += 4) {
    const __m128i cells = _mm_loadu_si128(reinterpret_cast<const __m128i*>(from + i));
    _mm256_storeu_si256(reinterpret_cast<__m256i*>(to + i),
                        _mm256_add_epi64(_mm256_cvtepu32_epi64(cells), shifts));
  }
}
#endif

}  // namespace

CopyStream::CopyStream(const RelativeArray& array, const engine::TextMetadata& metadata,
                       const engine::Bounds& bounds, std::span<const SearchResult> results)
    : array_(array), metadata_(metadata), bounds_(bounds) {
  constexpr size_t kPass = 32;  // each pass prefetches for the next
  const succinct::EliasFano& starts = array.starts;
  rests_.reserve(results.size());
  succinct::dispatch([&](auto /*isa*/) {
    for (size_t base = 0; base < results.size(); base += kPass) {
      const auto pass = results.subspan(base, std::min(kPass, results.size() - base));
      for (const SearchResult& match : pass) starts.prefetch(match.rank);
      for (const SearchResult& match : pass) static_cast<void>(starts.bucket_of(match.rank));
      for (const SearchResult& match : pass) {
        Rest& rest = rests_.emplace_back(Rest{match.rank, match.count, {}});
        if (match.count > 0) starts.step_back(rest.phrase = starts.lower_bound(match.rank + 1));
      }
    }
    array.visit([&](const auto* reference) { plan(reference); });
  });
}

template <class Cell>
void CopyStream::plan(const Cell* reference) {
  constexpr size_t kAhead = 4;
  constexpr uint64_t kLine = 64 / sizeof(Cell);
  const succinct::EliasFano& starts = array_.starts;
  copies_.clear();
  for (uint64_t room = kWindow; planned_ < rests_.size(); ++planned_) {
    const uint64_t later = rests_[std::min(planned_ + kAhead, rests_.size() - 1)].phrase.index;
    array_.positions.prefetch(later);
    array_.sources.prefetch(later);
    for (Rest& rest = rests_[planned_]; rest.count > 0;) {
      if (room == 0) return;
      succinct::EliasFano::Cursor next = rest.phrase;
      starts.step_on(next);
      const uint64_t end = starts.value(next);
      const Copy copy{planned_, bounds_.place(metadata_, array_.positions[rest.phrase.index]),
                      array_.sources[rest.phrase.index], rest.rank - starts.value(rest.phrase),
                      std::min({end - rest.rank, rest.count, room})};
      copies_.push_back(copy);
      store::prefetch(reference + copy.source);
      for (uint64_t i = 0; i < copy.length + kLine; i += kLine) {
        store::prefetch(reference + copy.source + copy.skipped + std::min(i, copy.length));
      }
      room -= copy.length;
      rest.count -= copy.length;
      rest.rank += copy.length;
      if (rest.rank == end) rest.phrase = next;
    }
  }
}

template <class Isa, class Cell>
void CopyStream::write(Isa isa, const Cell* reference) {
  pieces_.clear();
  engine::Place* out = window_.data();
  for (const Copy& copy : copies_) {
    const uint64_t length = copy.length;
    const uint64_t shift = copy.place - reference[copy.source];
    const Cell* from = reference + copy.source + copy.skipped;
    for (uint64_t done = 0; done < length; done += RelativeArray::kChunk) {
      add_chunk(isa, from + done, shift, out + done);
    }
    if (pieces_.empty() || pieces_.back().pattern != copy.pattern) {
      pieces_.push_back({copy.pattern, {out, 0}});
    }
    out += length;
    pieces_.back().places = {pieces_.back().places.data(), out};
  }
}

engine::PlaceStream::PatternPlaces CopyStream::next() {
  if (delivered_ == pieces_.size()) {
    delivered_ = 0;
    array_.visit([this](const auto* reference) {
      succinct::dispatch([this, reference](auto isa) {
        write(isa, reference);
        plan(reference);
      });
    });
  }
  return pieces_.empty() ? PatternPlaces{} : pieces_[delivered_++];
}

}  // namespace runfold::move
