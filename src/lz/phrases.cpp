#include "lz/phrases.hpp"

#include <algorithm>
#include <numeric>

namespace runfold::lz {
namespace {

succinct::PackedArray opening_of(const Parsing& parsing, uint64_t width, uint64_t length) {
  succinct::PackedBuffer opening(width, length);
  for (uint64_t phrase = 0, at = 0; at < length; ++phrase) {
    const Cut& cut = parsing.cuts[phrase];
    for (uint64_t from = cut.source_end - parsing.copied(phrase); at < std::min(cut.end, length);) {
      const uint64_t symbol = from < cut.source_end ? opening[from++] : cut.symbol;
      opening.set(at++, symbol);
    }
  }
  return succinct::PackedArray(std::move(opening));
}

}  // namespace

Phrases::Phrases(const Parsing& parsing, Allowance allowance) {
  const uint64_t count = parsing.size();
  const uint64_t length = parsing.start(count);
  succinct::EliasFano::Builder all_starts(count + 1, length + 1);
  for (uint64_t phrase = 0; phrase <= count; ++phrase)
    all_starts.set(phrase, parsing.start(phrase));
  starts = succinct::QuickEliasFano(std::move(all_starts).finish());

  store::Buffer<uint64_t> column(count);
  std::ranges::transform(parsing.cuts, column.begin(), &Cut::symbol);
  symbols = succinct::PackedArray::of(column);

  std::iota(column.begin(), column.end(), 0);
  std::ranges::stable_sort(column, {}, [&](uint64_t i) { return parsing.cuts[i].source_end; });
  succinct::PackedBuffer numbers(succinct::width_for(count - 1), count);
  succinct::EliasFano::Builder all_anchors(count, count);
  for (uint64_t source = 0, anchor = 0; source < count; ++source) {
    const uint64_t end = parsing.cuts[column[source]].source_end;
    while (parsing.cuts[anchor].end <= end) ++anchor;
    numbers.set(column[source], source);
    all_anchors.set(source, anchor);
    column[source] = end - parsing.start(anchor);
  }
  sources =
      succinct::Permutation(succinct::PackedArray(std::move(numbers)), allowance.inverse_step);
  anchors = succinct::QuickEliasFano(std::move(all_anchors).finish());
  offsets = succinct::SkewedArray(column);

  const uint64_t room = count * allowance.opening_bits / std::max<uint64_t>(symbols.width(), 1);
  opening = opening_of(parsing, symbols.width(), std::min(room, length));
}

void Phrases::check_against(const engine::TextMetadata& metadata) const {
  store::require(size() >= 1 && size() <= metadata.length && starts.size() == size() + 1 &&
                     sources.size() == size() && anchors.size() == size() &&
                     offsets.size() == size() && anchors.universe() == size(),
                 "each phrase has a start, a symbol and a source");
  store::require(starts.universe() == metadata.length + 1 && opening.size() <= metadata.length,
                 "the phrases are of this text");
}

void Phrases::audit_against(const engine::TextMetadata& metadata) const {
  store::require(starts[0] == 0 && starts[size()] == metadata.length, "the phrases cover the text");
  store::require(
      symbols.all_below(metadata.symbol_count()) && opening.all_below(metadata.symbol_count()),
      "the symbols are of this text");
  for (uint64_t phrase = 0; phrase < size(); ++phrase) {
    const auto [begin, end] = extent(phrase);
    const uint64_t source = sources[phrase];
    const uint64_t after = source_end(source);
    store::require(begin < end && end - begin - 1 <= after && after <= begin,
                   "each source lies before its phrase");
    store::require(
        after < starts[anchors[source] + 1] && (source == 0 || source_end(source - 1) <= after),
        "the sources are in the order of their ends");
  }
}

}  // namespace runfold::lz
