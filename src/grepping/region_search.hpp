#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "grepping/line_matcher.hpp"
#include "history/line_delta.hpp"

namespace runfold::grepping {

/// Finds the lines that a matcher takes in regions of whole lines, which must come in order.
///
/// It scans the text, or reads only around the hits of the matcher's literals. The index gives hits
/// in no useful order, so all must be sorted before the first line is known. Where they are many it
/// therefore scans a little first, and where they are too many to hold it only scans.
class RegionSearch {
 public:
  /// Takes a line and the place of its start. Returns whether to go on in the region.
  using Sink = std::function<bool(history::LinePlace start, std::string_view text)>;

  /// Borrows the first two. `bytes_to_scan` says how many all regions have, if it is asked.
  RegionSearch(const Index& index, const LineMatcher& matcher,
               const std::function<uint64_t()>& bytes_to_scan);

  /// Turns to the hits once this much is scanned, whatever the costs are. For tests.
  void locate_after(uint64_t bytes) noexcept {
    bytes_before_locating_ = literals_ ? bytes : kNever;
  }

  /// The first document from this one on that may have such a line, or else the number of all.
  [[nodiscard]] uint64_t next_document(uint64_t document);

  /// Returns false if the sink did.
  bool search(uint64_t document, history::LinePlace start, uint64_t end, const Sink& sink);

 private:
  static constexpr uint64_t kNever = UINT64_MAX;

  void locate_if_due();

  /// Scans some lines from `start`, and moves that past them.
  bool scan_on(uint64_t document, history::LinePlace& start, uint64_t end, const Sink& sink);
  bool visit_hits(uint64_t document, history::LinePlace start, uint64_t end, const Sink& sink);

  const Index& index_;
  const LineMatcher& matcher_;
  Literals literals_;
  uint64_t bytes_before_locating_ = kNever;
  uint64_t scanned_ = 0;
  std::string text_;

  bool has_located_ = false;
  std::vector<Hit> hits_;
  size_t next_hit_ = 0;
};

}  // namespace runfold::grepping
