#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "runfold/matching.hpp"

namespace runfold::search {

/// Karp-Rabin fingerprints of the pieces of a text, at 8 bytes a letter. The base is drawn at
/// random for each process, so two different pieces of m letters share one with a probability of
/// at most m / 2^61, whatever the text.
class Fingerprints {
 public:
  /// A piece's length and its hash.
  using Key = std::pair<uint64_t, uint64_t>;

  explicit Fingerprints(std::string_view text);

  /// Takes time logarithmic in the length.
  [[nodiscard]] Key of(uint64_t begin, uint64_t end) const noexcept;

 private:
  uint64_t base_;
  std::vector<uint64_t> prefixes_;
};

/// Shorter pieces are searched again sooner than they are recognised.
inline constexpr uint64_t kRememberedLength = 32;

/// Whether searches for this many letters of a read show that its matches overlap deeply, as they
/// do in a tandem repeat.
[[nodiscard]] constexpr bool overlap_deeply(uint64_t letters, uint64_t read_length) noexcept {
  return letters > 8 * read_length;
}

/// For each match of a read, an earlier one with the same letters, or else itself. That earlier
/// one always stands for itself. Repeats are looked for only if the matches overlap deeply.
[[nodiscard]] std::vector<size_t> first_copies(std::string_view read, std::span<const Mem> matches);

}  // namespace runfold::search
