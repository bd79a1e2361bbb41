#pragma once

#include <cstdint>

#include "succinct/elias_fano.hpp"

namespace runfold::rindex {

/// Phi or its inverse: a map of [0, n) that adds one constant, modulo n, from each mark to the next
/// (Lemma 3 of the r-index paper).
///
/// The paper stores where each mark maps to. Storing the shift instead takes the same bits, and a
/// query then needs only the mark's number and not the mark, which saves a select.
struct ShiftMap {
  succinct::EliasFano marks;  ///< The first is 0, and the universe is n.
  succinct::PackedArray shifts;

  [[nodiscard]] uint64_t shifted(uint64_t value, uint64_t shift) const noexcept {
    const uint64_t sum = value + shifts[shift];
    return sum - (sum >= marks.universe() ? marks.universe() : 0);
  }

  /// Requires a shift for each mark, which holds unless samples were removed.
  [[nodiscard]] uint64_t operator()(uint64_t value) const noexcept {
    return shifted(value, marks.rank(value + 1) - 1);
  }

  /// The opposite map, in O(r log r) time. Locating needs one direction only, so a file holds just
  /// that; both would make it a third larger. Fails a store::require if this is no permutation.
  [[nodiscard]] ShiftMap inverse() const;

  template <class Self, class Visit>
  static void fields(Self& self, Visit&& visit) {
    visit("marks", self.marks);
    visit("shifts", self.shifts);
  }

  void audit() const;
};

}  // namespace runfold::rindex
