// With k errors, one of k + 1 pieces of a pattern occurs unchanged. Their hits are the candidates,
// unless the pieces are so short that finding the whole matches in the index is less work.

#include "runfold/align.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "alphabet/strands.hpp"
#include "runfold/error.hpp"
#include "runfold/limits.hpp"
#include "search/backtrack.hpp"
#include "search/verifier.hpp"

namespace runfold {
namespace search {
namespace {

/// A pattern on one strand.
struct Query {
  size_t pattern;
  Strand strand;
  std::string text;
  size_t sure_votes = 0;
  size_t seeds_end = 0;
};

class BatchAligner {
 public:
  BatchAligner(const Index& index, const AlignOptions& options, const AlignmentSink& sink)
      : index_(index),
        options_(options),
        sink_(sink),
        stranded_(index.alphabet(), options.strands),
        letters_(index, options.iupac),
        verifier_(index, letters_, options) {}

  void add(size_t number, std::string_view pattern) {
    stranded_.assign({&pattern, 1});
    for (size_t i = 0; i < stranded_.strands(); ++i) {
      add_query(
          {number, stranded_.strand_of(i), letters_.folded(std::string(stranded_.queries()[i]))});
    }
    if (seeds_.size() >= kSeedsAtOnce) flush();
  }

  void flush() {
    const std::vector<std::string_view> views(seeds_.begin(), seeds_.end());
    const auto gather = [this](size_t seed, std::span<const Hit> hits) {
      while (queries_[finished_].seeds_end <= seed) finish_query();
      for (const Hit hit : hits) {
        candidates_.push_back({hit.document, static_cast<int64_t>(hit.offset - offsets_[seed])});
      }
    };
    index_.locate(views, gather, {Strands::kForward, enough()});
    while (finished_ < queries_.size()) finish_query();
    queries_.clear();
    seeds_.clear();
    offsets_.clear();
    finished_ = 0;
  }

  [[nodiscard]] uint64_t patterns_cut() const noexcept { return patterns_cut_; }

 private:
  static constexpr size_t kSeedsAtOnce = 1000;
  static constexpr uint64_t kSelectiveLength = 16;
  static constexpr uint64_t kFewHits = 200;

  /// Of seeds, and of the hits of each. Without errors every hit is a result, and one beyond the
  /// limit shows that a pattern was cut.
  [[nodiscard]] uint64_t enough() const noexcept {
    return options_.errors == 0 && options_.max_hits < UINT64_MAX ? options_.max_hits + 1
                                                                  : UINT64_MAX;
  }

  void add_seeds(std::vector<std::string> strings, uint64_t offset) {
    std::ranges::move(strings, std::back_inserter(seeds_));
    offsets_.resize(seeds_.size(), offset);
  }

  void add_query(Query query) {
    const size_t first_seed = seeds_.size();
    const uint64_t pieces = options_.errors + 1;
    const uint64_t length = query.text.size();
    for (uint64_t i = 0; i < pieces; ++i) {
      const uint64_t begin = i * length / pieces;
      std::string piece = query.text.substr(begin, (i + 1) * length / pieces - begin);
      auto strings = letters_.has_degenerate(piece)
                         ? strings_near(index_, letters_, piece, {.max_hits = enough()}, UINT64_MAX)
                         : std::nullopt;
      add_seeds(strings ? std::move(*strings) : std::vector{std::move(piece)}, begin);
    }
    if (!options_.edits || options_.errors == 0) query.sure_votes = pieces;
    if (pieces > 1 && length / pieces < kSelectiveLength) {
      const std::vector<std::string_view> views(seeds_.data() + first_seed,
                                                seeds_.data() + seeds_.size());
      const std::vector<uint64_t> counts = index_.count(views, {.strands = Strands::kForward});
      const uint64_t hits = std::reduce(counts.begin(), counts.end());
      auto strings = hits <= kFewHits ? std::nullopt
                                      : strings_near(index_, letters_, query.text,
                                                     {options_.errors, options_.edits},
                                                     2 * hits / search_cost(index_));
      if (strings) {
        seeds_.resize(first_seed);
        offsets_.resize(first_seed);
        add_seeds(std::move(*strings), 0);
        query.sure_votes = 0;
      }
    }
    query.seeds_end = seeds_.size();
    queries_.push_back(std::move(query));
  }

  void finish_query() {
    const Query& query = queries_[finished_++];
    verifier_.verify(query.text, query.strand, candidates_, query.sure_votes, found_);
    candidates_.clear();
    if (finished_ < queries_.size() && queries_[finished_].pattern == query.pattern) return;
    std::ranges::sort(found_);
    found_.erase(std::unique(found_.begin(), found_.end()), found_.end());
    if (found_.size() > options_.max_hits) {
      std::ranges::stable_sort(found_, {}, &Alignment::errors);
      found_.resize(options_.max_hits);
      std::ranges::sort(found_);
      ++patterns_cut_;
    }
    sink_(query.pattern, found_);
    found_.clear();
  }

  const Index& index_;
  const AlignOptions& options_;
  const AlignmentSink& sink_;
  alphabet::StrandedPatterns stranded_;
  Letters letters_;
  Verifier verifier_;
  std::vector<Query> queries_;
  std::vector<std::string> seeds_;
  std::vector<uint64_t> offsets_;  // of each seed in its query
  size_t finished_ = 0;
  std::vector<Candidate> candidates_;
  std::vector<Alignment> found_;
  uint64_t patterns_cut_ = 0;
};

}  // namespace
}  // namespace search

uint64_t most_errors(uint64_t pattern_length) noexcept {
  if (pattern_length == 0) return 0;
  return std::min(pattern_length - 1, std::max<uint64_t>(4, pattern_length / 8));
}

uint64_t align(const Index& index, Index::Patterns patterns, const AlignOptions& options,
               const AlignmentSink& sink) {
  for (const std::string_view pattern : patterns) {
    if (pattern.empty() || pattern.size() > limits::kPatternLength / 2) {
      throw ArgumentError(fmt::format("a pattern to align must have from 1 to {} letters",
                                      limits::kPatternLength / 2));
    }
    if (options.errors > most_errors(pattern.size())) {
      throw ArgumentError(fmt::format(
          "{} errors are too many for a pattern of {} letters, as nearly every place could match; "
          "allow at most {}",
          options.errors, pattern.size(), most_errors(pattern.size())));
    }
  }
  search::BatchAligner aligner(index, options, sink);
  for (size_t i = 0; i < patterns.size(); ++i) aligner.add(i, patterns[i]);
  aligner.flush();
  return aligner.patterns_cut();
}

std::string cigar(const Index& index, std::string_view pattern, const Alignment& alignment,
                  const AlignOptions& options) {
  // One error in the same length is a substitution, as gaps then come in pairs.
  if (!options.edits ||
      (alignment.errors <= 1 && alignment.end - alignment.begin == pattern.size())) {
    return fmt::format("{}M", pattern.size());
  }
  const search::Letters letters(index, options.iupac);
  const std::string query =
      letters.folded(alphabet::on_strand(index.alphabet(), pattern, alignment.strand));
  return search::Aligner(letters, options)
      .cigar(query,
             letters.folded(index.extract({alignment.document, alignment.begin, alignment.end})));
}

}  // namespace runfold
