// The operations of the tree, on intervals of the suffix array (section 6.1).

#include "runfold/suffix_tree.hpp"

#include <fmt/core.h>

#include <array>

#include "tree/arrays.hpp"
#include "tree/finger.hpp"

namespace runfold {

/// Goes up from a node, with a finger on the LCP array at each end that has had to move.
class SuffixTree::Climber {
 public:
  Climber(const SuffixTree& tree, const Node& node) : tree_(tree), node_(node) {}

  [[nodiscard]] const Node& node() const noexcept { return node_; }

  /// To the highest ancestor of at least this string depth.
  const Node& up_to(uint64_t depth) {
    if (depth == 0) return node_ = tree_.root();
    const tree::Grammar& lcp = tree_.stored().lcp();
    if (node_.left_ >= depth) {
      if (!left_) left_.emplace(lcp, node_.begin_);
      node_.depth_ = std::min(node_.depth_, left_->left_below(depth));
      node_.begin_ = left_->index();
      node_.left_ = node_.begin_ == 0 ? 0 : left_->value();
    }
    if (node_.right_ >= depth) {
      if (!right_) right_.emplace(lcp, node_.end_);
      node_.depth_ = std::min(node_.depth_, right_->right_below(depth, lcp.size()));
      node_.end_ = right_->index();
      node_.right_ = right_->value();
    }
    return node_;
  }

  /// To the parent, if there is one.
  bool up() {
    if (node_.count() == tree_.arrays_.size()) return false;
    up_to(std::max(node_.left_, node_.right_));
    return true;
  }

 private:
  const SuffixTree& tree_;
  Node node_;
  std::optional<tree::Finger> left_;
  std::optional<tree::Finger> right_;
};

/// The ancestors of a node, up to the first whose tree depth is stored.
///
/// That is so if a step up crosses a cell whose block lies wholly inside the parent. Each step adds
/// a leaf, so it happens within a few blocks' length.
struct SuffixTree::Ascent {
  Ascent(const SuffixTree& tree, const Node& node) : path{node} {
    const tree::Grammar* depths = tree.stored().depths();
    std::array<tree::Grammar::Use, 2> blocks{};  // the latest on the left and on the right
    for (Climber climber(tree, node); climber.up();) {
      const Node child = path.back();
      const Node& parent = path.emplace_back(climber.node());
      for (const bool right : {false, true}) {
        const bool has_grown = right ? parent.end_ > child.end_ : parent.begin_ < child.begin_;
        if (depths == nullptr || !has_grown) continue;
        const uint64_t crossed = right ? child.end_ : child.begin_;
        tree::Grammar::Use& block = blocks[right ? 1 : 0];
        if (crossed - block.begin >= block.length) block = depths->leaf_at(crossed);
        if (block.begin <= parent.begin_ || block.begin + block.length > parent.end_) continue;
        top_depth = block.base;
        top_cell = crossed;
        return;
      }
    }
  }

  [[nodiscard]] uint64_t node_depth() const noexcept { return top_depth + path.size() - 1; }

