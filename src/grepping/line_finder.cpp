#include "grepping/line_finder.hpp"

#include <algorithm>
#include <utility>

namespace runfold::grepping {

using history::kNone;
using history::LinePlace;

LineFinder::LineFinder(const Index& index, const LineMatcher& matcher, const Scope& scope,
                       const GrepOptions& options, Needs needs)
    : index_(index),
      matcher_(matcher),
      scope_(scope),
      options_(options),
      history_(scope.history()),
      needs_(std::move(needs)),
      regions_(index, matcher, [this] { return bytes_to_scan(); }),
      take_read_([this](LinePlace start, std::string_view text) { return add_read(start, text); }) {
  index.require_text();
  if (history_ == nullptr) return;
  last_users_.resize(history_->firsts.size());
  is_let_go_.resize(last_users_.size());
  for (uint32_t version = 0; version < last_users_.size(); ++version) {
    if (const uint32_t base = base_of(version); base != kNone) last_users_[base] = version;
  }
}

uint32_t LineFinder::base_of(uint32_t version) const noexcept {
  if (version == kNone || !scope_.has_version(version)) return kNone;
  const auto base = static_cast<uint32_t>(history_->bases[version] - 1);
  return base != kNone && scope_.has_version(base) ? base : kNone;
}

uint64_t LineFinder::bytes_to_scan() const {
  constexpr uint64_t kCostOfRegion = 256;
  if (history_ == nullptr || index_.content() == Content::kLines)
    return index_.stats().length + kCostOfRegion * index_.document_count();
  uint64_t bytes = 0;
  for (uint64_t i = scope_.next(0); i < index_.document_count(); i = scope_.next(i + 1)) {
    const uint32_t version = scope_.version_of(i);
    const std::string_view delta = base_of(version) == kNone ? "" : history_->deltas[version];
    history_->blaming([&] {
      for (history::DeltaReader steps(delta, index_.length(i)); !steps.at_end();)
        bytes += steps.next().fresh.bytes + kCostOfRegion;
    });
  }
  return bytes;
}

void LineFinder::run(const Sink& sink) {
  sink_ = &sink;
  const uint64_t count = index_.document_count();
  for (uint64_t document = 0; next_ != Next::kStop; ++document) {
    document = regions_.next_document(document);
    if (document >= count) break;
    if (options_.on_progress) options_.on_progress(document, count);
    if (scope_.has(document)) search_document(document);
  }
}

void LineFinder::search_document(uint64_t document) {
  const uint32_t version = scope_.version_of(document);
  const bool is_base = version != kNone && last_users_[version] != 0;
  while (version != kNone && !held_.empty() && held_.begin()->first.first < version)
    held_bytes_ -= held_.extract(held_.begin()).mapped().bytes();
  document_ = document;
  next_ = Next::kLine;
  is_holding_ = is_base;
  const uint64_t length = index_.length(document);
  if (scope_.skips(document)) {
    is_holding_ = false;
  } else if (const uint32_t base = base_of(version); base != kNone && !is_let_go_[base]) {
    follow_delta(version, base);
  } else if (length > 0) {
    regions_.search(document, {}, length, take_read_);
  } else if (index_.content() == Content::kLines && matcher_.takes("")) {
    add_read({}, "");
  }
  if (is_base) is_let_go_[version] = !is_holding_;
  if (lines_.entries.empty()) return;
  HeldLines lines = std::exchange(lines_, {});
  if (!is_holding_) return;
  held_bytes_ += lines.bytes();
  held_.emplace(std::pair(last_users_[version], version), std::move(lines));
}

void LineFinder::follow_delta(uint32_t version, uint32_t base) {
  const auto held = held_.find({last_users_[base], base});
  if (held != held_.end() && is_holding_) {
    lines_.entries.reserve(held->second.entries.size());
    lines_.texts.reserve(held->second.texts.size());
  }
  LinePlace place;
  history::DeltaReader steps(history_->deltas[version], index_.length(document_));
  while (!steps.at_end()) {
    history::DeltaStep step;
    history_->blaming([&] { step = steps.next(); });
    if (!regions_.search(document_, place, place.bytes + step.fresh.bytes, take_read_)) return;
    place = {place.bytes + step.fresh.bytes, place.lines + step.fresh.lines};
    if (held != held_.end() && !copy_lines(held->second, step, place)) return;
    place = {place.bytes + step.copied.bytes, place.lines + step.copied.lines};
  }
}

bool LineFinder::copy_lines(const HeldLines& base, const history::DeltaStep& step, LinePlace to) {
  const std::vector<HeldLines::Entry>& all = base.entries;
  auto entry = std::ranges::lower_bound(all, step.source.bytes, {},
                                        [](const auto& one) { return one.start.bytes; });
  for (; entry != all.end() && entry->start.bytes - step.source.bytes < step.copied.bytes;
       ++entry) {
    const uint64_t begin = entry == all.begin() ? 0 : entry[-1].text_end;
    const LinePlace start{to.bytes + (entry->start.bytes - step.source.bytes),
                          to.lines + (entry->start.lines - step.source.lines)};
    if (!add(start, {base.texts.data() + begin, entry->text_end - begin}, entry->value))
      return false;
  }
  return true;
}

bool LineFinder::add_read(LinePlace start, std::string_view text) {
  return add(start, needs_.text ? text : "", needs_.value ? needs_.value(text) : 0);
}

bool LineFinder::add(LinePlace start, std::string_view text, uint64_t value) {
  if (next_ == Next::kLine) next_ = (*sink_)({document_, start, text, value});
  is_holding_ = is_holding_ && next_ != Next::kStop &&
                held_bytes_ + lines_.bytes() + text.size() < needs_.most_held_bytes;
  if (is_holding_) {
    lines_.texts += text;
    lines_.entries.push_back({start, value, lines_.texts.size()});
  }
  return is_holding_ || next_ == Next::kLine;
}

}  // namespace runfold::grepping
