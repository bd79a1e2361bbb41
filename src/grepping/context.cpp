#include "grepping/context.hpp"

#include <algorithm>

namespace runfold::grepping {

LineFinder::Next ContextAdder::add(const FoundLine& line) {
  const bool by_file = options_.by_file;
  const uint64_t number =
      by_file ? file_line_of(index_, line.document).number : line.start.lines + 1;
  if (number == 0) return LineFinder::Next::kDocument;
  const uint64_t first = line.document - (by_file ? std::min(number - 1, line.document) : 0);
  if (first != first_document_) {
    finish();
    first_document_ = first;
    window_.reset();
    next_ = by_file ? first : 0;
    matched_ = 0;
  }
  if (matched_ == options_.max_lines) return LineFinder::Next::kDocument;
  const uint64_t position = by_file ? line.document : line.start.bytes;
  add_after(position);
  add_before(position, number);
  sink_({line.document, number, line.text, true});
  next_ = position + 1 + (by_file ? 0 : line.text.size());
  number_ = number + 1;
  context_left_ = options_.after;
  return ++matched_ == options_.max_lines ? LineFinder::Next::kDocument : LineFinder::Next::kLine;
}

LineWindow& ContextAdder::window() {
  return window_ ? *window_ : window_.emplace(index_, first_document_.value_or(0));
}

bool ContextAdder::add_next() {
  if (options_.by_file) {
    if (next_ >= index_.document_count() || file_line_of(index_, next_).number != number_)
      return false;
    sink_({next_, number_++, index_.extract({next_, 0, index_.length(next_)}), false});
    ++next_;
    return true;
  }
  if (next_ >= window().length()) return false;
  const std::string_view text = window().line(next_);
  sink_({first_document_.value_or(0), number_++, text, false});
  next_ += text.size() + 1;
  return true;
}

void ContextAdder::add_after(uint64_t end) {
  while (context_left_ > 0 && next_ < end && add_next()) --context_left_;
  context_left_ = 0;
}

void ContextAdder::add_before(uint64_t position, uint64_t number) {
  uint64_t first = position;
  for (uint64_t i = 0; i < options_.before && first > next_; ++i, --number)
    first = options_.by_file ? first - 1 : window().line_start(first - 1);
  next_ = first;
  number_ = number;
  while (next_ < position && add_next()) {
  }
}

bool find_lines(const Index& index, const LineMatcher& matcher, const Scope& scope,
                const GrepOptions& options, bool needs_text, const LineSink& sink) {
  if (options.max_lines == 0) return false;
  ContextAdder context(index, options, sink);
  const LineFinder::Needs needs{.text = needs_text, .all_lines = options.max_lines == UINT64_MAX};
  LineFinder(index, matcher, scope, options, needs).run([&](const FoundLine& line) {
    return context.add(line);
  });
  context.finish();
  if (!context.has_found()) scope.explain_nothing();
  return context.has_found();
}

}  // namespace runfold::grepping