  std::vector<Node> path;
  uint64_t top_depth = 0;
  uint64_t top_cell = 0;  // in the block that gave the depth
};

const Node& SuffixTree::checked(const Node& node) const {
  if (node.begin_ >= node.end_ || node.end_ > arrays_.size()) {
    throw ArgumentError("the node is not of this tree");
  }
  return node;
}

Node SuffixTree::node_of(uint64_t begin, uint64_t end) const {
  tree::Finger finger(stored().lcp(), begin);
  const uint64_t left = finger.value();
  finger.right_below(0, begin + 1);
  const uint64_t depth = finger.right_below(0, end);
  return {begin, end, depth, left, finger.value()};
}

// The end of a child is the next cell that is no more than its parent's depth. So no child is a
// special case, as the last but one is in the formula that footnote 19 corrects.
Node SuffixTree::child_from(uint64_t begin, uint64_t parent_depth) const {
  tree::Finger finger(stored().lcp(), begin + 1);
  const uint64_t depth = finger.right_below(parent_depth + 1, arrays_.size());
  return {begin, finger.index(), depth, parent_depth, finger.value()};
}

Node SuffixTree::node_above(uint64_t rank, uint64_t depth) const {
  tree::Finger left(stored().lcp(), rank);
  tree::Finger right = left;
  right.right_below(0, rank + 1);
  const uint64_t least = std::min(left.left_below(depth), right.right_below(depth, arrays_.size()));
  return {left.index(), right.index(), least, left.value(), right.value()};
}

Node SuffixTree::root() const noexcept { return {0, arrays_.size(), 0, 0, 0}; }

Node SuffixTree::leaf(uint64_t rank) const {
  if (rank >= arrays_.size()) {
    throw ArgumentError(fmt::format("there is no leaf {}; there are {}", rank, arrays_.size()));
  }
  return node_of(rank, rank + 1);
}

Hit SuffixTree::locate(const Node& node) const {
  return arrays_.place(stored().sa(checked(node).begin_));
}

std::vector<Hit> SuffixTree::places(const Node& node, uint64_t most) const {
  std::vector<uint64_t> positions(std::min(checked(node).count(), most));
  stored().read_sa(node.begin_, positions);
  std::ranges::sort(positions);
  std::vector<Hit> hits(positions.size());
  std::ranges::transform(positions, hits.begin(), [&](uint64_t at) { return arrays_.place(at); });
  return hits;
}

uint64_t SuffixTree::string_depth(const Node& node) const {
  if (!node.is_leaf()) return node.depth_;
  const Hit place = locate(node);
  return stored().bounds().length(place.document) - place.offset + 1;
}

uint64_t SuffixTree::tree_depth(const Node& node) const {
  return Ascent(*this, checked(node)).node_depth();
}

std::optional<Node> SuffixTree::parent(const Node& node) const {
  Climber climber(*this, checked(node));
  return climber.up() ? std::optional(climber.node()) : std::nullopt;
}

std::optional<Node> SuffixTree::first_child(const Node& node) const {
  if (checked(node).is_leaf()) return std::nullopt;
  Node first = child_from(node.begin_, node.depth_);
  first.left_ = node.left_;
  return first;
}

std::optional<Node> SuffixTree::next_sibling(const Node& node) const {
  if (checked(node).end_ == arrays_.size() || node.right_ < node.left_) return std::nullopt;
  return child_from(node.end_, node.right_);
}

// A binary search over the leaves, in which each try rules out a whole child.
std::optional<Node> SuffixTree::child(const Node& node, char letter) const {
  if (checked(node).is_leaf()) return std::nullopt;
  const engine::TextMetadata& metadata = stored().metadata();
  const construct::Symbol wanted = metadata.symbol(letter);
  if (wanted == metadata.symbol_count()) return std::nullopt;
  for (uint64_t low = node.begin_, high = node.end_; low < high;) {
    const Node middle = node_above(low + (high - low) / 2, node.depth_ + 1);
    const std::optional<char> first = this->letter(middle, node.depth_);
    if (first && metadata.symbol(*first) == wanted) return middle;
    if (first && metadata.symbol(*first) > wanted) {
      high = middle.begin_;
    } else {
      low = middle.end_;
    }
  }
  return std::nullopt;
}

Node SuffixTree::lca(const Node& a, const Node& b) const {
  if (checked(a).is_ancestor_of(checked(b))) return a;
  if (b.is_ancestor_of(a)) return b;
  const auto [first, second] = a.begin_ < b.begin_ ? std::tie(a, b) : std::tie(b, a);
  uint64_t depth = std::min(first.right_, second.left_);
  if (depth > 0 && first.end_ < second.begin_) {
    depth = std::min(depth, tree::Finger(stored().lcp(), first.end_).right_below(0, second.begin_));
  }
  return Climber(*this, {first.begin_, second.end_, depth, first.left_, second.right_})
      .up_to(depth);
}

Node SuffixTree::suffix_link(const Node& node, uint64_t times) const {
  constexpr uint64_t kFewSteps = 16;  // of psi; they cost about as much as SA and ISA
  if (times == 0) return checked(node);
  uint64_t rank = checked(node).begin_;
  if (times >= node.depth_) return root();
  if (times <= kFewSteps) {
    for (uint64_t i = 0; i < times; ++i, rank = stored().psi(rank)) {
      if (rank < stored().metadata().documents) return root();  // only a mark is left
    }
  } else {
    const Hit place = locate(node);
    if (times > stored().bounds().length(place.document) - place.offset) return root();
    rank = stored().isa(arrays_.position(place.document, place.offset + times));
  }
  return node.is_leaf() ? leaf(rank) : node_above(rank, node.depth_ - times);
}

std::optional<Node> SuffixTree::weiner_link(const Node& node, char letter) const {
  const auto ranks = stored().walks().extend({checked(node).begin_, node.end_}, letter);
  return ranks ? std::optional(node_of(ranks->first, ranks->second)) : std::nullopt;
}

std::optional<char> SuffixTree::letter(const Node& node, uint64_t i) const {
  const Hit place = locate(node);
  const uint64_t bytes = stored().bounds().length(place.document) - place.offset;
  if (i > bytes || (!node.is_leaf() && i >= node.depth_)) {
    throw ArgumentError(fmt::format("the node's string has no letter {}", i));
  }
  if (i == bytes) return std::nullopt;
  char byte = 0;
  stored().read_letters(arrays_.position(place.document, place.offset + i), {&byte, 1});
  return byte;
}

std::optional<Node> SuffixTree::string_ancestor(const Node& node, uint64_t depth) const {
  const Node found = Climber(*this, checked(node)).up_to(depth);
  return found == node && string_depth(node) < depth ? std::nullopt : std::optional(found);
}

std::optional<Node> SuffixTree::tree_ancestor(const Node& node, uint64_t depth) const {
  const Ascent ascent(*this, checked(node));
  if (depth > ascent.node_depth()) return std::nullopt;
  if (depth >= ascent.top_depth) return ascent.path[ascent.node_depth() - depth];

  // The ancestor ends inside the nearest blocks that are less deep. So it is a few steps above the
  // node that holds the blocks between those.
  tree::Finger left(*stored().depths(), ascent.top_cell);
  tree::Finger right = left;
  uint64_t reached = std::min(left.left_below(depth), right.right_below(depth, arrays_.size()));
  const Node between = node_of(left.index(), right.index());
  Climber climber(*this, between);
  climber.up_to(between.depth_);
  while (reached > depth && climber.up()) --reached;
  return climber.node();
}

SuffixTree::Nodes SuffixTree::children(const Node& node) const {
  return {*this, first_child(node).value_or(Node()), node.end_, false};
}

SuffixTree::Nodes SuffixTree::subtree(const Node& node) const {
  return {*this, checked(node), node.end_, true};
}

// Whatever follows a node's last leaf is a child of the node whose depth is the LCP there.
SuffixTree::Nodes& SuffixTree::Nodes::operator++() {
  if (descends_ && !current_.is_leaf()) {
    current_ = tree_->first_child(current_).value_or(Node());
  } else {
    current_ = current_.end_ >= end_ ? Node() : tree_->child_from(current_.end_, current_.right_);
  }
  return *this;
}

}  // namespace runfold
