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

}  // namespace

BatchRunner::BatchRunner(const Index& index, const PatternSource& patterns, const Output& output)
    : index_(index),
      patterns_(patterns),
      output_(output),
      names_(output::checked_threads(output), output::NameCache(index)) {
  if (!patterns) throw ArgumentError("there is no source of patterns to search for");
}

void BatchRunner::run(DegenerateLetters degenerate, const Prepare& prepare,
                      const ChunkedAnswer& answer) {
  std::mutex progress_mutex;
  uint64_t answered = 0;
  const auto advance = [&](uint64_t patterns) {
    if (!output_.on_progress) return;
    const std::lock_guard lock(progress_mutex);
    output_.on_progress(answered += patterns, 0);
  };
  search::PatternAdvisor advisor(index_, degenerate, output_.on_message);
  uint64_t read = 0;
  output::write_in_order(static_cast<unsigned>(names_.size()), [&]() -> output::Job {
    std::optional<PatternBatch> next = patterns_(next_batch_size(read));
    if (!next) return {};
    read += next->size();
    std::shared_ptr<const QueryBatch> batch = prepare(std::move(*next));
    for (const size_t i : batch->positions) {
      advisor.check(batch->all.name(i), batch->letters[i], !batch->all.qualities(i).empty());
    }
    return [&, batch = std::move(batch)](const output::SubmitChunk& submit) {
      patterns_cut_ += answer(batch, submit);
      advance(batch->all.size());
    };
  });
}

void BatchRunner::run_reads(const WholeAnswer& answer, const Watcher& watcher,
                            DegenerateLetters degenerate) {
  run(
      degenerate,
      [&](PatternBatch next) {
        auto batch =
            std::make_shared<const QueryBatch>(std::move(next), index_, std::nullopt, false);
        if (watcher) watcher(*batch);
        return batch;
      },
      [&](const std::shared_ptr<const QueryBatch>& batch, const output::SubmitChunk& submit) {
        submit(chunk([&, batch](const Formatting& to) { answer(*batch, to); }));
        return 0;
      });
}

uint64_t BatchRunner::run_search(const QueryOptions& options, const Search& search) {
  AlignOptions aligning = align_options(options);
  if (search.goal == search::Goal::kAny) aligning.max_hits = 1;
  const bool always_aligned = options.errors > 0 || options.iupac || !search.exact;
  const auto prepare = [&](PatternBatch next) {
    auto batch =
        std::make_shared<const QueryBatch>(std::move(next), index_, aligning, always_aligned);
    note_refused(*batch, aligning);
    if (search.watcher) search.watcher(*batch);
    return batch;
  };
  const auto answer = [&](const std::shared_ptr<const QueryBatch>& batch,
                          const output::SubmitChunk& submit) -> uint64_t {
    if (!batch->aligned) return search.exact(batch, submit);
    submit(chunk([&, batch](const Formatting& to) { align_batch(*batch, aligning, search, to); }));
    return 0;
  };
  run(options.iupac ? DegenerateLetters::kExpanded : DegenerateLetters::kLiteral, prepare, answer);
  if (refused_ > 0 && output_.on_message) {
    output_.on_message(fmt::format("{} not searched: {}{}", counted(refused_, "pattern"),
                                   refused_ > 1 ? "for example, " : "", first_refusal_));
  }
  return patterns_cut_;
}

void BatchRunner::note_refused(const QueryBatch& batch, const AlignOptions& options) {
  if (refused_ == 0 && !batch.refused.empty()) {
    const size_t first = batch.refused.front();
    first_refusal_ = search::quoted_name(batch.all.name(first)) + ' ' +
                     reason_to_refuse(index_, batch.letters[first], options).value_or("");
  }
  refused_ += batch.refused.size();
}

void BatchRunner::align_batch(const QueryBatch& batch, const AlignOptions& options,
                              const Search& search, const Formatting& to) {
  size_t next = 0;
  const auto format_next = [&](std::span<const Alignment> found, bool cut) {
    search.aligned({batch.all.name(next), batch.letters[next], batch.all.qualities(next), found,
                    cut, std::ranges::binary_search(batch.refused, next)},
                   to);
    ++next;
  };
  const auto sink = [&](size_t pattern, std::span<const Alignment> found, bool cut) {
    while (next < batch.positions[pattern]) format_next({}, false);
    format_next(found, cut);
    patterns_cut_ += cut ? 1 : 0;
  };
  search::BatchAligner(index_, options, search.goal, sink).run(batch.searched);
  while (next < batch.all.size()) format_next({}, false);
}

}  // namespace runfold::report
