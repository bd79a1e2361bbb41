#include "search/batch_aligner.hpp"

#include <algorithm>
#include <utility>

#include "search/backtrack.hpp"

namespace runfold::search {
namespace {

uint64_t alignments_wanted(const AlignOptions& options, Goal goal) noexcept {
  if (goal == Goal::kAny) return 1;
  return options.max_hits >= UINT64_MAX / 2 ? UINT64_MAX : options.max_hits + 1;
}

uint64_t hits_to_gather(uint64_t wanted, uint64_t errors) noexcept {
  constexpr uint64_t kCheapCandidates = 256;
  return errors == 0 ? wanted : std::max(wanted, kCheapCandidates);
}

}  // namespace

BatchAligner::BatchAligner(const Index& index, const AlignOptions& options, Goal goal, Sink sink)
    : index_(index),
      options_(options),
      goal_(goal),
      sink_(std::move(sink)),
      wanted_(alignments_wanted(options, goal)),
      seed_limit_(hits_to_gather(wanted_, options.errors)),
      stranded_(index.alphabet(), options.strands),
      letters_(index, options.iupac),
      verifier_(index, letters_, options) {}

void BatchAligner::run(Index::Patterns patterns) {
  constexpr size_t kSeedsAtOnce = 1000;
  for (size_t pattern = 0; pattern < patterns.size(); ++pattern) {
    stranded_.assign(patterns.subspan(pattern, 1));
    for (size_t i = 0; i < stranded_.strands(); ++i) {
      add_query(pattern,
                {stranded_.strand_of(i), letters_.folded(std::string(stranded_.queries()[i]))});
    }
    if (seeds_.size() >= kSeedsAtOnce) flush();
  }
  flush();
}

void BatchAligner::add_query(size_t pattern, StrandQuery query) {
  const size_t first_seed = seeds_.size();
  const SeedPlan plan(index_, letters_, query.text, options_.errors);
  Progress progress{.pattern = pattern, .streamed = !add_seeds(plan)};
  if (progress.streamed) drop_seeds_from(first_seed);
  if ((!options_.edits || options_.errors == 0) && plan.covers_pattern()) {
    progress.sure_votes = plan.seeds().size();
  }
  if (wanted_ == UINT64_MAX && !progress.streamed && plan.is_unselective()) {
    const uint64_t budget = backtracking_budget(index_, std::span(seeds_).subspan(first_seed));
    if (auto strings = strings_near(index_, letters_, query.text, options_, budget)) {
      drop_seeds_from(first_seed);
      add_strings(std::move(*strings), 0);
      progress.sure_votes = 0;
    }
  }
  progress.seeds_end = seeds_.size();
  progress_.push_back(progress);
  queries_.push_back(std::move(query));
}

bool BatchAligner::add_seeds(const SeedPlan& plan) {
  const uint64_t too_many = wanted_ == UINT64_MAX ? 1 << 14 : 16;
  for (const SeedPlan::Seed& seed : plan.seeds()) {
    std::vector<std::string> strings = spellings(index_, letters_, seed.letters, too_many);
    if (strings.size() == too_many) return false;
    add_strings(std::move(strings), seed.offset);
  }
  return !plan.seeds().empty();
}

void BatchAligner::add_strings(std::vector<std::string> strings, uint64_t offset) {
  std::ranges::move(strings, std::back_inserter(seeds_));
  offsets_.resize(seeds_.size(), offset);
}

void BatchAligner::drop_seeds_from(size_t first) {
  seeds_.resize(first);
  offsets_.resize(first);
}

void BatchAligner::flush() {
  const std::vector<std::string_view> views(seeds_.begin(), seeds_.end());
  seed_hits_.assign(seeds_.size(), 0);
  SearchOptions options = kVerbatim;
  options.max_hits = seed_limit_;
  index_.locate(
      views, [this](size_t seed, std::span<const Hit> hits) { gather(seed, hits); }, options);
  while (finished_ < queries_.size()) finish_query();
  queries_.clear();
  progress_.clear();
  drop_seeds_from(0);
  finished_ = 0;
}

void BatchAligner::gather(size_t seed, std::span<const Hit> hits) {
  while (progress_[finished_].seeds_end <= seed) finish_query();
  Progress& progress = progress_[finished_];
  // If each hit is an alignment, those up to the limit are enough.
  const bool hits_are_results = options_.errors == 0 && progress.sure_votes == 1;
  seed_hits_[seed] += hits.size();
  progress.streamed |= seed_hits_[seed] == seed_limit_ && !hits_are_results;
  if (progress.streamed) return;
  for (const Hit hit : hits) {
    candidates_.push_back({hit.document, static_cast<int64_t>(hit.offset - offsets_[seed])});
  }
}

void BatchAligner::finish_query() {
  const StrandQuery& query = queries_[finished_];
  const Progress& progress = progress_[finished_++];
  streamed_ |= progress.streamed;
  if (!streamed_) {
    verifier_.verify(query.text, query.strand, candidates_, progress.sure_votes, found_);
  }
  candidates_.clear();
  if (finished_ % stranded_.strands() != 0) return;
  if (std::exchange(streamed_, false)) {
    const auto strands = std::span(queries_).first(finished_).last(stranded_.strands());
    const StreamingSearch search(index_, letters_, options_);
    found_ = goal_ == Goal::kAny ? search.any(strands) : search.best(strands, wanted_);
  }
  const bool cut = keep_best(found_, options_.max_hits);
  sink_(progress.pattern, found_, cut && goal_ == Goal::kBest);
  found_.clear();
}

}  // namespace runfold::search
