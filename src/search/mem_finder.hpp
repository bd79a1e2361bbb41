#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "alphabet/strands.hpp"
#include "runfold/matching.hpp"
#include "search/suffix_memo.hpp"

namespace runfold::search {

/// Finds the maximal matches of a batch of reads by backward search alone.
///
/// Let L(e) be the start of the longest match that ends at e. It never falls, each of its steps
/// ends a maximal match, and one backward search gives it at one point. So the gaps between known
/// points are probed until none can hide a match that is long enough and lies in no known one. All
/// reads probe together, which keeps the index's batches full. Thresholds would do in one pass, but
/// take room in the index, and give neither counts nor matches on the reverse strand without more
/// work.
class MemFinder {
 public:
  /// Borrows the index and the reads, which are tidied.
  MemFinder(const Index& index, Index::Patterns reads, const MemOptions& options);

  /// A count may cover only the strand that its match was found on.
  [[nodiscard]] std::vector<std::vector<Mem>> run();

  /// The reverse complement of a match of `run`, for the strand that its count lacks; or nothing.
  [[nodiscard]] std::string_view uncounted(size_t read, size_t match) const;

 private:
  /// Two known points of a read, or of its reverse complement, with nothing known between them.
  struct Gap {
    size_t read;
    bool reverse;
    Mem left;
    Mem right;
    uint64_t stride;
  };

  struct StrandMem {
    Mem mem;  // in the read as given
    bool reverse;
  };

  [[nodiscard]] std::string_view text(size_t read, bool reverse) const noexcept {
    return stranded_.query(read, reverse ? Strand::kReverse : Strand::kForward);
  }

  /// The furthest end of a known match that starts by `begin`, on the gap's strand.
  [[nodiscard]] uint64_t covered_to(const Gap& gap, uint64_t begin) const noexcept;

  /// Where to probe next, or 0 if the gap can hide nothing of `min_length`.
  [[nodiscard]] uint64_t next_probe(const Gap& gap, uint64_t min_length) const noexcept;

  [[nodiscard]] SuffixMemo::Probe probe_of(const Gap& gap, uint64_t end) const noexcept {
    return {gap.read * stranded_.strands() + (gap.reverse ? 1 : 0), gap.left.begin, end};
  }

  void probe(const std::vector<Gap>& gaps, std::span<const SuffixMemo::Probe> probes);
  void close_gaps(uint64_t min_length);
  void keep_maximal();

  Index::Patterns reads_;
  MemOptions options_;
  alphabet::StrandedPatterns stranded_;  // only forward if one search covers all strands
  SuffixMemo memo_;
  std::vector<Gap> open_;
  std::vector<Gap> resting_;
  std::vector<std::vector<StrandMem>> found_;
  std::vector<std::vector<Mem>> known_;  // of `found_`, in order and none inside another
};

}  // namespace runfold::search
