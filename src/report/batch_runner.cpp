#include "report/batch_runner.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <mutex>

#include "runfold/error.hpp"

namespace runfold::report {
namespace {

/// Batches start small, so that a few costly patterns spread over the threads, and grow to the
/// size at which the index is fastest. The sizes do not depend on the number of threads, so the
/// output before a fault in a pattern file does not either.
size_t next_batch_size(uint64_t patterns_so_far) {
  return std::min<uint64_t>(1 + patterns_so_far / 4, 1024);
}

/// `align` checks this too, but cannot say which pattern is too short.
void require_long_enough(const QueryBatch& batch, uint64_t errors) {
  for (size_t i = 0; i < batch.searched.size(); ++i) {
    const uint64_t length = batch.searched[i].size();
    if (errors <= most_errors(length)) continue;
    throw ArgumentError(
        fmt::format("'{}' has {}, and with {} nearly every place could match; allow at most {}, or "
                    "leave it out",
                    escape_name(batch.all.name(batch.positions[i])), counted(length, "letter"),
                    counted(errors, "error"), most_errors(length)));
  }
}

}  // namespace

QueryBatch::QueryBatch(PatternBatch batch) : all(std::move(batch)) {
  for (size_t i = 0; i < all.size(); ++i) {
    const std::string_view pattern = all.pattern(i);
    if (pattern.empty()) continue;
    searched.push_back(pattern);
    positions.push_back(i);
  }
}

BatchRunner::BatchRunner(const Index& index, const PatternSource& patterns, const Output& output)
    : index_(index),
      patterns_(patterns),
      output_(output),
      names_(output::checked_threads(output), output::NameCache(index)) {
  if (!patterns) throw ArgumentError("there is no source of patterns to search for");
}

uint64_t BatchRunner::run_chunked(const ChunkedAnswer& answer) {
  std::mutex progress_mutex;
  uint64_t answered = 0;
  const auto advance = [&](uint64_t patterns) {
    if (!output_.on_progress) return;
    const std::lock_guard lock(progress_mutex);
    output_.on_progress(answered += patterns, 0);
  };
  uint64_t read = 0;
  output::write_in_order(static_cast<unsigned>(names_.size()), [&]() -> output::Job {
    std::optional<PatternBatch> next = patterns_(next_batch_size(read));
    if (!next) return {};
    read += next->size();
    return [&, batch = std::make_shared<const QueryBatch>(std::move(*next))](
               const output::SubmitChunk& submit) {
      patterns_cut_ += answer(batch, submit);
      advance(batch->all.size());
    };
  });
  return patterns_cut_;
}

uint64_t BatchRunner::run_whole(const WholeAnswer& answer) {
  return run_chunked(
      [&](const std::shared_ptr<const QueryBatch>& batch, const output::SubmitChunk& submit) {
        submit(chunk([&, batch](const Formatting& to) { patterns_cut_ += answer(*batch, to); }));
        return 0;
      });
}

uint64_t BatchRunner::run_aligned(const AlignOptions& options, const AlignedFormat& format) {
  return run_whole([&](const QueryBatch& batch, const Formatting& to) {
    require_long_enough(batch, options.errors);
    size_t next = 0;
    const auto format_next = [&](std::span<const Alignment> alignments) {
      format({batch.all.name(next), batch.all.pattern(next), alignments}, to);
      ++next;
    };
    const uint64_t cut = align(index_, batch.searched, options,
                               [&](size_t pattern, std::span<const Alignment> alignments) {
                                 while (next < batch.positions[pattern]) format_next({});
                                 format_next(alignments);
                               });
    while (next < batch.all.size()) format_next({});
    return cut;
  });
}

}  // namespace runfold::report
