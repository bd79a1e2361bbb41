#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "output/name_cache.hpp"
#include "output/ordered_output.hpp"
#include "report/query_batch.hpp"
#include "runfold/search_report.hpp"
#include "search/batch_aligner.hpp"
#include "search/pattern_advisor.hpp"

namespace runfold::report {

/// What the thread that formats a chunk works with.
struct Formatting {
  const Index& index;
  output::NameCache& names;
  output::Buffer& buffer;
};

/// A pattern with all that was found for it.
struct AlignedPattern {
  std::string_view name;
  std::string_view pattern;    ///< Tidied.
  std::string_view qualities;  ///< As the file had them, if at all.
  std::span<const Alignment> alignments;
  bool cut = false;      ///< `max_hits` left alignments out.
  bool refused = false;  ///< It was not searched.
};

/// For patterns that a QueryBatch has tidied.
[[nodiscard]] inline SearchOptions search_options(const QueryOptions& options) noexcept {
  return {options.strands, options.max_hits, options.sorted, false};
}

[[nodiscard]] inline AlignOptions align_options(const QueryOptions& options) noexcept {
  return {options.errors, options.edits && options.errors > 0, options.iupac, options.strands,
          options.max_hits};
}

/// Reads patterns in batches, has the batches answered on all threads, and writes the answers in
/// input order. It warns of doubtful patterns as it reads them.
class BatchRunner {
 public:
  /// For searches whose lines cost as much as finding them: it searches on one thread, and submits
  /// chunks that any thread may format. Returns how many patterns `max_hits` cut short.
  using ChunkedAnswer = std::function<uint64_t(const std::shared_ptr<const QueryBatch>& batch,
                                               const output::SubmitChunk& submit)>;

  /// For costly searches: it searches and formats a whole batch on one thread.
  using WholeAnswer = std::function<void(const QueryBatch& batch, const Formatting& to)>;

  /// Called for each pattern, also if it has no alignment.
  using AlignedFormat = std::function<void(const AlignedPattern& aligned, const Formatting& to)>;

  /// Sees each batch as it is read, in order and on one thread at a time.
  using Watcher = std::function<void(const QueryBatch& batch)>;

  /// How a report answers patterns.
  struct Search {
    AlignedFormat aligned;
    ChunkedAnswer exact{};  ///< Optional: a faster way for batches that need no alignment.
    search::Goal goal = search::Goal::kBest;
    Watcher watcher{};
  };

  /// The arguments must outlive the runner. Throws ArgumentError for an empty source or a bad
  /// output.
  BatchRunner(const Index& index, const PatternSource& patterns, const Output& output);

  /// Returns how many patterns `max_hits` cut short.
  uint64_t run_search(const QueryOptions& options, const Search& search);

  /// For MEMs, matching statistics, k-mers and local alignment.
  void run_reads(const WholeAnswer& answer, const Watcher& watcher = {},
                 DegenerateLetters degenerate = DegenerateLetters::kInReads);

  /// A chunk of the output, whose bytes `format(const Formatting&)` makes.
  template <class Format>
  [[nodiscard]] output::Chunk chunk(Format format) {
    return {[this, format = std::move(format)](output::Buffer& buffer, unsigned thread) {
              format(Formatting{index_, names_[thread], buffer});
            },
            std::cref(output_.sink)};
  }

 private:
  using Prepare = std::function<std::shared_ptr<const QueryBatch>(PatternBatch batch)>;

  void run(DegenerateLetters degenerate, const Prepare& prepare, const ChunkedAnswer& answer);
  void align_batch(const QueryBatch& batch, const AlignOptions& options, const Search& search,
                   const Formatting& to);
  void note_refused(const QueryBatch& batch, const AlignOptions& options);

  const Index& index_;
  const PatternSource& patterns_;
  const Output& output_;
  std::vector<output::NameCache> names_;  // one for each thread
  std::atomic<uint64_t> patterns_cut_ = 0;
  uint64_t refused_ = 0;
  std::string first_refusal_;
};

}  // namespace runfold::report
