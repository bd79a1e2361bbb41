#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "lz/contexts.hpp"
#include "lz/coverage.hpp"
#include "lz/grid.hpp"

namespace runfold::lz {

/// The parts of an open index.
struct Parts {
  const engine::TextMetadata& metadata;
  const Phrases& phrases;
  const Grid& grid;
  const Coverage& coverage;
};

/// The occurrences of one pattern after another, found as they are asked for.
///
/// A primary occurrence holds the end of a phrase. It is found by splitting the pattern after the
/// first such end, in each possible way. Every other occurrence is a copy of an earlier one.
class Finder {
 public:
  /// `letters` is about how many all its patterns will have.
  Finder(const Parts& parts, uint64_t letters);

  void start(std::string_view pattern);

  /// The position of another occurrence, if there is one.
  [[nodiscard]] std::optional<uint64_t> next();

 private:
  using Interval = succinct::WaveletMatrix::Interval;
  using Symbols = std::span<const construct::Symbol>;

  /// The strings that start with a piece, among `count` sorted contexts of phrases.
  template <class PhraseAt>
  [[nodiscard]] Interval search(Symbols piece, Contexts& contexts, const Keys& keys, uint64_t count,
                                PhraseAt phrase_at) const;

  void find_primaries(uint64_t split);

  Parts parts_;
  Contexts before_;
  Contexts after_;
  std::vector<construct::Symbol> pattern_;
  std::vector<construct::Symbol> backwards_;
  uint64_t split_ = 0;                    // the last that was tried
  std::vector<Occurrence> waiting_;       // found, and not yet given
  std::optional<Occurrence> unexplored_;  // given, and its copies not yet sought
};

}  // namespace runfold::lz
