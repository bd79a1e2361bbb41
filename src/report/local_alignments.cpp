#include <fmt/core.h>

#include <mutex>

#include "report/local_format.hpp"
#include "report/sam_names.hpp"
#include "runfold/error.hpp"
#include "runfold/groups.hpp"
#include "search/pattern_advisor.hpp"

namespace runfold {
namespace report {
namespace {

LocalWriter chosen_writer(const Index& index, const LocalOptions& options,
                          const LocalStyle& style) {
  const bool alleles = options.goal == LocalGoal::kAlleles;
  if (style.format == LocalFormat::kSam) return local_sam_writer(index, alleles, style.read_group);
  if (!style.read_group.empty()) throw ArgumentError("only SAM has read groups");
  return style.format == LocalFormat::kPaf ? local_paf_writer(index, alleles)
                                           : blast_writer(index, alleles, options.scores);
}

/// Counts queries on several threads, and names the first of them in bytewise order.
class QueryTally {
 public:
  void add(std::string_view name) {
    const std::lock_guard lock(mutex_);
    if (count_++ == 0 || name < least_) least_ = name;
  }

  [[nodiscard]] bool empty() const noexcept { return count_ == 0; }

  [[nodiscard]] std::string describe() const {
    return count_ == 1
               ? fmt::format("1 query ({})", search::quoted_name(least_))
               : fmt::format("{} queries (such as {})", count_, search::quoted_name(least_));
  }

 private:
  std::mutex mutex_;
  uint64_t count_ = 0;
  std::string least_;
};

}  // namespace
}  // namespace report

void write_local_alignments(const Index& index, const PatternSource& queries,
                            const LocalOptions& options, const LocalStyle& style,
                            const Output& output) {
  const bool is_sam = style.format == LocalFormat::kSam;
  LocalOptions used = options;
  if (is_sam && used.goal == LocalGoal::kBest) used.goal = LocalGoal::kSplit;
  const auto search = style.mates ? align_mates : align_locally;
  search(index, {}, used, [](size_t /*query*/, const LocalResult& /*result*/) {});  // its checks
  report::BatchRunner runner(index, queries, output);
  const report::LocalWriter writer = report::chosen_writer(index, used, style);
  if (!writer.header.empty()) output.sink(writer.header);

  if (output.on_message && style.format != LocalFormat::kBlast) {
    if (const std::optional<std::string> warning = warning_for_contigs(index))
      output.on_message("mapping qualities miss the repeats between records, as " + *warning);
  }

  report::QueryTally limited;
  report::QueryTally too_short;
  const auto answer = [&](const report::QueryBatch& batch, const report::Formatting& to) {
    const auto write = [&](size_t i, const LocalResult& result, const LocalResult* mate) {
      writer.write({batch.all.name(mate != nullptr ? i - i % 2 : i), batch.letters[i],
                    batch.all.qualities(i), result, mate, i % 2 == 1},
                   to);
      if (result.limited) limited.add(batch.all.name(i));
      if (result.too_short) too_short.add(batch.all.name(i));
    };
    LocalResult first_mate;
    search(index, batch.letters, used, [&](size_t i, const LocalResult& result) {
      if (!style.mates) return write(i, result, nullptr);
      if (i % 2 == 0) {
        first_mate = result;
        return;
      }
      write(i - 1, first_mate, &result);
      write(i, result, &first_mate);
    });
  };
  runner.run_reads(answer, is_sam ? report::watch_sam_names(index, output, style.mates)
                                  : report::BatchRunner::Watcher());
  if (!output.on_message) return;
  if (!too_short.empty()) {
    output.on_message(fmt::format("{} not searched: shorter than a seed, which has {} letters",
                                  too_short.describe(),
                                  options.seed_length.value_or(LocalOptions::kShortestSeed)));
  }
  if (!limited.empty()) {
    output.on_message(fmt::format(
        "{} reached the bound on repeats, so alignments may be missing; PAF and SAM mark them with "
        "lm:i:1, and --max-places raises the bound",
        limited.describe()));
  }
}

}  // namespace runfold
