#pragma once

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "local/candidates.hpp"
#include "local/window_aligner.hpp"

namespace runfold::local {

/// An alignment at one place of the collection. Copies share their path.
struct Placement {
  Track track;
  int64_t window;  ///< The position on the track from which the path's target counts.
  const Path* path;

  [[nodiscard]] int64_t score() const noexcept { return path->score; }
  [[nodiscard]] Span query() const noexcept { return path->query; }
  [[nodiscard]] Span target() const noexcept { return path->target.shifted(window); }

  /// Whether the two are forms of one alignment: they begin or end alike, or one holds the other.
  [[nodiscard]] bool is_at_locus_of(const Placement& other) const noexcept;

  /// The better placement comes first, and among equal ones the earlier in the collection.
  [[nodiscard]] auto rank() const noexcept {
    return std::tuple(-score(), track.document, track.oriented(target()).begin, track.strand,
                      query().begin);
  }
};

/// Aligns one query at places of the collection. It reads the text there along the query, whatever
/// the strand, and aligns each distinct text once.
class SiteAligner {
 public:
  /// Borrows both arguments. Its placements last as long as it does.
  SiteAligner(Task& task, const SeededQuery& query);
  SiteAligner(const SiteAligner&) = delete;
  SiteAligner& operator=(const SiteAligner&) = delete;
  ~SiteAligner() = default;

  /// These append the alignments that have the least score, which is lower in a mate's window.
  void align(const Candidate& candidate, std::vector<Placement>& found);
  void align_within(Track track, Span window, std::vector<Placement>& found);

  /// All but the role and the quality. `allele` gets the digest of the text that is aligned.
  [[nodiscard]] LocalAlignment describe(const Placement& placement, Digest* allele = nullptr);

  /// Sets the fields that differ between the copies of a path on one strand.
  void set_place(const Placement& placement, LocalAlignment& alignment) const;

  /// The letters that have been aligned, not counting copies.
  [[nodiscard]] int64_t work() const noexcept { return work_; }

 private:
  /// The part of a span that exists on a track.
  [[nodiscard]] Span clipped(Track track, Span span) const;

  /// Into `text_`.
  void read_as_stored(Track track, Span span);

  [[nodiscard]] const std::vector<Path>& paths_in(Track track, Span window, Span part,
                                                  std::optional<Hint> hint);
  void keep(Track track, int64_t window, const Path& path, std::vector<Placement>& found) const;

  const Task& task_;
  const SeededQuery& query_;
  WindowAligner aligner_;
  Path whole_;  // of an exact match
  DigestMap<std::vector<Path>> known_;
  DigestMap<const std::vector<Path>*> known_as_stored_;  // spares turning a text round
  std::string text_;
  int64_t work_ = 0;
};

}  // namespace runfold::local
