#include "construct/suffix_array_scan.hpp"

#include <algorithm>

#include "construct/radix_sort.hpp"

namespace runfold::construct {

store::Buffer<ShiftRows::Shift> phi_pieces(const Runs& runs,
                                           const succinct::SortedArray& documents) {
  store::Buffer<ShiftRows::Shift> pieces;
  uint64_t document = 0;
  const auto add_documents_before = [&](uint64_t position) {
    for (; documents[document] < position; ++document) {
      const uint64_t gap = documents[document] - pieces.back().from;
      if (gap > 0) pieces.push_back({documents[document], pieces.back().to + gap});
    }
  };
  for (const uint64_t run : order_by_keys<uint64_t>(runs.firsts, runs.length)) {
    add_documents_before(runs.firsts[run]);
    pieces.push_back({runs.firsts[run], runs.lasts[(run == 0 ? runs.count() : run) - 1]});
  }
  add_documents_before(runs.length);
  return pieces;
}

PermutationScan suffix_array_scan(const Runs& runs, store::Buffer<ShiftRows::Shift> pieces,
                                  const RunOptions& options) {
  for (ShiftRows::Shift& piece : pieces) std::swap(piece.from, piece.to);
  std::ranges::sort(pieces, {}, &ShiftRows::Shift::from);
  std::vector<PermutationScan::Checkpoint> checkpoints;
  checkpoints.reserve(2 * runs.landmarks.size());
  for (const Landmark mark : runs.landmarks) checkpoints.push_back({mark.rank, mark.position});
  const auto segment = [&](uint64_t run) { return runs.starts[run] / kLandmarkSpacing; };
  for (uint64_t run = 1; run < runs.count(); ++run) {
    if (segment(run) > segment(run - 1))
      checkpoints.push_back({runs.starts[run], runs.firsts[run]});
  }
  std::ranges::sort(checkpoints, {}, &PermutationScan::Checkpoint::first);
  return {ShiftRows(pieces, runs.length), std::move(checkpoints), options.threads, options.wide};
}

}  // namespace runfold::construct
