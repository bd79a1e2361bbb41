#pragma once

#include <cstdint>

#include "construct/runs.hpp"
#include "engine/shape.hpp"
#include "text/text_store.hpp"

namespace runfold::tree {

/// The text in pieces within which phi rises and the LCP falls by 1 at each position. A piece
/// starts at the first suffix of each run and at each document.
///
/// Here, as everywhere in the tree, a common prefix ends where a document does.
struct Irreducibles {
  struct Piece {
    uint64_t start;
    uint64_t previous;  ///< The suffix before that at `start`, cyclically.
    uint64_t reach;     ///< `start` plus the length of their common prefix.
  };

  store::Buffer<Piece> pieces;  ///< And one that starts at the length of the text.

  [[nodiscard]] uint64_t size() const noexcept { return pieces.size() - 1; }
};

/// Kasai's algorithm on the pieces alone: it reads the text once in order, and once at random for
/// each piece.
[[nodiscard]] Irreducibles find_irreducibles(const construct::Runs& runs,
                                             const engine::Bounds& bounds,
                                             const text::TextStore& text,
                                             const construct::RunOptions& options);

}  // namespace runfold::tree
