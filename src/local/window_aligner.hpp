#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "local/chains.hpp"
#include "local/digest.hpp"
#include "local/kmer_table.hpp"
#include "local/pairwise.hpp"

namespace runfold::local {

/// A position of the query, and a diagonal on which a seed starts there.
struct Hint {
  int64_t position;
  int64_t diagonal;
};

/// Which alignments are of use.
struct Demands {
  /// A chain that is far from covering so much of the query is not worked out, and gives a path
  /// with no steps and no score.
  int64_t min_letters = 0;

  /// A path with less identity is cut where it bridges a long gap or foreign letters.
  double min_identity = 0;

  /// A path is cut where it bridges many foreign letters, as they may align elsewhere.
  bool cuts_foreign = false;
};

/// Aligns a query to windows of text. It finds their short matches anew and chains them, so the
/// result does not depend on which seeds of the index led to a window. Dynamic programming then
/// fills the gaps of a chain and extends its ends, which keeps the time linear. Alleles share most
/// of their differences, so each distinct gap or end is worked out once.
class WindowAligner {
 public:
  /// Borrows all but the demands.
  WindowAligner(std::string_view query, Demands demands, const Scoring& scoring, Pairwise& pairwise)
      : query_(query), demands_(demands), scoring_(scoring), pairwise_(pairwise) {}

  /// The local alignments of a part of the query, none of which lies within an earlier one.
  [[nodiscard]] std::vector<Path> align(Span part, std::string_view window,
                                        std::optional<Hint> hint);

 private:
  /// A stretch without gaps that an alignment is taken to pass through.
  struct Pin {
    Span query;
    int64_t diagonal;
    int64_t score = 0;

    // The scores of its match on either side, which is left to dynamic programming.
    int64_t lead = 0;
    int64_t trail = 0;

    [[nodiscard]] Span target() const noexcept { return query.shifted(diagonal); }
  };

  [[nodiscard]] std::optional<Path> without_gaps(int64_t diagonal) const;
  [[nodiscard]] int64_t score_of(Span query, int64_t diagonal) const noexcept;
  [[nodiscard]] std::vector<Pin> pins_of(const Chain& chain) const;
  [[nodiscard]] std::vector<Pin> loosened(std::span<const Pin> pins) const;
  [[nodiscard]] Path between(const Pin& left, const Pin& right);
  [[nodiscard]] bool is_too_short(Span query) const noexcept;
  [[nodiscard]] double identity_of(const Path& path) const noexcept;
  void align_pins(std::span<const Pin> pins, std::vector<Path>& paths);

  /// The fill at which to cut a path through these pins, if it does not meet the demands whole.
  [[nodiscard]] std::optional<size_t> cut_in(const Path& path, std::span<const Pin> pins,
                                             std::span<const Path> fills) const;

  /// From a point to the right, or to the left with its steps going leftwards too.
  [[nodiscard]] Path extend(int64_t position, int64_t diagonal, bool leftwards);

  /// What `solve` gives, or gave before for the same target and setting.
  template <class Solve>
  [[nodiscard]] Path remembered(std::string_view target, uint64_t setting, Solve solve);

  std::string_view query_;
  Demands demands_;
  const Scoring& scoring_;
  Pairwise& pairwise_;
  std::optional<KmerTable> kmers_;
  DigestMap<Path> solved_;

  // Of the current call.
  Span part_;
  std::string_view window_;
  std::vector<Anchor> matches_;
};

}  // namespace runfold::local
