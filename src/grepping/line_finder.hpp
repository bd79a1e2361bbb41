#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <span>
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
/// go, and searches the next version whole. Threads search the new lines of a batch of documents,
/// and the caller's thread then puts them together with the copied ones.
class LineFinder {
 public:
  struct Needs {
    bool text = false;
    bool all_lines = true;  ///< Or else the sink will likely leave most documents early.

    /// If set, it is asked about each line that is read, and the line's copies get the same answer.
    std::function<uint64_t(std::string_view line)> value{};

    size_t most_held_bytes = 48 << 20;
  };

  enum class Next : uint8_t { kLine, kDocument, kStop };
  using Sink = std::function<Next(const FoundLine&)>;

  /// Borrows all but `needs`. Of the options it uses `threads` and `on_progress`.
  LineFinder(const Index& index, const LineMatcher& matcher, const Scope& scope,
             const GrepOptions& options, Needs needs);

  [[nodiscard]] HitPlan& plan() noexcept { return plan_; }

  /// Call it once.
  void run(const Sink& sink);

 private:
  /// Lines of one document, in order.
  struct LineList {
    struct Entry {
      history::LinePlace start;
      uint64_t value;
      uint64_t text_end;
    };

    void add(history::LinePlace start, std::string_view text, uint64_t value) {
      texts += text;
      entries.push_back({start, value, texts.size()});
    }
    [[nodiscard]] std::string_view text(size_t i) const noexcept {
      const uint64_t begin = i == 0 ? 0 : entries[i - 1].text_end;
      return {texts.data() + begin, entries[i].text_end - begin};
    }
    [[nodiscard]] size_t bytes() const noexcept {
      return entries.size() * sizeof(Entry) + texts.size();
    }

    std::vector<Entry> entries;
    std::string texts;
  };

  struct Job {
    uint64_t document = 0;
    uint32_t version = history::kNone;
    uint32_t base = history::kNone;       ///< Whose lines its delta is followed from, if any.
    std::optional<LineList> new_lines{};  ///< If they were found ahead.
  };

  /// The version whose lines the delta of this one refers to, if the scope has it.
  [[nodiscard]] uint32_t base_of(uint32_t version) const noexcept;

  /// Calls `visit(place, step)` for each step of the job's delta, until it returns false.
  template <class Visit>
  void for_each_step(const Job& job, Visit visit) const;

  [[nodiscard]] bool scan_takes(uint64_t bytes) const;
  [[nodiscard]] std::vector<Job> next_jobs(uint64_t document, size_t most) const;
  void find_ahead(std::span<Job> jobs);

  // These give jobs their `new_lines`. `held` counts the bytes of those in the whole batch.
  static constexpr uint64_t kMostBytesAhead = 8 << 20;
  [[nodiscard]] bool begin_ahead(Job& job, const std::atomic<uint64_t>& held) const;
  [[nodiscard]] static RegionSink keeper(Job& job, std::atomic<uint64_t>& held);
  void visit_ahead(Job& job, std::atomic<uint64_t>& held) const;

  /// Returns the bytes that it scanned.
  uint64_t scan_ahead(std::span<Job> jobs, std::atomic<uint64_t>& held) const;

  void report(Job job);
  void follow_delta(const Job& job);
  bool search_region(history::LinePlace start, uint64_t end);
  bool copy_lines(const LineList& base, const history::DeltaStep& step, history::LinePlace to);
  bool add_read(history::LinePlace start, std::string_view text);

  /// Returns whether more lines of the document are of use.
  bool add(history::LinePlace start, std::string_view text, uint64_t value);

  const Index& index_;
  const LineMatcher& matcher_;
  const Scope& scope_;
  const GrepOptions& options_;
  const index::StoredHistory* history_;
  Needs needs_;
  unsigned threads_;
  HitPlan plan_;
  RegionSearch regions_;
  RegionSink take_read_;
  const Sink* sink_ = nullptr;

  std::vector<uint32_t> last_users_;  // of each version as a base, or 0
  std::vector<bool> is_let_go_;
  std::map<std::pair<uint32_t, uint32_t>, LineList> held_;  // by last user and version
  size_t held_bytes_ = 0;

  // Of the current document.
  uint64_t document_ = 0;
  std::optional<std::span<const Hit>> hits_;
  Next next_ = Next::kLine;
  bool is_holding_ = false;
  LineList lines_;
};

}  // namespace runfold::grepping
