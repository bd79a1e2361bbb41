#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "local/chains.hpp"
#include "local/digest.hpp"
#include "local/seeding.hpp"

namespace runfold::local {

/// A strand of a document. Positions on it rise along the query, so on the reverse strand the
/// letters [begin, end) of the document are [-end, -begin).
struct Track {
  uint32_t document;
  Strand strand;

  [[nodiscard]] Track opposite() const noexcept {
    return {document, strand == Strand::kForward ? Strand::kReverse : Strand::kForward};
  }
  [[nodiscard]] uint64_t number() const noexcept {
    return 2 * uint64_t{document} + static_cast<uint64_t>(strand);
  }

  /// From the document's positions to the track's, and back.
  [[nodiscard]] Span oriented(Span span) const noexcept {
    return strand == Strand::kForward ? span : Span{-span.end, -span.begin};
  }

  friend auto operator<=>(const Track&, const Track&) = default;  // NOLINT(*-use-nullptr)
};

/// A chain of seeds: a place where the query may align.
struct Candidate {
  Track track;
  Span query;
  Span target;
  int64_t hint;  ///< Where in the query a seed starts, on `diagonal`.
  int64_t diagonal;
  int64_t weight;  ///< The letters of the query in its seeds.

  /// Equal for candidates with the same seeds at the same distances, which are likely one allele.
  uint64_t signature;

  /// Where the query's first letter would lie.
  [[nodiscard]] int64_t start() const noexcept { return target.begin - query.begin; }
};

/// The candidate that one place of a seed makes by itself.
[[nodiscard]] inline Candidate candidate_at(Span seed, Hit hit) noexcept {
  const Track track{hit.document, hit.strand};
  const Span target =
      track.oriented(Span{0, seed.size()}.shifted(static_cast<int64_t>(hit.offset)));
  return {track, seed, target, seed.begin, target.begin - seed.begin, seed.size(), 0};
}

/// Turns the places of a query's seeds into candidates. Places on one diagonal are joined as they
/// come, so memory follows the number of copies and not that of seeds.
class CandidateFinder {
 public:
  /// Borrows the task.
  explicit CandidateFinder(const Task& task) : task_(task) {}

  /// The seeds of a query come in its order.
  void add(const Seed& seed, std::span<const Hit> hits);

  /// Gives the candidates by track, and makes ready for another query.
  [[nodiscard]] std::vector<Candidate> take(const SeededQuery& query);

 private:
  /// Seeds close together on one diagonal.
  struct Stretch {
    Track track;
    Anchor anchor;
    uint64_t signature;
    bool only_repeats;
  };

  [[nodiscard]] uint32_t& slot(Track track, int64_t diagonal) noexcept;
  void make_room(size_t stretches);

  // These take the numbers of stretches, in the order of the query.
  [[nodiscard]] std::vector<uint32_t> stretches_by_track() const;
  void add_track(std::span<uint32_t> all, int64_t band);
  void add_chains(std::span<const uint32_t> near);
  void add_chain(std::span<const uint32_t> chain);

  const Task& task_;
  std::vector<Stretch> stretches_;
  std::vector<uint32_t> slots_;  // the last stretch of each diagonal, plus 1
  std::vector<Anchor> anchors_;
  std::vector<Candidate> candidates_;
  int64_t needed_ = 0;  // twice the letters that a chain of nothing but repeats must span
};

}  // namespace runfold::local
