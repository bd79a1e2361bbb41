#pragma once

#include <algorithm>
#include <span>
#include <string_view>

#include "report/batch_runner.hpp"
#include "report/row_chunker.hpp"

namespace runfold::report {

/// A format of `write_hits`. Each is defined in a file of its own, and listed in hits.cpp.
struct HitFormat {
  std::string_view name;

  /// Formats one pattern, which may have no alignment.
  void (*format_alignments)(const AlignedPattern& aligned, const AlignOptions& options,
                            const Formatting& to) = nullptr;

  /// Optional: what comes before the first pattern.
  void (*format_header)(const Index& index, output::Buffer& buffer) = nullptr;

  /// Optional: makes what warns of names that the format cannot keep.
  BatchRunner::Watcher (*watch_names)(const Index& index, const Output& output) = nullptr;

  /// Optional: a faster way for exact search, if each line depends on one hit alone. The hits then
  /// stream from `locate`, and are never all in memory.
  RowChunker<Hit>::Format format_exact_hits = nullptr;
};

/// How tables show the strand of a hit: `+` or `-`, or `.` if the index has no strands.
class StrandSigns {
 public:
  explicit StrandSigns(const Index& index) noexcept : signs_(index.has_strands() ? "+-" : "..") {}

  [[nodiscard]] char operator[](Strand strand) const noexcept {
    return signs_[strand == Strand::kReverse ? 1 : 0];
  }

 private:
  const char* signs_;
};

[[nodiscard]] HitFormat bed_format();
[[nodiscard]] HitFormat grouped_bed_format();
[[nodiscard]] HitFormat sam_format();
[[nodiscard]] HitFormat paf_format();
[[nodiscard]] HitFormat jsonl_format();

}  // namespace runfold::report
