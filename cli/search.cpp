#include "search.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <atomic>

#include "console.hpp"
#include "index_options.hpp"
#include "inexact.hpp"
#include "progress.hpp"

namespace runfold::cli {
namespace {

/// Batches start small, so that a few costly patterns spread over the threads, and grow to the
/// size at which the index is fastest. They do not depend on the number of threads, and so neither
/// does what is printed before a fault in a pattern file.
size_t next_batch_size(uint64_t patterns_so_far) {
  return std::min<uint64_t>(1 + patterns_so_far / 4, 1024);
}

}  // namespace

Queries::Queries(PatternBatch patterns) : batch(std::move(patterns)) {
  for (size_t i = 0; i < batch.size(); ++i) {
    if (batch.pattern(i).empty()) continue;
    searched.push_back(batch.pattern(i));
    places.push_back(i);
  }
}

std::vector<OptionGroup> search_options(const std::vector<Option>& own) {
  OptionGroup hits{"Hits",
                   {{"--sort", "", "", "Order each pattern's lines by document, start and strand"},
                    {"--max-hits", "", "N",
                     "Stop at N hits a pattern, and say on stderr how many patterns were cut"}}};
  hits.options.insert(hits.options.end(), own.begin(), own.end());
  return {pattern_options(), hits, inexact_options(), index_options()};
}

Search::Search(const Arguments& arguments)
    : source_(arguments, arguments.operands_from(1)),
      options_{.strands = chosen_strands(arguments),
               .max_hits = arguments.number("--max-hits", 1).value_or(UINT64_MAX),
               .sorted = arguments.has("--sort")},
      index_(open_index(arguments)),
      names_(arguments.threads(), NameCache(index_)) {}

void Search::run(const Answer& answer) {
  Progress progress(results_are_off_screen());
  progress.update("searching", 0, 0);
  uint64_t read = 0;
  std::atomic<uint64_t> answered = 0;
  write_in_order(static_cast<unsigned>(names_.size()), [&]() -> Job {
    std::optional<PatternBatch> batch = source_.next(index_.content(), next_batch_size(read));
    if (!batch) return {};
    read += batch->size();
    return [&, queries = std::make_shared<const Queries>(std::move(*batch))](const Submit& submit) {
      cut_ += answer(queries, submit);
      progress.update("searching", answered += queries->batch.size(), 0, "patterns");
    };
  });
  if (cut_ > 0) {
    progress.note(
        fmt::format("{} cut short by --max-hits {}", counted(cut_, "pattern"), options_.max_hits));
  }
}

void Search::run_in_pages(const PageAnswer& answer) {
  run([&](const std::shared_ptr<const Queries>& queries, const Submit& submit) {
    submit({[&, queries](Page& page, unsigned thread) { cut_ += answer(*queries, thread, page); },
            print});
    return 0;
  });
}

}  // namespace runfold::cli
