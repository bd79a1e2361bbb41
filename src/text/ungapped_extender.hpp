#pragma once

#include <cstdint>
#include <vector>

#include "text/factor.hpp"
#include "text/parsed_text.hpp"
#include "text/text_store.hpp"

namespace runfold::text {

/// A place in the text and an earlier one, which move together.
struct Diagonal {
  ParsedText::Cursor here;
  ParsedText::Cursor there;

  [[nodiscard]] uint64_t distance() const noexcept { return here.position - there.position; }
};

/// Extends matches across substitutions where patches cost less than literals would. This is the
/// ungapped X-drop extension of BLAST (Altschul et al. 1990), with scores in bits saved.
class UngappedExtender {
 public:
  UngappedExtender(const ParsedText& text, int64_t literal_bits, const TextStoreOptions& options)
      : text_(text), literal_bits_(literal_bits), options_(options) {}

  [[nodiscard]] int64_t literal_bits() const noexcept { return literal_bits_; }

  /// Moves to the next mismatch, or the end of the text, and returns the bits saved.
  int64_t slide(Diagonal& diagonal) const noexcept {
    return literal_bits_ * text_.match_forward(diagonal.here, diagonal.there);
  }

  /// From a mismatch, moves to the first later one at which the patches between have paid off.
  /// Appends those and returns the bits saved, or else changes nothing and returns 0.
  int64_t cross(Diagonal& diagonal, std::vector<Patch>& patches) const;

  /// Moves back as far as pays, at most to `limit`, where it saves a factor of literals too.
  /// Appends the patches from last to first, and returns the bits saved.
  int64_t extend_back(Diagonal& diagonal, uint64_t limit, std::vector<Patch>& patches) const;

  /// How far a copy gets with `patch_count` patches.
  [[nodiscard]] uint64_t reach(Diagonal diagonal, int64_t patch_count) const noexcept;

 private:
  /// The loss at which ending the copy and starting anew after some literals is cheaper.
  [[nodiscard]] int64_t drop() const noexcept { return 2 * options_.factor_bits; }

  const ParsedText& text_;
  int64_t literal_bits_;
  const TextStoreOptions& options_;
};

}  // namespace runfold::text
