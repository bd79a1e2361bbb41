#include "compact/samples.hpp"

#include <algorithm>

namespace runfold::compact {

void place_samples(const construct::Runs& runs, const std::vector<bool>& kept,
                   const LineTable& table, Samples& samples) {
  const uint64_t slots = table.coding.slots();
  std::vector<bool> bits(table.lines.size() * slots);
  succinct::PackedBuffer positions(succinct::width_for(runs.length - 1));
  uint64_t run = 0;
  const auto next_kept_start = [&] {
    while (run < runs.count() && !kept[run]) ++run;
    return runs.starts[run];
  };
  for (uint64_t line = 0, rank = 0, wanted = next_kept_start(); line < table.lines.size(); ++line) {
    table.for_each_entry(line, [&](unsigned slot, unsigned /*code*/, uint64_t length) {
      if (rank == wanted) {
        bits[line * slots + slot] = true;
        positions.push_back(runs.firsts[run++]);
        wanted = next_kept_start();
      }
      rank += length;
    });
  }
  samples.kept = succinct::RankBits(bits);
  samples.positions = succinct::PackedArray(std::move(positions));
}

// The last suffix of a run is the mark of the next run's sample, and maps to it.
template <class Word>
InversePhi build_inverse_phi(const construct::Runs& runs, const std::vector<bool>& kept,
                             const store::Buffer<Word>& by_last_suffix, uint64_t spacing) {
  constexpr size_t kAhead = 24;
  constexpr uint64_t kValid = UINT64_MAX;
  InversePhi::Builder builder(runs.length, std::count(kept.begin(), kept.end(), true), spacing);
  uint64_t shift = 0;
  uint64_t first_removed = kValid;  // of the marks in the open piece
  for (size_t i = 0; i < by_last_suffix.size(); ++i) {
    if (i + kAhead < by_last_suffix.size()) {
      runs.lasts.prefetch(by_last_suffix[i + kAhead]);
      runs.firsts.prefetch(by_last_suffix[i + kAhead]);
    }
    const uint64_t mark = runs.lasts[by_last_suffix[i]];
    const uint64_t run = by_last_suffix[i] + 1 == runs.count() ? 0 : by_last_suffix[i] + 1;
    if (!kept[run]) {
      first_removed = std::min(first_removed, mark);
      continue;
    }
    if (mark > 0) builder.add(std::min(first_removed, mark), mark, shift);
    shift = runs.firsts[run] + (runs.firsts[run] >= mark ? 0 : runs.length) - mark;
    first_removed = kValid;
  }
  builder.add(std::min(first_removed, runs.length), runs.length, shift);
  return std::move(builder).finish();
}

template InversePhi build_inverse_phi(const construct::Runs&, const std::vector<bool>&,
                                      const store::Buffer<uint32_t>&, uint64_t);
template InversePhi build_inverse_phi(const construct::Runs&, const std::vector<bool>&,
                                      const store::Buffer<uint64_t>&, uint64_t);

void Samples::check_against(const engine::TextMetadata& metadata) const {
  next.check_against(metadata);
  store::require(spacing > 0 && positions.size() == kept.rank(kept.size()),
                 "each sample has a position");
}

void Samples::audit_against(const engine::TextMetadata& metadata) const {
  store::require(positions.all_below(metadata.length), "the samples lie in the text");
}

}  // namespace runfold::compact
