#include "history/line_delta.hpp"

#include <algorithm>
#include <bit>
#include <cstring>
#include <vector>

#include "succinct/varint.hpp"

namespace runfold::history {
namespace {

/// Reading fewer bytes costs a search less than a further step does.
constexpr size_t kShortestCopy = 96;

uint64_t zigzag(uint64_t difference) noexcept { return (difference << 1) ^ -(difference >> 63); }

/// The bytes of the whole lines, with their newlines, that both start with.
size_t common_lines(std::string_view a, std::string_view b) noexcept {
  constexpr size_t kBlock = 64;
  const size_t most = std::min(a.size(), b.size());
  size_t same = 0;
  while (same + kBlock <= most && std::memcmp(&a[same], &b[same], kBlock) == 0) same += kBlock;
  while (same < most && a[same] == b[same]) ++same;
  return a.substr(0, same).rfind('\n') + 1;
}

size_t next_line(std::string_view text, size_t start) noexcept {
  return std::min(text.find('\n', start), text.size() - 1) + 1;
}

/// The starts of a text's lines by the bytes that follow. Of those that collide, one is kept.
class LineStarts {
 public:
  explicit LineStarts(std::string_view text)
      : bits_(std::min<unsigned>(std::bit_width(text.size() / 16 + 1), 22)),
        slots_(size_t{1} << bits_) {
    uint64_t lines = 0;
    for (size_t at = 0; at + kShortestCopy <= text.size(); at = next_line(text, at))
      slots_[slot_of(text, at)] = {at, lines++};
  }

  /// Requires kShortestCopy bytes from `at` on.
  [[nodiscard]] LinePlace likely_source(std::string_view text, size_t at) const noexcept {
    return slots_[slot_of(text, at)];
  }

 private:
  [[nodiscard]] size_t slot_of(std::string_view text, size_t at) const noexcept {
    uint64_t hash = 0;
    for (size_t i = 0; i < kShortestCopy; i += 2 * sizeof hash) {
      uint64_t word = 0;
      std::memcpy(&word, &text[at + i], sizeof word);
      hash = (std::rotl(hash, 29) ^ word) * 0x9e3779b97f4a7c15;
    }
    return hash >> (64 - bits_);
  }

  unsigned bits_;
  std::vector<LinePlace> slots_;
};

}  // namespace

uint64_t count_lines(std::string_view text) noexcept {
  constexpr size_t kBlock = 240;  // so that a sum of bytes, which vectorizes well, cannot overflow
  uint64_t count = 0;
  for (size_t at = 0; at < text.size(); at += kBlock) {
    uint8_t sum = 0;
    for (const char byte : text.substr(at, kBlock)) sum += byte == '\n' ? 1 : 0;
    count += sum;
  }
  return count;
}

std::string line_delta(std::string_view base, std::string_view text) {
  const LineStarts starts(base);
  std::vector<uint8_t> delta;
  LinePlace fresh;
  LinePlace source_end;
  LinePlace aligned;  // as many lines after the last source as there are fresh ones
  for (size_t at = 0; at + kShortestCopy <= text.size();) {
    LinePlace source;
    size_t length = 0;
    for (const LinePlace& candidate : {source_end, aligned, starts.likely_source(text, at)}) {
      const size_t common = common_lines(base.substr(candidate.bytes), text.substr(at));
      if (common <= length) continue;
      source = candidate;
      length = common;
    }
    if (length < kShortestCopy) {
      const size_t next = next_line(text, at);
      fresh = {fresh.bytes + next - at, fresh.lines + 1};
      if (aligned.bytes < base.size())
        aligned = {next_line(base, aligned.bytes), aligned.lines + 1};
      at = next;
      continue;
    }
    const uint64_t lines = count_lines(text.substr(at, length));
    for (const uint64_t number :
         {fresh.bytes, fresh.lines, uint64_t{length}, lines,
          zigzag(source.bytes - source_end.bytes), zigzag(source.lines - source_end.lines)}) {
      succinct::put_varint(delta, number);
    }
    aligned = source_end = {source.bytes + length, source.lines + lines};
    fresh = {};
    at += length;
  }
  return {delta.begin(), delta.end()};
}

}  // namespace runfold::history
