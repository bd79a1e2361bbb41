#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "local/quality.hpp"
#include "local/site_aligner.hpp"

namespace runfold::local {

/// Finds the best alignment of a query among its candidates, and the rivals of that alignment.
///
/// Candidates with one signature are a *family*. They differ at most outside their seeds, so a few
/// are aligned and stand for all. The work does not grow with the number of groups.
class Placer {
 public:
  /// Borrows both arguments.
  Placer(Task& task, const SeededQuery& query)
      : task_(task), query_(query), aligner_(task, query) {}

  /// For an exact query, in place of candidates: the places of its seeds.
  void add_places(const Seed& seed, std::span<const Hit> hits);

  void search(std::vector<Candidate> candidates);

  /// Of all that have been aligned so far.
  [[nodiscard]] std::optional<Placement> best() const;

  /// Where a copy of the query would start on a track, with the copy's number.
  struct Start {
    Track track;
    int64_t position;
    uint32_t copy;
  };

  /// The copies in the first `documents` that are likely to be within `slack` of the best score.
  [[nodiscard]] std::vector<Start> contenders(int64_t slack, uint64_t documents) const;

  /// These give the best alignment of a copy, or within a window.
  std::optional<Placement> align(uint32_t copy);
  std::optional<Placement> align_within(Track track, Span window);

  /// The other loci of its group for the part of the query that `placement` aligns.
  [[nodiscard]] std::vector<Placement> rivals(const Placement& placement);

  /// The odds that rivals in one group do not show: from groups with several copies as good as
  /// `placement`, and from seeds that were not followed everywhere.
  [[nodiscard]] double repeat_odds(const Placement& placement) const;

  [[nodiscard]] Doubt doubt(const Placement& placement) const {
    return {task_, query_.length(), placement.score()};
  }

  /// The result if the query has no mate, or has this primary alignment.
  [[nodiscard]] LocalResult result();
  [[nodiscard]] LocalResult result(const Placement& primary, uint8_t quality);

 private:
  struct Family {
    std::vector<uint32_t> copies;
    int64_t score = 0;  // the best so far
    bool is_tried = false;
  };

  /// A part of the query, for which its candidates compete.
  struct Contest {
    Span query;
    int64_t weight;
    std::vector<Family*> entered{};
  };

  [[nodiscard]] Candidate candidate(uint32_t copy) const noexcept;
  [[nodiscard]] uint32_t group_of(Track track) const noexcept {
    return task_.group_of[track.document];
  }
  [[nodiscard]] size_t most_trials(Span part) const noexcept;

  void form_families();
  void try_member(Family& family, size_t member);
  void try_longer_families();
  [[nodiscard]] std::optional<Placement> best_since(size_t first) const;
  [[nodiscard]] std::vector<Candidate> candidates_in(uint32_t group, Span part) const;
  [[nodiscard]] uint8_t quality(const Placement& placement,
                                std::span<const Placement> rivals) const;
  [[nodiscard]] std::vector<Placement> further_parts(const Placement& primary);

  Task& task_;
  const SeededQuery& query_;
  SiteAligner aligner_;
  std::vector<Candidate> candidates_;
  std::vector<Family> families_;  // the heaviest first
  std::vector<Placement> placements_;

  // For an exact query.
  std::vector<Hit> copies_;
  std::vector<std::pair<Span, std::vector<Hit>>> piece_places_;
};

}  // namespace runfold::local
