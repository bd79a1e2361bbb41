#pragma once

#include <cstdint>

#include "construct/suffix_array_scan.hpp"
#include "engine/text_metadata.hpp"
#include "text/text_store.hpp"

namespace runfold::tree {

/// The pieces of phi, within each of which the LCP falls by 1 at each position.
///
/// Here, as everywhere in the tree, a common prefix ends where a document does.
struct Irreducibles {
  store::Buffer<construct::ShiftRows::Shift> pieces;
  store::Buffer<uint64_t> reaches;  ///< The start of each piece plus the LCP there.

  [[nodiscard]] uint64_t size() const noexcept { return pieces.size(); }
};

/// Kasai's algorithm on the pieces alone: it reads the text once in order, and once at random for
/// each piece.
[[nodiscard]] Irreducibles find_irreducibles(const construct::Runs& runs,
                                             const engine::Bounds& bounds,
                                             const text::TextStore& text,
                                             const construct::RunOptions& options);

}  // namespace runfold::tree
