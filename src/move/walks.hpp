#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "engine/kind.hpp"
#include "move/block_starts.hpp"

namespace runfold::move {

/// Steps of LF and of the inverse of phi from any rank or position, in an index with the tree.
class Walks {
 public:
  explicit Walks(const engine::OpenContext& source);

  /// The rank of the suffix that starts `steps` symbols earlier, cyclically.
  [[nodiscard]] uint64_t lf(uint64_t rank, uint64_t steps) const;

  /// Fills both, unless empty, from their ends: with `rank` and its LF and so on, and with the
  /// symbol before each of those suffixes.
  void walk_back(uint64_t rank, std::span<uint64_t> ranks,
                 std::span<construct::Symbol> symbols) const;

  /// The position of the suffix `steps` ranks later.
  [[nodiscard]] uint64_t later_suffix(uint64_t position, uint64_t steps) const;

  /// Writes text positions for each chain, whose `address` is the position of its first suffix.
  void later_suffixes(std::span<Chain> chains, std::span<uint64_t> out) const;

  void read_bwt(uint64_t rank, std::span<construct::Symbol> out) const;

  /// One step of backward search on the ranks [first, second), which are not empty.
  [[nodiscard]] std::optional<std::pair<uint64_t, uint64_t>> extend(
      std::pair<uint64_t, uint64_t> ranks, char letter) const;

  void verify() const;

 private:
  engine::OpenContext source_;
  engine::Part<LfTable> lf_;
  engine::Part<PhiTable> phi_;
  engine::Part<BlockStarts> lf_starts_;
  engine::Part<BlockStarts> phi_starts_;
};

}  // namespace runfold::move
