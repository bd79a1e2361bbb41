#include "local/kmer_table.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

namespace runfold::local {
namespace {

constexpr int kMostCopies = 16;
constexpr int64_t kLongMatch = 32;

/// Two bits that tell the bases apart.
constexpr uint32_t base_code(char letter) noexcept { return static_cast<uint8_t>(letter) >> 1 & 3; }

}  // namespace

Anchor maximal_match(std::string_view query, Span part, std::string_view target, int64_t position,
                     int64_t diagonal) noexcept {
  const int64_t first = std::max(part.begin, -diagonal);
  const int64_t last = std::min(part.end, std::ssize(target) - diagonal);
  Span match{position, position};
  while (match.begin > first && query[match.begin - 1] == target[match.begin - 1 + diagonal])
    --match.begin;
  while (match.end + 8 <= last &&
         std::memcmp(&query[match.end], &target[match.end + diagonal], 8) == 0) {
    match.end += 8;
  }
  while (match.end < last && query[match.end] == target[match.end + diagonal]) ++match.end;
  return {match, diagonal, match.size()};
}

KmerTable::KmerTable(std::string_view query)
    : query_(query),
      length_(std::clamp<int64_t>(std::bit_width(query.size()) / 2 + 5, 11, 15)),
      shift_(32 - std::clamp<int>(std::bit_width(query.size()) + 2, 8, 26)),
      firsts_(size_t{1} << (32 - shift_), kEnd),
      nexts_(query.size()) {
  uint32_t code = 0;
  for (int64_t end = 1, bases = 0; end <= std::ssize(query); ++end) {
    code = code << 2 | base_code(query[end - 1]);
    bases = query[end - 1] == kNoBase ? 0 : bases + 1;
    if (bases >= length_) {
      nexts_[end - length_] =
          std::exchange(firsts_[slot(code)], static_cast<uint32_t>(end - length_));
    }
  }
}

void KmerTable::find_matches(Span part, std::string_view target,
                             std::vector<Anchor>& matches) const {
  // The last match on each diagonal, as far as this small table remembers.
  struct Known {
    int64_t diagonal = 0;
    int64_t end = 0;
  };
  std::array<Known, 32> known;
  uint32_t code = 0;
  for (int64_t end = 1, start = 0; end <= std::ssize(target); ++end) {
    code = code << 2 | base_code(target[end - 1]);
    const int64_t begin = end - length_;
    if (begin < start) continue;
    int copies = 0;
    for (uint32_t at = firsts_[slot(code)]; at != kEnd && copies++ < kMostCopies; at = nexts_[at]) {
      const int64_t diagonal = begin - at;
      Known& last = known[static_cast<uint64_t>(diagonal) % known.size()];
      if ((last.diagonal == diagonal && last.end > at) || !part.contains({at, at + length_}) ||
          std::memcmp(&query_[at], &target[begin], length_) != 0) {
        continue;
      }
      const Anchor match = maximal_match(query_, part, target, at, diagonal);
      last = {diagonal, match.query.end};
      matches.push_back(match);
      if (match.weight >= kLongMatch) start = std::max(start, match.target().end - length_ + 1);
    }
    end = std::max(end, start);
  }
}

}  // namespace runfold::local
