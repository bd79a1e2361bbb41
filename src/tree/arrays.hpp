#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "move/walks.hpp"
#include "tree/grammar.hpp"
#include "tree/piecewise.hpp"

namespace runfold::tree {

/// The text, SA, ISA, LCP and the BWT of an index with the tree. Any stretch of l cells takes
/// O(log(n / r) + l) steps and one search among the rules on top (Theorems 4 to 7). Arguments must
/// lie in the text.
///
/// SA and ISA are sparse grammars. A leaf is at most 144 cells, and steps of the move tables lead
/// from its first cell to the others. ISA is stored backwards, as LF walks.
class Arrays {
 public:
  /// Reads the text as it is searched, in the fastest way that the index has.
  using LetterReader = std::function<void(uint64_t position, std::span<char> out)>;

  Arrays(const engine::OpenContext& source, LetterReader letters);

  [[nodiscard]] const engine::TextMetadata& metadata() const noexcept { return metadata_; }
  [[nodiscard]] const engine::Bounds& bounds() const { return *bounds_; }
  void read_letters(uint64_t position, std::span<char> out) const { letters_(position, out); }

  [[nodiscard]] uint64_t size() const noexcept { return metadata_.length; }

  [[nodiscard]] uint64_t sa(uint64_t rank) const;
  [[nodiscard]] uint64_t isa(uint64_t position) const;
  [[nodiscard]] uint64_t plcp(uint64_t position) const { return (*plcp_)[position]; }
  [[nodiscard]] uint64_t psi(uint64_t rank) const { return (*psi_)[rank]; }
  [[nodiscard]] const Grammar& lcp() const { return *lcp_; }
  [[nodiscard]] const move::Walks& walks() const noexcept { return walks_; }

  /// The array TDE in *blocks*, the grammar's leaves, each of whose cells reads as its least. That
  /// is the tree depth of the lowest node that holds the block. An index of format 1 has none.
  [[nodiscard]] const Grammar* depths() const { return depths_ ? &**depths_ : nullptr; }

  void read_sa(uint64_t rank, std::span<uint64_t> out) const;
  void read_isa(uint64_t position, std::span<uint64_t> out) const;
  void read_lcp(uint64_t rank, std::span<uint64_t> out) const;

  /// Requires that the text goes on after `out`.
  void read_text(uint64_t position, std::span<char> out) const;

  void verify() const;

 private:
  template <bool Sparse>
  struct Stored : Grammar {
    void check_against(const engine::TextMetadata& metadata) const {
      store::require(size() == metadata.length && (cells.size() == 0) == Sparse,
                     "the grammar is of this text");
    }
    void audit() const { audit_rules(Sparse); }
  };

  const engine::TextMetadata& metadata_;
  const engine::Part<engine::Bounds>& bounds_;
  LetterReader letters_;
  move::Walks walks_;
  engine::Part<Stored<true>> sa_;
  engine::Part<Stored<true>> isa_;
  engine::Part<Stored<false>> lcp_;
  engine::Part<Plcp> plcp_;
  engine::Part<Psi> psi_;
  std::optional<engine::Part<Stored<false>>> depths_;
};

}  // namespace runfold::tree
