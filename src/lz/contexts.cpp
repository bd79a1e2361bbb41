#include "lz/contexts.hpp"

#include <algorithm>
#include <bit>
#include <cstring>

namespace runfold::lz {
namespace {

uint64_t common_prefix(const construct::Symbol* a, const construct::Symbol* b, uint64_t most) {
  constexpr uint64_t kStretch = 256;
  uint64_t same = 0;
  while (same + kStretch <= most && std::memcmp(a + same, b + same, kStretch * sizeof *a) == 0) {
    same += kStretch;
  }
  while (same < most && a[same] == b[same]) ++same;
  return same;
}

}  // namespace

Contexts::Contexts(const Phrases& phrases, Side side, uint64_t searches)
    : phrases_(phrases),
      side_(side),
      extractor_(phrases),
      contexts_(std::bit_ceil(std::min<uint64_t>({4 * searches, phrases.size(), 1 << 14}))) {}

[[gnu::noinline]] Comparison Contexts::compare(std::span<const construct::Symbol> piece,
                                               uint64_t phrase, uint64_t known) {
  if (symbols_read_ > std::max<uint64_t>(1 << 22, 32 * piece.size())) {
    std::ranges::generate(contexts_, [] { return Context(); });
    symbols_read_ = 0;
  }
  Context& context = contexts_[phrase & (contexts_.size() - 1)];
  if (context.phrase != phrase || context.skipped > known) {
    const auto [begin, end] = phrases_.extent(phrase);
    context.phrase = phrase;
    context.border = end;
    context.length = side_ == Side::kBefore ? end - begin : phrases_.starts.universe() - 1 - end;
    context.skipped = known;
    context.text.clear();
  }
  const uint64_t most = std::min(piece.size(), context.length);
  // Most comparisons end early, so the text is read in pieces that double.
  for (uint64_t wanted = known == 0 && side_ == Side::kBefore ? 1 : 2; known < most;) {
    const uint64_t held = context.skipped + context.text.size();
    if (held <= known) {
      read_more(context, std::min(known + wanted, most) - held);
      wanted = std::min<uint64_t>(2 * wanted, 4096);
      continue;
    }
    const uint64_t end = std::min(held, most);
    known += common_prefix(&piece[known], &context.text[known - context.skipped], end - known);
    if (known < end) return {piece[known] < context.text[known - context.skipped] ? -1 : 1, known};
  }
  return {most == piece.size() ? 0 : 1, most};
}

void Contexts::read_more(Context& context, uint64_t count) {
  const uint64_t held = context.skipped + context.text.size();
  context.text.resize(context.text.size() + count);
  const auto fresh = std::span(context.text).last(count);
  symbols_read_ += count;
  if (side_ == Side::kAfter) {
    const uint64_t near = std::min(context.phrase + held + count, phrases_.size() - 1);
    extractor_.read(context.border + held + count, near, fresh);
  } else if (held == 0 && count == 1) {
    fresh[0] = static_cast<construct::Symbol>(phrases_.symbols[context.phrase]);
  } else {
    extractor_.read(context.border - held, context.phrase, fresh);
    std::ranges::reverse(fresh);
  }
}

}  // namespace runfold::lz
