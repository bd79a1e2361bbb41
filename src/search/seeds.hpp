#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "search/letters.hpp"

namespace runfold::search {

/// The parts of a pattern that are searched exactly. With k errors, one of k + 1 parts that do not
/// overlap occurs unchanged, so their hits are the candidates.
class SeedPlan {
 public:
  struct Seed {
    uint64_t offset;
    std::string_view letters;
  };

  /// Borrows a folded pattern.
  SeedPlan(const Index& index, const Letters& letters, std::string_view pattern, uint64_t errors);

  /// None if the errors could touch every letter that is no wildcard. Any place may then match.
  [[nodiscard]] std::span<const Seed> seeds() const noexcept { return seeds_; }

  /// Whether the seeds make up the whole pattern.
  [[nodiscard]] bool covers_pattern() const noexcept { return covered_ == length_; }

  /// Whether the seeds may have so many hits by chance that backtracking is less work.
  [[nodiscard]] bool is_unselective() const noexcept;

 private:
  void cut_pattern(const Letters& letters, std::string_view pattern, uint64_t errors);
  void add(std::string_view pattern, uint64_t begin, uint64_t end);
  void add_anchored(std::string_view pattern, std::span<const uint64_t> positions);

  std::vector<Seed> seeds_;
  uint64_t length_;
  uint64_t covered_ = 0;
};

/// The steps that backtracking may take in place of verifying the hits of these strings, or 0 if
/// those are few.
[[nodiscard]] uint64_t backtracking_budget(const Index& index, std::span<const std::string> seeds);

/// How parts of a tidied pattern, and pieces of the text, are searched.
inline constexpr SearchOptions kVerbatim{.strands = Strands::kForward, .tidy = false};

/// What a search costs in this index, as a multiple of its cost in one with a BWT.
[[nodiscard]] inline uint64_t search_cost(const Index& index) noexcept {
  return index.kind() == Kind::kLz77 || index.kind() == Kind::kLzEnd ? 1000 : 1;
}

}  // namespace runfold::search
