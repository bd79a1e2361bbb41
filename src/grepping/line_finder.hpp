#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include "grepping/region_search.hpp"
#include "grepping/scope.hpp"

namespace runfold::grepping {

struct FoundLine {
  uint64_t document = 0;
  history::LinePlace start;
  std::string_view text;  ///< Empty unless LineFinder::Needs::text. Valid during the call.
  uint64_t value = 0;     ///< What LineFinder::Needs::value gave for it.
};

/// Finds the lines that a matcher takes in all documents of a scope, in order.
///
/// In a history it holds the lines of each version for as long as later ones have that as their
/// base, and searches only what a delta marks as new. Beyond a bound on those lines it lets them
/// go, and searches the next version whole.
class LineFinder {
 public:
  struct Needs {
    bool text = false;

    /// If set, it is asked about each line that is read, and the line's copies get the same answer.
    std::function<uint64_t(std::string_view line)> value{};

    size_t most_held_bytes = 48 << 20;
  };

  enum class Next : uint8_t { kLine, kDocument, kStop };
  using Sink = std::function<Next(const FoundLine&)>;

  /// Borrows all but `needs`. Of the options it uses `on_progress`.
  LineFinder(const Index& index, const LineMatcher& matcher, const Scope& scope,
             const GrepOptions& options, Needs needs);

  [[nodiscard]] RegionSearch& regions() noexcept { return regions_; }

  /// Call it once.
  void run(const Sink& sink);

 private:
  struct HeldLines {
    struct Entry {
      history::LinePlace start;
      uint64_t value;
      uint64_t text_end;
    };

    [[nodiscard]] size_t bytes() const noexcept {
      return entries.size() * sizeof(Entry) + texts.size();
    }

    std::vector<Entry> entries;
    std::string texts;
  };

  /// The version whose lines the delta of this one refers to, if the scope has it.
  [[nodiscard]] uint32_t base_of(uint32_t version) const noexcept;
  [[nodiscard]] uint64_t bytes_to_scan() const;

  void search_document(uint64_t document);
  void follow_delta(uint32_t version, uint32_t base);
  bool copy_lines(const HeldLines& base, const history::DeltaStep& step, history::LinePlace to);
  bool add_read(history::LinePlace start, std::string_view text);

  /// Returns whether more lines of the document are of use.
  bool add(history::LinePlace start, std::string_view text, uint64_t value);

  const Index& index_;
  const LineMatcher& matcher_;
  const Scope& scope_;
  const GrepOptions& options_;
  const index::StoredHistory* history_;
  Needs needs_;
  RegionSearch regions_;
  RegionSearch::Sink take_read_;
  const Sink* sink_ = nullptr;

  std::vector<uint32_t> last_users_;  // of each version as a base, or 0
  std::vector<bool> is_let_go_;
  std::map<std::pair<uint32_t, uint32_t>, HeldLines> held_;  // by last user and version
  size_t held_bytes_ = 0;

  // Of the current document.
  uint64_t document_ = 0;
  Next next_ = Next::kLine;
  bool is_holding_ = false;
  HeldLines lines_;
};

}  // namespace runfold::grepping
