#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "report/batch_runner.hpp"

namespace runfold::report {

/// What SAM and PAF say of an alignment, beyond its place.
struct Mapping {
  std::string cigar;
  uint64_t columns = 0;
  uint64_t gaps = 0;

  /// The tag NM. For nucleotides it is as the SAM tags specification defines it: only A, C, G and
  /// T can match, so N against N is a difference, and so is a degenerate letter against its base.
  uint64_t differences = 0;

  /// Where the pattern, along the document, has a code such as R and the document has it too.
  std::vector<uint64_t> shared_codes{};

  /// The first with the fewest errors, and among those with the fewest gaps.
  bool primary = false;
};

/// One for each alignment.
[[nodiscard]] std::vector<Mapping> mappings_of(const Index& index, const AlignedPattern& aligned,
                                               const AlignOptions& options);

/// 255 stands for unknown, though some programs read it as unique. A pattern that was cut short has
/// hits that the output does not show, and gets 0.
[[nodiscard]] inline int mapping_quality(const AlignedPattern& aligned) noexcept {
  return aligned.cut ? 0 : 255;
}

}  // namespace runfold::report
