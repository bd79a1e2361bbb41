#include "lz/parsing.hpp"

#include <algorithm>
#include <array>

#include "lz/extender.hpp"
#include "lz/first_visits.hpp"

namespace runfold::lz {
namespace {

using construct::PermutationScan;

/// Step t of the scan is the prefix of t symbols, and the symbol of its row is the one after it.
/// Calls `use(rank, t)` for the prefixes [from, to), after `target.prefetch(rank)`.
template <class Target, class Use>
void for_each_prefix(PermutationScan& scan, uint64_t from, uint64_t to, const Target& target,
                     Use use) {
  constexpr size_t kAhead = 24;
  while (from < to) {
    std::span<const PermutationScan::Step> steps = scan.from(from);
    steps = steps.first(std::min(steps.size(), to - from));
    for (size_t i = 0; i < steps.size(); ++i) {
      if (i + kAhead < steps.size()) target.prefetch(steps[i + kAhead].rank);
      use(steps[i].rank, from++);
    }
  }
}

/// Finds the phrases, and for each the prefixes that end with its source.
class Cutter {
 public:
  Cutter(PermutationScan& scan, uint64_t symbol_count, Rule rule)
      : scan_(scan),
        extender_(scan.rows(), symbol_count),
        rule_(rule),
        parsed_(scan.length()),
        phrase_ends_(rule == Rule::kLz77 ? 0 : scan.length()) {
    parsed_.insert(0);
  }

  /// Appends the phrase that starts at `start`, and gives the ranks for its source.
  Ranks cut(uint64_t start, Parsing& parsing, store::Buffer<uint64_t>& end_ranks) {
    const Source source = longest_source(start);
    const uint64_t end = start + source.length + 1;
    const PermutationScan::Step last = scan_.from(end - 1).front();
    Extender::SuffixRange match = source.match;
    extender_.extend(match, last);
    const uint64_t rank = scan_.rows().map(last.row, last.rank);
    parsing.cuts.push_back({end, 0, rank - match.before, scan_.rows().symbol(last.row)});
    for_each_prefix(scan_, start + 1, end, parsed_,
                    [this](uint64_t inside, uint64_t /*t*/) { parsed_.insert(inside); });
    parsed_.insert(rank);
    if (rule_ != Rule::kLz77) {
      phrase_ends_.insert(rank);
      end_ranks.push_back(rank);
    }
    return source.match.ranks(last);
  }

 private:
  static constexpr size_t kLongestStride = 1024;

  struct Source {
    uint64_t length;
    Extender::SuffixRange match;
  };

  /// Extends the match by strides, and asks only at the end of each whether it still occurs in the
  /// parsed text. Within the stride, the sources are then sought from its end.
  Source longest_source(uint64_t start) {
    const construct::Symbol lowest =
        rule_ == Rule::kLzEndDocuments ? construct::kFirstByte : construct::kSeparator;
    Extender::SuffixRange match = extender_.whole(scan_.from(start).front());
    Source best{0, match};
    for (uint64_t length = 0, stride = 16;; stride = std::min(2 * stride, kLongestStride)) {
      const std::span<const PermutationScan::Step> steps = scan_.from(start + length);
      const size_t most = std::min(stride, steps.size());
      size_t count = 0;
      for (; count < most && match.before + match.after > 1; ++count) {
        if (count + 16 < steps.size()) scan_.rows().prefetch(steps[count + 16].row);
        ranks_[count] = match.ranks(steps[count]);
        matches_[count] = match;
        if (scan_.rows().symbol(steps[count].row) < lowest) {
          choose(length, count + 1, best);
          return best;
        }
        extender_.extend(match, steps[count]);
      }
      if (!choose(length, count, best) || count < most) return best;
      length += count;
    }
  }

  /// Takes the longest source among the `count` matches from `length` on. Returns whether the last
  /// of them occurs in the parsed text.
  bool choose(uint64_t length, size_t count, Source& best) const {
    if (count == 0) return false;
    const auto occurs = [this](Ranks ranks) { return parsed_.meets(ranks); };
    const bool all = occurs(ranks_[count - 1]);
    if (!all) count = std::partition_point(&ranks_[0], &ranks_[count - 1], occurs) - ranks_.data();
    while (rule_ != Rule::kLz77 && count > 0 && !phrase_ends_.meets(ranks_[count - 1])) --count;
    if (count > 0) best = {length + count - 1, matches_[count - 1]};
    return all;
  }

  PermutationScan& scan_;
  Extender extender_;
  Rule rule_;
  RankSet parsed_;
  RankSet phrase_ends_;
  std::array<Ranks, kLongestStride> ranks_;
  std::array<Extender::SuffixRange, kLongestStride> matches_{};
};

}  // namespace

Parsing parse(const construct::Runs& reversed, Rule rule, const construct::RunOptions& options) {
  constexpr uint64_t kReportEvery = 1 << 20;
  PermutationScan scan(reversed, options.threads, options.wide);
  const uint64_t length = scan.length();
  Parsing parsing;
  store::Buffer<Ranks> sources;
  store::Buffer<uint64_t> end_ranks;
  {
    Cutter cutter(scan, reversed.symbol_count(), rule);
    for (uint64_t start = 0, report = 0; start < length; start = parsing.cuts.back().end) {
      if (start >= report) {
        options.on_progress("cutting phrases", start, length);
        report = start + kReportEvery;
      }
      sources.push_back(cutter.cut(start, parsing, end_ranks));
    }
  }

  FirstVisits visits(sources, length);
  const auto visit = [&](uint64_t rank, uint64_t end) { visits.visit(rank, end); };
  for (uint64_t from = 0; rule == Rule::kLz77 && from < length; from += kReportEvery) {
    options.on_progress("finding sources", from, length);
    for_each_prefix(scan, from, std::min(from + kReportEvery, length), visits, visit);
  }
  for (uint64_t i = 0; i < end_ranks.size(); ++i) visit(end_ranks[i], parsing.cuts[i].end);
  const store::Buffer<uint64_t> ends = std::move(visits).finish();
  for (uint64_t i = 0; i < parsing.size(); ++i) {
    if (parsing.copied(i) > 0) parsing.cuts[i].source_end = ends[i];
  }
  return parsing;
}

}  // namespace runfold::lz
