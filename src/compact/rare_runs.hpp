#pragma once

#include <cstdint>
#include <vector>

#include "construct/bwt.hpp"
#include "engine/text_metadata.hpp"
#include "succinct/elias_fano.hpp"

namespace runfold::compact {

/// The runs of the symbols that lines do not name: the separators, and in DNA also N and the IUPAC
/// codes. Lines only leave room for them. A run takes about 3 bytes here, and a step one search.
class RareRuns {
 public:
  struct Run {
    uint64_t start;
    uint64_t length;
    construct::Symbol symbol;
  };

  RareRuns() = default;
  RareRuns(const construct::Bwt& bwt, const std::vector<bool>& is_rare);

  /// The suffixes that are smaller than a rare symbol followed by the suffix of this rank <= n.
  [[nodiscard]] uint64_t lf(uint64_t symbol, uint64_t rank) const noexcept;

  /// The first rank from `rank` on that has the symbol; there must be one.
  [[nodiscard]] uint64_t next_start(uint64_t symbol, uint64_t rank) const noexcept;

  /// The symbol at a rank that has a rare one. It takes a search for each rare symbol at worst.
  [[nodiscard]] construct::Symbol symbol_at(uint64_t rank) const noexcept;

  /// In the order of the BWT.
  [[nodiscard]] std::vector<Run> all() const;

  template <class Self, class Visit>
  static void fields(Self& self, Visit&& visit) {
    visit("length", self.length_);
    visit("keys", self.keys_);
    visit("totals", self.totals_);
    visit("others", self.common_before_);
  }

  void check_against(const engine::TextMetadata& metadata) const;

 private:
  uint64_t length_ = 0;
  succinct::EliasFano keys_;    // symbol * n + start, for each run
  succinct::EliasFano totals_;  // the lengths of the runs before each of those, and of all
  succinct::PackedArray
      common_before_;  // for each symbol, the smaller ones in the text that are not rare
};

}  // namespace runfold::compact
