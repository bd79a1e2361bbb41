#include "search/streaming_search.hpp"

#include <algorithm>
#include <utility>

#include "search/backtrack.hpp"
#include "search/seeds.hpp"
#include "search/verifier.hpp"

namespace runfold::search {
namespace {

/// One search with a fixed bound on the errors. Each step returns whether more is wanted.
class CandidateStream {
 public:
  CandidateStream(const Index& index, const Letters& letters, const AlignOptions& options,
                  uint64_t wanted)
      : index_(index),
        letters_(letters),
        options_(options),
        verifier_(index, letters, options),
        wanted_(wanted),
        chunk_(std::min(wanted, kLargeChunk)) {}

  bool search(const StrandQuery& query) {
    query_ = &query;
    const SeedPlan plan(index_, letters_, query.text, options_.errors);
    sure_votes_ = options_.errors == 0 && plan.covers_pattern() ? 1 : 0;
    if (plan.seeds().empty()) {
      add_every_place();
    } else if (!backtrack(plan)) {
      for (const SeedPlan::Seed& seed : plan.seeds()) {
        if (!add_seed(seed)) break;
      }
    }
    return verify();
  }

  [[nodiscard]] std::vector<Alignment> take() && { return std::move(found_); }

 private:
  static constexpr uint64_t kLargeChunk = 1 << 16;

  [[nodiscard]] bool wants_more() const noexcept { return found_.size() < wanted_; }

  /// Returns whether that has settled the query. The Lempel-Ziv kinds count too slowly to tell
  /// if it would pay.
  bool backtrack(const SeedPlan& plan) {
    constexpr uint64_t kSampledStrings = 256;
    if (!plan.is_unselective() || search_cost(index_) > 1) return false;
    std::vector<std::string> strings;
    for (const SeedPlan::Seed& seed : plan.seeds()) {
      std::ranges::move(spellings(index_, letters_, seed.letters, kSampledStrings),
                        std::back_inserter(strings));
    }
    return for_each_string_near(index_, letters_, query_->text, options_,
                                backtracking_budget(index_, strings),
                                [this](const std::string& one) { return add_hits(one, 0); });
  }

  bool add_seed(const SeedPlan::Seed& seed) {
    if (!letters_.has_degenerate(seed.letters)) return add_hits(seed.letters, seed.offset);
    for_each_string_near(index_, letters_, seed.letters, {}, UINT64_MAX,
                         [&](const std::string& one) { return add_hits(one, seed.offset); });
    return wants_more();
  }

  bool add_hits(std::string_view letters, uint64_t offset) {
    for (const Hit hit : index_.locate(letters, kVerbatim)) {
      if (!add({hit.document, static_cast<int64_t>(hit.offset - offset)})) return false;
    }
    return true;
  }

  void add_every_place() {
    const uint64_t shortest = query_->text.size() - (options_.edits ? options_.errors : 0);
    for (uint64_t document = 0; document < index_.document_count(); ++document) {
      const uint64_t length = index_.length(document);
      const uint64_t room = index_.is_circular(document) ? 1 : shortest;
      for (uint64_t start = 0; start + room <= length; ++start) {
        if (!add({document, static_cast<int64_t>(start)})) return;
      }
    }
  }

  bool add(Candidate candidate) {
    candidates_.push_back(candidate);
    return candidates_.size() < chunk_ || verify();
  }

  bool verify() {
    verifier_.verify(query_->text, query_->strand, candidates_, sure_votes_, found_);
    candidates_.clear();
    keep_best(found_, UINT64_MAX);
    chunk_ = std::min<uint64_t>(8 * chunk_, std::max<uint64_t>(kLargeChunk, found_.size()));
    return wants_more();
  }

  const Index& index_;
  const Letters& letters_;
  AlignOptions options_;
  Verifier verifier_;
  uint64_t wanted_;
  uint64_t chunk_;  // candidates to verify together
  const StrandQuery* query_ = nullptr;
  size_t sure_votes_ = 0;
  std::vector<Candidate> candidates_;
  std::vector<Alignment> found_;
};

}  // namespace

std::vector<Alignment> StreamingSearch::within(std::span<const StrandQuery> queries,
                                               uint64_t errors, uint64_t wanted) const {
  CandidateStream stream(index_, letters_, {errors, options_.edits, options_.iupac}, wanted);
  for (const StrandQuery& query : queries) {
    if (!stream.search(query)) break;
  }
  return std::move(stream).take();
}

// The best are known once some number of errors gives enough and the number below it does not.
// Exact hits are the cheapest, and come first. Allowing all errors then either stops early or is
// needed anyway. Bisection does the rest.
std::vector<Alignment> StreamingSearch::best(std::span<const StrandQuery> queries,
                                             uint64_t wanted) const {
  if (wanted == UINT64_MAX) return within(queries, options_.errors, wanted);
  std::vector<Alignment> kept;
  uint64_t open = 0;  // All alignments with fewer errors are known.
  for (uint64_t errors = 0;;) {
    const std::vector<Alignment> found = within(queries, errors, wanted);
    if (found.size() < wanted) open = errors + 1;
    kept.insert(kept.end(), found.begin(), found.end());
    keep_best(kept, wanted);
    const bool enough = kept.size() == wanted;
    const uint64_t worst =
        enough ? std::ranges::max(kept, {}, &Alignment::errors).errors : options_.errors + 1;
    if (open >= worst) return kept;
    errors = enough ? (open + worst) / 2 : options_.errors;
  }
}

std::vector<Alignment> StreamingSearch::any(std::span<const StrandQuery> queries) const {
  std::vector<Alignment> exact = within(queries, 0, 1);
  if (!exact.empty() || options_.errors == 0) return exact;
  return within(queries, options_.errors, 1);
}

bool keep_best(std::vector<Alignment>& alignments, uint64_t most) {
  std::ranges::sort(alignments);
  alignments.erase(std::unique(alignments.begin(), alignments.end()), alignments.end());
  if (alignments.size() <= most) return false;
  std::ranges::stable_sort(alignments, {}, &Alignment::errors);
  alignments.resize(most);
  std::ranges::sort(alignments);
  return true;
}

}  // namespace runfold::search
