#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "grepping/line_matcher.hpp"
#include "history/line_delta.hpp"

namespace runfold::grepping {

/// Takes a line and the place of its start. Returns whether to go on in the region.
using RegionSink = std::function<bool(history::LinePlace start, std::string_view text)>;

/// Finds the lines that a matcher takes in regions of whole lines. For one thread.
class RegionSearch {
 public:
  /// Borrows both.
  RegionSearch(const Index& index, const LineMatcher& matcher) : index_(index), matcher_(matcher) {}

  /// Scans some lines from `start`, and moves that past them. Returns false if the sink did.
  bool scan_on(uint64_t document, history::LinePlace& start, uint64_t end, const RegionSink& sink);

  /// Searches a text that has been read. Returns false if the sink did.
  bool scan(std::string_view text, history::LinePlace start, const RegionSink& sink) const;

  /// Reads only the lines of the hits, which are sorted and lie in the document.
  bool visit(std::span<const Hit> hits, history::LinePlace start, uint64_t end,
             const RegionSink& sink) const;

 private:
  const Index& index_;
  const LineMatcher& matcher_;
  std::string text_;
};

/// Decides between scanning and the hits of a matcher's literals, and holds those.
///
/// The index gives hits in no useful order, so all must be sorted before the first line is known.
/// Where they are many, a little is therefore scanned first. Where they are too many to hold, or
/// would take longer, all is scanned.
class HitPlan {
 public:
  /// Borrows the index. `scan_takes` says whether a scan has more bytes than it is asked about.
  HitPlan(const Index& index, const LineMatcher& matcher, unsigned threads,
          const std::function<bool(uint64_t bytes)>& scan_takes);

  /// Turns to the hits once this much is scanned, whatever the costs are. For tests.
  void locate_after(uint64_t bytes) noexcept { bytes_to_scan_ = bytes; }

  /// Takes note of more bytes that were scanned, and locates if that is due.
  void advance(uint64_t scanned);

  [[nodiscard]] bool has_located() const noexcept { return has_located_; }

  /// The first document from this one on that may have a line, or else the number of all.
  [[nodiscard]] uint64_t next_document(uint64_t document) const noexcept;
  [[nodiscard]] std::span<const Hit> hits_in(uint64_t document) const noexcept;

 private:
  const Index& index_;
  unsigned threads_;
  Literals literals_;
  uint64_t bytes_to_scan_ = UINT64_MAX;
  bool has_located_ = false;
  std::vector<Hit> hits_;
};

}  // namespace runfold::grepping
