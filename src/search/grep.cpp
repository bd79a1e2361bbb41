// The index gives hits in no useful order, so all must be sorted before the first line is known.
// With many hits, a scan of the text gives lines sooner and needs no memory. grep therefore scans
// for about as long as the hits would take, and asks the index only for what is left.

#include "runfold/grep.hpp"

#include <algorithm>
#include <memory>
#include <numeric>

#include "runfold/error.hpp"
#include "search/document_grep.hpp"
#include "search/seeds.hpp"

namespace runfold {
namespace search {
namespace {

class CollectionGrep {
 public:
  CollectionGrep(const Index& index, Index::Patterns patterns, const GrepOptions& options,
                 const LineSink& sink)
      : index_(index), patterns_(patterns), options_(options), sink_(sink) {
    go_to(0);
  }

  void run() {
    if (!has_at_most(kFewHits) && scan_while_cheaper()) return;
    index_.locate_any(patterns_, [this](std::span<const Hit> hits) { add_hits(hits); },
                      {.strands = Strands::kForward});
    lines_->finish();
  }

 private:
  static constexpr uint64_t kFewHits = 1 << 13;

  /// The Lempel-Ziv kinds count hit by hit, and must be told when to stop.
  [[nodiscard]] bool has_at_most(uint64_t most) const {
    SearchOptions options{.strands = Strands::kForward};
    if (search_cost(index_) == 1) {
      const std::vector<uint64_t> counts = index_.count(patterns_, options);
      return std::reduce(counts.begin(), counts.end()) <= most;
    }
    uint64_t seen = 0;
    for (const std::string_view pattern : patterns_) {
      options.max_hits = most + 1 - seen;
      seen += std::ranges::distance(index_.locate(pattern, options));
      if (seen > most) return false;
    }
    return true;
  }

  /// Returns whether the scan has reached the end. Where scanning is fast, it does so rather than
  /// let the sorted hits take more than some tens of megabytes.
  bool scan_while_cheaper() {
    constexpr uint64_t kMostHits = 1 << 21;
    constexpr size_t kFewPatterns = 16;
    const bool has_text = index_.stats().has_text;
    const bool fast = has_text && patterns_.size() <= kFewPatterns;
    const uint64_t bytes_a_hit = !fast ? 4 : patterns_.size() == 1 ? 128 : 32;
    TextScanner scanner(index_, patterns_);
    for (uint64_t hits = kFewHits;; hits *= 4) {
      if (scan(scanner, hits * bytes_a_hit)) return true;
      if ((4 * hits <= kMostHits || !fast) && has_at_most(4 * hits)) return false;
    }
  }

  /// Scans about this many more bytes, and returns whether it has reached the end.
  bool scan(TextScanner& scanner, uint64_t bytes) {
    constexpr uint64_t kCostOfDocument = 256;
    for (uint64_t spent = 0; spent < bytes;) {
      const uint64_t scanned = lines_->scan_on(scanner);
      spent += scanned == 0 ? kCostOfDocument : scanned;
      if (scanned > 0) continue;
      if (lines_->document() + 1 == index_.document_count()) {
        lines_->finish();
        return true;
      }
      go_to(lines_->document() + 1);
    }
    return false;
  }

  void add_hits(std::span<const Hit> hits) {
    for (const Hit hit : hits) {
      if (hit.document > lines_->document()) go_to(hit.document);
      if (hit.document == lines_->document()) lines_->add_hit(hit.offset);
    }
  }

  void go_to(uint64_t document) {
    if (lines_) lines_->finish();
    lines_ = std::make_unique<DocumentGrep>(index_, document, options_, sink_);
  }

  const Index& index_;
  Index::Patterns patterns_;
  const GrepOptions& options_;
  const LineSink& sink_;
  std::unique_ptr<DocumentGrep> lines_;
};

void grep_every_line(const Index& index, const GrepOptions& options, const LineSink& sink) {
  for (uint64_t document = 0; document < index.document_count(); ++document) {
    if (index.content() == Content::kLines && index.length(document) == 0 &&
        options.max_lines > 0) {
      sink({document, 1, "", true});
    }
    DocumentGrep lines(index, document, options, sink);
    lines.match_every_line();
    lines.finish();
  }
}

}  // namespace
}  // namespace search

void grep(const Index& index, Index::Patterns patterns, const GrepOptions& options,
          const search::LineSink& sink) {
  for (const std::string_view pattern : patterns) {
    if (pattern.find('\n') != std::string_view::npos) {
      throw ArgumentError("no line holds a newline; give each line as a pattern of its own");
    }
  }
  if (std::ranges::any_of(patterns, &std::string_view::empty)) {
    search::grep_every_line(index, options, sink);
  } else {
    index.require_samples();
    const Index stored = index.as_stored();
    search::CollectionGrep(stored, patterns, options, sink).run();
  }
}

}  // namespace runfold
