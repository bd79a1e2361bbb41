#pragma once

#include <cstdint>
#include <functional>
#include <iterator>
#include <optional>
#include <vector>

#include "runfold/arrays.hpp"

namespace runfold {

/// A node of a SuffixTree. It is only good for the tree that made it.
class Node {
 public:
  Node() = default;

  /// Its leaves are the suffixes of the ranks [begin(), end()).
  [[nodiscard]] uint64_t begin() const noexcept { return begin_; }
  [[nodiscard]] uint64_t end() const noexcept { return end_; }
  [[nodiscard]] uint64_t count() const noexcept { return end_ - begin_; }
  [[nodiscard]] bool is_leaf() const noexcept { return count() == 1; }

  /// A node is its own ancestor.
  [[nodiscard]] bool is_ancestor_of(const Node& other) const noexcept {
    return begin_ <= other.begin_ && other.end_ <= end_;
  }

  friend bool operator==(const Node& a, const Node& b) noexcept {
    return a.begin_ == b.begin_ && a.end_ == b.end_;
  }

 private:
  friend class SuffixTree;

  Node(uint64_t begin, uint64_t end, uint64_t depth, uint64_t left, uint64_t right) noexcept
      : begin_(begin), end_(end), depth_(depth), left_(left), right_(right) {}

  uint64_t begin_ = 0;
  uint64_t end_ = 0;
  uint64_t depth_ = 0;  // UINT64_MAX for a leaf
  uint64_t left_ = 0;   // the LCP array at both ends
  uint64_t right_ = 0;
};

struct RepeatOptions {
  uint64_t min_length = 1;

  /// Told how many suffixes of how many are done. It may throw to end the search.
  std::function<void(uint64_t done, uint64_t total)> on_progress{};
};

/// The suffix tree of a collection, on the forward strand (section 6 of Gagie, Navarro and Prezza).
///
/// Each document ends with a mark of its own, so a path never goes on into the next document, and
/// each suffix has a leaf whose last letter is that mark. Children come in the order of their
/// letters, marks first. Operations take O(log n) time unless stated. The tree is immutable,
/// cheap to copy and safe to share between threads.
class SuffixTree {
 public:
  class Nodes;

  /// Throws ArgumentError if the index has no tree, or has several shards.
  explicit SuffixTree(const Index& index) : arrays_(index) {}

  [[nodiscard]] const Arrays& arrays() const noexcept { return arrays_; }

  [[nodiscard]] Node root() const noexcept;
  [[nodiscard]] Node leaf(uint64_t rank) const;

  /// Where the node's string occurs: for a leaf its one place, and otherwise its first leaf's.
  [[nodiscard]] Hit locate(const Node& node) const;

  /// The places of its leaves, or of the first `most` of them, in the order of the text.
  [[nodiscard]] std::vector<Hit> places(const Node& node, uint64_t most = UINT64_MAX) const;

  [[nodiscard]] static uint64_t count(const Node& node) noexcept { return node.count(); }
  [[nodiscard]] static bool is_ancestor(const Node& upper, const Node& lower) noexcept {
    return upper.is_ancestor_of(lower);
  }

  /// The length of the node's string; that of a leaf includes the mark.
  [[nodiscard]] uint64_t string_depth(const Node& node) const;

  /// The number of edges from the root.
  [[nodiscard]] uint64_t tree_depth(const Node& node) const;

  [[nodiscard]] std::optional<Node> parent(const Node& node) const;
  [[nodiscard]] std::optional<Node> first_child(const Node& node) const;
  [[nodiscard]] std::optional<Node> next_sibling(const Node& node) const;
  [[nodiscard]] std::optional<Node> child(const Node& node, char letter) const;
  [[nodiscard]] Node lca(const Node& a, const Node& b) const;

  /// The node's string without its first `times` letters; the root if it has no more.
  [[nodiscard]] Node suffix_link(const Node& node, uint64_t times = 1) const;

  /// The highest node whose string starts with `letter` and then the node's, if there is one.
  [[nodiscard]] std::optional<Node> weiner_link(const Node& node, char letter) const;

  /// Letter i of the node's string, or nothing for a mark. Throws ArgumentError beyond its end.
  [[nodiscard]] std::optional<char> letter(const Node& node, uint64_t i) const;

  /// The highest ancestor whose string depth is at least `depth`, if the node's own is.
  [[nodiscard]] std::optional<Node> string_ancestor(const Node& node, uint64_t depth) const;

  /// The ancestor of that tree depth, if the node lies so deep.
  [[nodiscard]] std::optional<Node> tree_ancestor(const Node& node, uint64_t depth) const;

  /// Ranges, which this tree must outlive. `subtree` is in preorder, from `node` itself.
  [[nodiscard]] Nodes children(const Node& node) const;
  [[nodiscard]] Nodes subtree(const Node& node) const;

  /// Gives `sink` each maximal repeat: a string that occurs twice or more, and that no one letter
  /// extends on either side in all its places. Takes one pass over the LCP array.
  void repeats(const RepeatOptions& options, const std::function<void(const Node&)>& sink) const;

  /// The same for the maximal repeats that occur in at least `min_documents` >= 2 documents, and
  /// twice in none.
  void mums(const RepeatOptions& options, uint64_t min_documents,
            const std::function<void(const Node&)>& sink) const;

 private:
  class Climber;
  struct Ascent;

  [[nodiscard]] const tree::Arrays& stored() const noexcept { return *arrays_.arrays_; }
  [[nodiscard]] const Node& checked(const Node& node) const;
  [[nodiscard]] Node node_of(uint64_t begin, uint64_t end) const;
  [[nodiscard]] Node child_from(uint64_t begin, uint64_t parent_depth) const;
  [[nodiscard]] Node node_above(uint64_t rank, uint64_t depth) const;
  void find_repeats(const RepeatOptions& options, std::optional<uint64_t> min_documents,
                    const std::function<void(const Node&)>& sink) const;

  Arrays arrays_;
};

class SuffixTree::Nodes {
 public:
  using value_type = Node;
  using difference_type = std::ptrdiff_t;

  Nodes() = default;

  [[nodiscard]] Nodes begin() const noexcept { return *this; }
  [[nodiscard]] std::default_sentinel_t end() const noexcept { return {}; }

  [[nodiscard]] Node operator*() const noexcept { return current_; }
  Nodes& operator++();
  void operator++(int) { ++*this; }
  bool operator==(std::default_sentinel_t /*end*/) const noexcept { return current_.count() == 0; }

 private:
  friend class SuffixTree;

  Nodes(const SuffixTree& tree, const Node& first, uint64_t end, bool descends) noexcept
      : tree_(&tree), current_(first), end_(end), descends_(descends) {}

  const SuffixTree* tree_ = nullptr;
  Node current_;
  uint64_t end_ = 0;
  bool descends_ = false;
};

}  // namespace runfold
