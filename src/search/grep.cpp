#include "runfold/grep.hpp"

#include <algorithm>
#include <optional>

#include "runfold/error.hpp"
#include "search/line_window.hpp"

namespace runfold {
namespace {

using LineSink = std::function<void(const Line&)>;

/// Reports the lines of one document, given its hits in order.
class DocumentGrep {
 public:
  DocumentGrep(const Index& index, uint64_t document, const GrepOptions& options,
               const LineSink& sink)
      : window_(index, document), document_(document), options_(options), sink_(sink) {}

  [[nodiscard]] uint64_t document() const noexcept { return document_; }

  void add_hit(uint64_t offset) {
    if (offset < next_ || matched_ == options_.max_lines) return;
    const uint64_t start = window_.line_start(offset);
    add_context_up_to(start);
    uint64_t first = start;
    for (uint64_t i = 0; i < options_.before && first > next_; ++i) {
      first = window_.line_start(first - 1);
    }
    number_ += window_.newlines(next_, first);
    for (next_ = first; next_ < start;) report(false);
    report(true);
    ++matched_;
    context_left_ = options_.after;
  }

  void match_every_line() {
    while (next_ < window_.length() && matched_ < options_.max_lines) add_hit(next_);
  }

  void finish() { add_context_up_to(window_.length()); }

 private:
  void add_context_up_to(uint64_t end) {
    for (; context_left_ > 0 && next_ < end; --context_left_) report(false);
  }

  void report(bool matches) {
    const std::string_view text = window_.line(next_);
    sink_({document_, number_++, text, matches});
    next_ += text.size() + 1;
  }

  search::LineWindow window_;
  uint64_t document_;
  const GrepOptions& options_;
  const LineSink& sink_;
  uint64_t next_ = 0;  // the start of the first line after those reported
  uint64_t number_ = 1;
  uint64_t matched_ = 0;
  uint64_t context_left_ = 0;
};

}  // namespace

void grep(const Index& index, Index::Patterns patterns, const GrepOptions& options,
          const LineSink& sink) {
  for (const std::string_view pattern : patterns) {
    if (pattern.find('\n') != std::string_view::npos) {
      throw ArgumentError("no line holds a newline; give each line as a pattern of its own");
    }
  }
  if (std::ranges::any_of(patterns, &std::string_view::empty)) {
    for (uint64_t document = 0; document < index.document_count(); ++document) {
      if (index.content() == Content::kLines && index.length(document) == 0 &&
          options.max_lines > 0) {
        sink({document, 1, "", true});
      }
      DocumentGrep lines(index, document, options, sink);
      lines.match_every_line();
      lines.finish();
    }
    return;
  }
  std::optional<DocumentGrep> lines;
  const auto add_hits = [&](std::span<const Hit> hits) {
    for (const Hit hit : hits) {
      if (lines && lines->document() != hit.document) {
        lines->finish();
        lines.reset();
      }
      if (!lines) lines.emplace(index, hit.document, options, sink);
      lines->add_hit(hit.offset);
    }
  };
  index.locate_any(patterns, add_hits, {.strands = Strands::kForward});
  if (lines) lines->finish();
}

}  // namespace runfold
