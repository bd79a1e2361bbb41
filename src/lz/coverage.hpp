#pragma once

#include <cstdint>
#include <vector>

#include "lz/phrases.hpp"
#include "succinct/min_tree.hpp"

namespace runfold::lz {

/// An occurrence, with the phrase that its last symbol lies in or an earlier one.
struct Occurrence {
  uint64_t position;
  uint64_t phrase;
};

/// Finds the sources that cover an occurrence, by range minima over their starts (section 4.3 of
/// Kreft and Navarro, mirrored, as the sources are sorted by their ends).
///
/// A source's start is slow to find, since that takes the inverse permutation. So a tree holds the
/// least start of each block of sources, and within a block a bound on each length rules out most
/// of the others. That is 5 bits a source, and at most one block for each copy that is found.
class Coverage {
 public:
  Coverage() = default;
  explicit Coverage(const Phrases& phrases);

  /// Appends the copies that phrases make of an occurrence of `length` symbols.
  void add_copies(const Phrases& phrases, Occurrence occurrence, uint64_t length,
                  std::vector<Occurrence>& copies) const;

  template <class Self, class Visit>
  static void fields(Self& self, Visit&& visit) {
    visit("scales", self.scales_);
    visit("minima", self.minima_);
  }

  void check_against(const engine::TextMetadata& /*metadata*/) const {}
  void audit_against(const engine::TextMetadata& metadata, const Phrases& phrases) const;

 private:
  class Search;

  succinct::PackedArray scales_;  // of each source: it is no longer than 2 << scale, or that is 15
  succinct::MinTree minima_;
};

}  // namespace runfold::lz
