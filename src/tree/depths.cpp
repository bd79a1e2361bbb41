#include "tree/depths.hpp"

#include <algorithm>
#include <vector>

#include "tree/finger.hpp"

namespace runfold::tree {
namespace {

/// The string depths of the inner nodes that a pass over the LCP array, in either direction, has
/// entered and not yet left. The root is not among them. Equal steps share an entry, so the deep
/// tree of a periodic text takes no more memory than another.
class OpenNodes {
 public:
  /// Takes the next cell, and returns how many nodes end before it.
  uint64_t pass(uint64_t lcp) {
    uint64_t ended = 0;
    for (; deepest_ > lcp; ++ended) {
      deepest_ -= steps_.back().size;
      if (--steps_.back().count == 0) steps_.pop_back();
    }
    if (deepest_ == lcp) return ended;
    const uint64_t size = lcp - std::exchange(deepest_, lcp);
    if (steps_.empty() || steps_.back().size != size) steps_.push_back({size, 0});
    ++steps_.back().count;
    return ended;
  }

 private:
  struct Steps {
    uint64_t size;
    uint64_t count;
  };

  std::vector<Steps> steps_;
  uint64_t deepest_ = 0;
};

}  // namespace

void add_tree_depths(const Grammar& lcp, uint64_t piece, GrammarBuilder& builder,
                     const std::function<void(uint64_t done, uint64_t total)>& on_progress) {
  const uint64_t pieces = (lcp.size() - 1) / piece + 1;
  std::vector<uint64_t> cells;
  std::vector<uint64_t> opened;  // for each leaf, the nodes whose first it is
  const auto pass_from_right = [&](uint64_t number, OpenNodes& nodes) {
    cells.resize(std::min(piece, lcp.size() - number * piece));
    opened.resize(cells.size());
    read_cells(lcp, number * piece, cells);
    for (size_t i = cells.size(); i-- > 0;) opened[i] = nodes.pass(cells[i]);
  };

  std::vector<OpenNodes> at_ends(pieces);
  for (uint64_t number = pieces - 1; number > 0; --number) {
    on_progress(pieces - number, 3 * pieces);
    pass_from_right(number, at_ends[number - 1] = at_ends[number]);
  }
  OpenNodes from_left;
  uint64_t depth = 0;
  for (uint64_t number = 0; number < pieces; ++number) {
    on_progress(pieces + 2 * number, 3 * pieces);
    pass_from_right(number, at_ends[number]);
    for (size_t i = 0; i < cells.size(); ++i) {
      depth -= from_left.pass(cells[i]);
      builder.add(depth);
      depth += opened[i];
    }
  }
}

}  // namespace runfold::tree
