#include "tree/irreducibles.hpp"

#include <algorithm>
#include <array>

#include "construct/radix_sort.hpp"
#include "parallel/tasks.hpp"

namespace runfold::tree {
namespace {

using Piece = Irreducibles::Piece;

store::Buffer<Piece> pieces_of(const construct::Runs& runs, const engine::Bounds& bounds) {
  store::Buffer<Piece> pieces;
  uint64_t document = 0;
  const auto add_documents_before = [&](uint64_t position) {
    for (; bounds.starts[document] < position; ++document) {
      const uint64_t gap = bounds.starts[document] - pieces.back().start;
      if (gap > 0) pieces.push_back({bounds.starts[document], pieces.back().previous + gap, 0});
    }
  };
  for (const uint64_t run : construct::order_by_keys<uint64_t>(runs.firsts, runs.length)) {
    add_documents_before(runs.firsts[run]);
    pieces.push_back({runs.firsts[run], runs.lasts[(run == 0 ? runs.count() : run) - 1], 0});
  }
  add_documents_before(runs.length);
  pieces.push_back({runs.length, 0, 0});
  return pieces;
}

/// `reach` is known to be at most the piece's own.
uint64_t reach_of(Piece piece, uint64_t reach, const engine::Bounds& bounds,
                  const text::TextStore& text) {
  const auto room = [&](uint64_t position) {
    return bounds.starts[bounds.starts.predecessor(position) + 1] - 1 - position;
  };
  const uint64_t limit = piece.start + std::min(room(piece.start), room(piece.previous));
  std::array<char, 4096> mine;
  std::array<char, 4096> theirs;
  reach = std::max(reach, piece.start);
  for (uint64_t stride = 8; reach < limit; stride = std::min(4 * stride, mine.size())) {
    const uint64_t count = std::min(stride, limit - reach);
    text.extract(reach, {mine.data(), count});
    text.extract(reach - piece.start + piece.previous, {theirs.data(), count});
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
  Irreducibles found{pieces_of(runs, bounds)};
  const uint64_t wave = kShare * 8 * options.threads;
  for (uint64_t from = 0; from < found.size(); from += wave) {
    options.on_progress("comparing suffixes", from, found.size());
    const uint64_t to = std::min(from + wave, found.size());
    parallel::for_each((to - from - 1) / kShare + 1, options.threads, [&](size_t share) {
      const uint64_t begin = from + share * kShare;
      for (uint64_t i = begin, reach = 0; i < std::min(begin + kShare, to); ++i) {
        found.pieces[i].reach = reach = reach_of(found.pieces[i], reach, bounds, text);
      }
    });
  }
  return found;
}

}  // namespace runfold::tree
