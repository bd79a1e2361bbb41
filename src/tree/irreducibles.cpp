#include "tree/irreducibles.hpp"

#include <algorithm>
#include <array>

#include "parallel/tasks.hpp"

namespace runfold::tree {
namespace {

/// `reach` is known to be at most the piece's own.
uint64_t reach_of(construct::ShiftRows::Shift piece, uint64_t reach, const engine::Bounds& bounds,
                  const text::TextStore& text) {
  const auto room = [&](uint64_t position) {
    return bounds.starts[bounds.starts.predecessor(position) + 1] - 1 - position;
  };
  const uint64_t limit = piece.from + std::min(room(piece.from), room(piece.to));
  std::array<char, 4096> mine;
  std::array<char, 4096> theirs;
  reach = std::max(reach, piece.from);
  for (uint64_t stride = 8; reach < limit; stride = std::min(4 * stride, mine.size())) {
    const uint64_t count = std::min(stride, limit - reach);
    text.extract(reach, {mine.data(), count});
    text.extract(reach - piece.from + piece.to, {theirs.data(), count});
    const uint64_t same =
        std::mismatch(mine.data(), mine.data() + count, theirs.data()).first - mine.data();
    reach += same;
    if (same < count) break;
  }
  return reach;
}

}  // namespace

Irreducibles find_irreducibles(const construct::Runs& runs, const engine::Bounds& bounds,
                               const text::TextStore& text, const construct::RunOptions& options) {
  constexpr uint64_t kShare = 1 << 14;
  Irreducibles found{construct::phi_pieces(runs, bounds.starts), {}};
  found.reaches.grow_to(found.size());
  const uint64_t wave = kShare * 8 * options.threads;
  for (uint64_t from = 0; from < found.size(); from += wave) {
    options.on_progress("comparing suffixes", from, found.size());
    const uint64_t to = std::min(from + wave, found.size());
    parallel::for_each((to - from - 1) / kShare + 1, options.threads, [&](size_t share) {
      const uint64_t begin = from + share * kShare;
      for (uint64_t i = begin, reach = 0; i < std::min(begin + kShare, to); ++i) {
        found.reaches[i] = reach = reach_of(found.pieces[i], reach, bounds, text);
      }
    });
  }
  return found;
}

}  // namespace runfold::tree
