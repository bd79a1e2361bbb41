#include "grepping/region_search.hpp"

#include <algorithm>

#include "grepping/line_window.hpp"
#include "grepping/literal_hits.hpp"

namespace runfold::grepping {

bool RegionSearch::scan_on(uint64_t document, history::LinePlace& start, uint64_t end,
                           const RegionSink& sink) {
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
  const history::LinePlace first = start;
  start = {first.bytes + size, first.lines + (size < left ? history::count_lines(text) : 0)};
  return scan(text, first, sink);
}

bool RegionSearch::scan(std::string_view text, history::LinePlace start,
                        const RegionSink& sink) const {
  bool goes_on = true;
  size_t counted = 0;
  matcher_.for_each_taken(text, [&](Match line) {
    start.lines += history::count_lines(text.substr(counted, line.begin - counted));
    counted = line.begin;
    return goes_on = sink({start.bytes + line.begin, start.lines},
                          text.substr(line.begin, line.end - line.begin));
  });
  return goes_on;
}

bool RegionSearch::visit(std::span<const Hit> hits, history::LinePlace start, uint64_t end,
                         const RegionSink& sink) const {
  auto hit = std::ranges::lower_bound(hits, start.bytes, {}, &Hit::offset);
  if (hit == hits.end() || hit->offset >= end) return true;
  LineWindow window(index_, hit->document, start.bytes, end);
  for (uint64_t unseen = start.bytes; hit != hits.end() && hit->offset < end; ++hit) {
    if (hit->offset < unseen) continue;
    const uint64_t begin = window.line_start(hit->offset);
    const std::string_view text = window.line(begin);
    unseen = begin + text.size() + 1;
    if (!matcher_.takes(text)) continue;
    start = {begin, start.lines + window.newlines(start.bytes, begin)};
    if (!sink(start, text)) return false;
  }
  return true;
}

HitPlan::HitPlan(const Index& index, const LineMatcher& matcher, unsigned threads,
                 const std::function<bool(uint64_t)>& scan_takes)
    : index_(index), threads_(threads), literals_(matcher.literals(index)) {
  constexpr uint64_t kFewHits = 1 << 12;
  constexpr uint64_t kHitsAtOnce = 1 << 18;  // that delay the first line by too little to notice
  constexpr uint64_t kMostHits = 1 << 21;
  constexpr uint64_t kHeadStart = 32;
  constexpr uint64_t kNewLineBytesAHit = 32;  // as the scattered lines of deltas are slow to read
  if (!literals_) return;
  index.require_samples();
  const uint64_t hits = hit_count(index, *literals_);
  if (hits <= kFewHits) {
    bytes_to_scan_ = 0;
  } else if (hits <= kMostHits) {
    uint64_t bytes_a_hit = index.stats().has_text ? matcher.bytes_a_hit() : 4;
    if (index.has_history()) bytes_a_hit = std::min(bytes_a_hit, kNewLineBytesAHit);
    if (scan_takes(hits * bytes_a_hit))
      bytes_to_scan_ = hits <= kHitsAtOnce ? 0 : hits * bytes_a_hit / kHeadStart;
  }
}

void HitPlan::advance(uint64_t scanned) {
  bytes_to_scan_ -= std::min(scanned, bytes_to_scan_);
  if (has_located_ || bytes_to_scan_ > 0 || !literals_) return;
  hits_ = sorted_hits(index_, *literals_, threads_);
  has_located_ = true;
}

uint64_t HitPlan::next_document(uint64_t document) const noexcept {
  if (!has_located_) return document;
  const auto hit = std::ranges::lower_bound(hits_, document, {}, &Hit::document);
  return hit == hits_.end() ? index_.document_count() : hit->document;
}

std::span<const Hit> HitPlan::hits_in(uint64_t document) const noexcept {
  const auto first = std::ranges::lower_bound(hits_, document, {}, &Hit::document);
  return {first, std::find_if(first, hits_.end(),
                              [&](const Hit& hit) { return hit.document != document; })};
}

}  // namespace runfold::grepping
