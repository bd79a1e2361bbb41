#include "search/document_grep.hpp"

#include <algorithm>

namespace runfold::search {

void DocumentGrep::add_hit(uint64_t offset) {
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

uint64_t DocumentGrep::scan_on(TextScanner& scanner) {
  const uint64_t from = scanned_;
  if (from >= window_.length() || matched_ == options_.max_lines) return 0;
  const uint64_t overlap = scanner.longest() - 1;
  const std::string_view text = window_.text_from(from, 2 * overlap + 1);
  if (const std::optional<size_t> match = scanner.find(text)) {
    add_hit(from + *match);
    scanned_ = std::max(next_, from + *match + 1);
  } else {
    const uint64_t end = from + text.size();
    scanned_ = end == window_.length() ? end : end - overlap;
  }
  return scanned_ - from;
}

void DocumentGrep::match_every_line() {
  while (next_ < window_.length() && matched_ < options_.max_lines) add_hit(next_);
}

void DocumentGrep::add_context_up_to(uint64_t end) {
  for (; context_left_ > 0 && next_ < end; --context_left_) report(false);
}

void DocumentGrep::report(bool matches) {
  const std::string_view text = window_.line(next_);
  sink_({document_, number_++, text, matches});
  next_ += text.size() + 1;
}

}  // namespace runfold::search
