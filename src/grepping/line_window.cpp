#include "grepping/line_window.hpp"

#include <algorithm>

namespace runfold::grepping {

void LineWindow::read_on() {
  const uint64_t from = end();
  const uint64_t count = std::min(stride_, length_ - from);
  text_.resize(text_.size() + count);
  index_.extract({document_, from, from + count}, std::span(text_).last(count));
  stride_ = std::min(2 * stride_, kMost);
}

void LineWindow::move_to(uint64_t offset) {
  if (offset < begin_ || offset >= end() + stride_) {
    begin_ = offset - std::min(offset - first_, kLeast);
    stride_ = 2 * kLeast;
    text_.clear();
  } else if (offset - begin_ > 4 * kMost) {
    const uint64_t dropped = std::min(offset - kMost, end()) - begin_;
    text_.erase(0, dropped);
    begin_ += dropped;
  }
  while (end() <= offset) read_on();
}

uint64_t LineWindow::line_start(uint64_t offset) {
  move_to(offset);
  for (uint64_t unseen = offset - begin_;;) {
    const size_t newline = std::string_view(text_).substr(0, unseen).rfind('\n');
    if (newline != std::string::npos) return begin_ + newline + 1;
    if (begin_ == first_) return first_;
    unseen = std::min(begin_ - first_, text_.size());
    text_.insert(0, index_.extract({document_, begin_ - unseen, begin_}));
    begin_ -= unseen;
  }
}

std::string_view LineWindow::line(uint64_t start) {
  move_to(start);
  const uint64_t from = start - begin_;
  size_t newline = text_.find('\n', from);
  while (newline == std::string::npos && end() < length_) {
    const size_t seen = text_.size();
    read_on();
    newline = text_.find('\n', seen);
  }
  return std::string_view(text_).substr(from, newline - from);
}

uint64_t LineWindow::newlines(uint64_t begin, uint64_t end) const {
  const uint64_t held_from = std::clamp(begin_, begin, end);
  if (end > this->end()) return index_.count_newlines({document_, begin, end});
  const char* held = text_.data() + (std::max(held_from, begin_) - begin_);
  return index_.count_newlines({document_, begin, held_from}) +
         std::count(held, held + (end - held_from), '\n');
}

}  // namespace runfold::grepping
