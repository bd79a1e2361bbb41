#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include "output/name_cache.hpp"
#include "output/ordered_output.hpp"
#include "runfold/align.hpp"
#include "runfold/search_report.hpp"

namespace runfold::report {

/// A batch of patterns, prepared for the index, which refuses to search for an empty one.
struct QueryBatch {
  explicit QueryBatch(PatternBatch batch);

  PatternBatch all;
  std::vector<std::string_view> searched;  ///< The patterns that are not empty.
  std::vector<size_t> positions;           ///< Where each of those is in `all`.
};

/// What the thread that formats a chunk works with.
struct Formatting {
  const Index& index;
  output::NameCache& names;
  output::Buffer& buffer;
};

/// A pattern with all that was found for it.
struct AlignedPattern {
  std::string_view name;
  std::string_view pattern;
  std::span<const Alignment> alignments;
};

[[nodiscard]] inline bool is_exact(const QueryOptions& options) noexcept {
  return options.errors == 0 && !options.iupac;
}

[[nodiscard]] inline SearchOptions search_options(const QueryOptions& options) noexcept {
  return {options.strands, options.max_hits, options.sorted};
}

[[nodiscard]] inline AlignOptions align_options(const QueryOptions& options) noexcept {
  return {options.errors, options.edits && !is_exact(options), options.iupac, options.strands,
          options.max_hits};
}

/// Reads patterns in batches, has the batches answered on all threads, and writes the answers in
/// input order. Each of the three ways to run returns how many patterns `max_hits` cut short, and
/// so does each function that answers a batch.
class BatchRunner {
 public:
  /// The arguments must outlive the runner. Throws ArgumentError for an empty source or a bad
  /// output.
  BatchRunner(const Index& index, const PatternSource& patterns, const Output& output);

  /// For searches whose lines cost as much as finding them: `answer` searches on one thread, and
  /// submits chunks that any thread may format.
  using ChunkedAnswer = std::function<uint64_t(const std::shared_ptr<const QueryBatch>& batch,
                                               const output::SubmitChunk& submit)>;
  uint64_t run_chunked(const ChunkedAnswer& answer);

  /// For costly searches: `answer` searches and formats a whole batch on one thread.
  using WholeAnswer = std::function<uint64_t(const QueryBatch& batch, const Formatting& to)>;
  uint64_t run_whole(const WholeAnswer& answer);

  /// Aligns each pattern and calls `format` for it, also if it has no alignment.
  using AlignedFormat = std::function<void(const AlignedPattern& aligned, const Formatting& to)>;
  uint64_t run_aligned(const AlignOptions& options, const AlignedFormat& format);

  /// A chunk of the output, whose bytes `format(const Formatting&)` makes.
  template <class Format>
  [[nodiscard]] output::Chunk chunk(Format format) {
    return {[this, format = std::move(format)](output::Buffer& buffer, unsigned thread) {
              format(Formatting{index_, names_[thread], buffer});
            },
            std::cref(output_.sink)};
  }

 private:
  const Index& index_;
  const PatternSource& patterns_;
  const Output& output_;
  std::vector<output::NameCache> names_;  // one for each thread
  std::atomic<uint64_t> patterns_cut_ = 0;
};

}  // namespace runfold::report
