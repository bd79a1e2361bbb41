#include "grepping/region_search.hpp"

#include <algorithm>

#include "grepping/hit_count.hpp"
#include "grepping/line_window.hpp"

namespace runfold::grepping {

RegionSearch::RegionSearch(const Index& index, const LineMatcher& matcher,
                           const std::function<uint64_t()>& bytes_to_scan)
    : index_(index), matcher_(matcher), literals_(matcher.literals(index)) {
  constexpr uint64_t kFewHits = 1 << 12;
  constexpr uint64_t kHitsAtOnce = 1 << 16;  // that delay the first line by too little to notice
  constexpr uint64_t kMostHits = 1 << 21;
  constexpr uint64_t kHeadStart = 16;
  if (!literals_) return;
  index.require_samples();
  const uint64_t hits = hit_count(index, *literals_);
  if (hits <= kFewHits) {
    bytes_before_locating_ = 0;
  } else if (hits <= kMostHits) {
    const uint64_t cost = hits * (index.stats().has_text ? matcher.bytes_a_hit() : 4);
    if (cost < bytes_to_scan())
      bytes_before_locating_ = hits <= kHitsAtOnce ? 0 : cost / kHeadStart;
  }
}

void RegionSearch::locate_if_due() {
  if (has_located_ || scanned_ < bytes_before_locating_ || !literals_) return;
  const auto keep = [&](std::span<const Hit> hits) {
    hits_.insert(hits_.end(), hits.begin(), hits.end());
  };
  index_.locate_any(views_of(*literals_), keep, kAsWritten);
  has_located_ = true;
}

uint64_t RegionSearch::next_document(uint64_t document) {
  locate_if_due();
  if (!has_located_) return document;
  while (next_hit_ < hits_.size() && hits_[next_hit_].document < document) ++next_hit_;
  return next_hit_ < hits_.size() ? hits_[next_hit_].document : index_.document_count();
}

bool RegionSearch::search(uint64_t document, history::LinePlace start, uint64_t end,
                          const Sink& sink) {
  while (start.bytes < end) {
    locate_if_due();
    if (has_located_) return visit_hits(document, start, end, sink);
    if (!scan_on(document, start, end, sink)) return false;
  }
  return true;
}

bool RegionSearch::scan_on(uint64_t document, history::LinePlace& start, uint64_t end,
                           const Sink& sink) {
  constexpr uint64_t kLeast = 4 << 10;
  constexpr uint64_t kMost = 1 << 20;
  const uint64_t left = end - start.bytes;
  uint64_t size = 0;
  for (uint64_t held = 0; size == 0;) {
    const uint64_t more =
        std::min(left - held, std::max(held, std::clamp(start.bytes, kLeast, kMost)));
    if (text_.size() < held + more) text_.resize(held + more);
    index_.extract({document, start.bytes + held, start.bytes + held + more},
                   std::span(text_).subspan(held));
    held += more;
    size = held == left ? held : std::string_view(text_.data(), held).rfind('\n') + 1;
  }
  const std::string_view text(text_.data(), size);
  scanned_ += size;

  bool goes_on = true;
  size_t counted = 0;
  const auto count_up_to = [&](size_t offset) {
    start.lines += history::count_lines(text.substr(counted, offset - counted));
    counted = offset;
  };
  matcher_.for_each_taken(text, [&](Match line) {
    count_up_to(line.begin);
    return goes_on = sink({start.bytes + line.begin, start.lines},
                          text.substr(line.begin, line.end - line.begin));
  });
  if (size < left) count_up_to(size);
  start.bytes += size;
  return goes_on;
}

bool RegionSearch::visit_hits(uint64_t document, history::LinePlace start, uint64_t end,
                              const Sink& sink) {
  std::optional<LineWindow> window;
  for (uint64_t unseen = start.bytes; next_hit_ < hits_.size(); ++next_hit_) {
    const Hit hit = hits_[next_hit_];
    if (hit < Hit(document, unseen)) continue;
    if (hit >= Hit(document, end)) break;
    if (!window) window.emplace(index_, document);
    const uint64_t begin = std::max(window->line_start(hit.offset), start.bytes);
    const std::string_view text = window->line(begin);
    unseen = begin + text.size() + 1;
    if (!matcher_.takes(text)) continue;
    start = {begin, start.lines + window->newlines(start.bytes, begin)};
    if (!sink(start, text)) return false;
  }
  return true;
}

}  // namespace runfold::grepping
