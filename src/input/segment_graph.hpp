#pragma once

#include <cstdint>
#include <deque>
#include <string>
#include <string_view>
#include <unordered_map>

#include "runfold/document.hpp"

namespace runfold::input {

/// The segments of a GFA file, and those links between them that overlap.
///
/// Space is a byte for each letter and about 100 for each segment. A link without an overlap takes
/// none.
class SegmentGraph {
 public:
  /// A segment in one direction: twice its number, plus 1 for the reverse strand.
  using Step = uint32_t;

  struct Segment {
    std::string name;
    uint64_t begin = 0;  ///< In `letters()`.
    uint64_t length = 0;
    bool is_defined = false;  ///< Its S line has been read.
    bool has_sequence = false;
    bool is_on_path = false;
  };

  /// A new name gets the next number, since a line may use a segment before its S line.
  [[nodiscard]] Step step(std::string_view name, bool reverse);

  [[nodiscard]] Segment& segment(Step step) noexcept { return segments_[step / 2]; }
  [[nodiscard]] const std::deque<Segment>& segments() const noexcept { return segments_; }

  /// The sequences of all segments, back to back.
  [[nodiscard]] std::string& letters() noexcept { return letters_; }

  /// Records that `to` repeats the end of `from`, which also holds on the other strand. `of_from`
  /// and `of_to` are the letters of each that the overlap covers.
  void add_overlap(Step from, Step to, uint32_t of_from, uint32_t of_to);
  [[nodiscard]] bool has_overlaps() const noexcept { return !overlaps_.empty(); }

  /// The letters at the start of `to` that `from` has spelled already.
  [[nodiscard]] uint32_t overlap(Step from, Step to) const;

  /// Appends the letters of a step, without the first `skipped` <= its length. They reach `sink` in
  /// large pieces, the last of them with `flush`.
  void spell(Step step, uint64_t skipped, DocumentSink& sink);
  void flush(DocumentSink& sink);

 private:
  std::deque<Segment> segments_;  // which never moves the names that `numbers_` refers to
  std::unordered_map<std::string_view, uint32_t> numbers_;
  std::unordered_map<uint64_t, uint32_t> overlaps_;
  std::string letters_;
  std::string spelled_;
};

}  // namespace runfold::input
