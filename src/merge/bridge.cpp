#include "merge/bridge.hpp"

#include <algorithm>

#include "construct/parse_source.hpp"

namespace runfold::merge {
namespace {

struct EarlierMatch {
  uint64_t start = 0;
  uint64_t length = 0;
};

/// The longest prefix of `pattern` that occurs in `letters` from before `limit` on (Knuth, Morris
/// and Pratt, 1977).
EarlierMatch longest_earlier_match(std::span<const Letter> letters, uint64_t limit,
                                   std::span<const Letter> pattern) {
  store::Buffer<uint32_t> borders(pattern.size() + 1);
  const auto extended = [&](uint32_t matched, Letter letter) -> uint32_t {
    while (matched > 0 && pattern[matched] != letter) matched = borders[matched];
    return pattern[matched] == letter ? matched + 1 : 0;
  };
  for (size_t i = 1; i < pattern.size(); ++i) borders[i + 1] = extended(borders[i], pattern[i]);

  EarlierMatch best;
  uint32_t matched = 0;
  for (size_t i = 0; i < letters.size() && matched < pattern.size(); ++i) {
    matched = extended(matched, letters[i]);
    if (i + 1 - matched >= limit) break;
    if (matched > best.length) best = {i + 1 - matched, matched};
  }
  return best;
}

}  // namespace

void append_letters(std::span<const Letter> letters, construct::Parser& parser) {
  constexpr size_t kPiece = 1 << 12;
  std::string bytes;
  for (const Letter letter : letters) {
    if (letter != construct::kSeparator)
      bytes.push_back(static_cast<char>(letter - construct::kFirstByte));
    if (letter != construct::kSeparator && bytes.size() < kPiece) continue;
    parser.append(bytes);
    bytes.clear();
    if (letter == construct::kSeparator) parser.end_document();
  }
  parser.append(bytes);
}

uint64_t BridgeBuilder::end_of_period(uint64_t period, uint64_t from) {
  constexpr uint64_t kPiece = 1 << 16;
  const bool may_know = periodic_ && period % periodic_->period == 0 && from <= periodic_->end;
  std::vector<Letter> here(kPiece);
  std::vector<Letter> before(kPiece);
  uint64_t position = from;
  while (position < text_.length - 1) {
    // A multiple of a period holds as far as that does, from one such multiple into its range.
    if (may_know && position >= periodic_->begin + period)
      position = std::max(position, periodic_->end);
    const uint64_t count = std::min(kPiece, text_.length - 1 - position);
    text_.read(position, std::span(here).first(count));
    text_.read(position - period, std::span(before).first(count));
    const auto* differs = std::mismatch(here.data(), here.data() + count, before.data()).first;
    position += differs - here.data();
    if (differs != here.data() + count) break;
  }
  periodic_ = {period, from - period, position};
  return position;
}

// The last suffix of the range decides all ties: once its prefix occurs nowhere earlier in the
// part, neither does that of any other. If twice the range's length of it occurs earlier, the text
// is periodic there. All ties then last until the period ends, and the letter there breaks them
// all.
Part BridgeBuilder::build(uint64_t begin, uint64_t end) {
  const uint64_t size = end - begin;
  const uint64_t available = text_.length - 1 - begin;
  std::vector<Letter> letters(std::min(4 * size + 1, available));
  text_.read(begin, letters);
  const std::span<const Letter> last_suffix =
      std::span(letters).subspan(size - 1, std::min(2 * size + 1, available - (size - 1)));
  const EarlierMatch match = longest_earlier_match(letters, size - 1, last_suffix);
  if (match.length < last_suffix.size()) {
    letters.resize(size + match.length);
  } else {
    const uint64_t period = size - 1 - match.start;
    const uint64_t checked = size - 1 + match.length;
    const uint64_t period_end = end_of_period(period, begin + checked);
    letters.resize(checked + (period_end - begin - checked) % period);
    if (period_end < text_.length - 1) text_.read(period_end, {&letters.emplace_back(), 1});
  }

  construct::Parser parser(options_.parser);
  append_letters(std::exchange(letters, {}), parser);
  parser.end_document();
  construct::ParseSource source(
      std::move(parser).finish(),
      {.threads = options_.threads, .wide = options_.wide, .segments_a_thread = 2});
  construct::SampledBwt built = construct::collect_bwt(source, 0);
  return {begin, std::move(built.bwt), std::move(built.landmarks)};
}

}  // namespace runfold::merge
