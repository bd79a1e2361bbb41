#include <gtest/gtest.h>

#include <set>

#include "index/shard.hpp"
#include "support/recipes.hpp"
#include "support/scratch.hpp"
#include "tree/arrays.hpp"
#include "tree/naive_tree.hpp"

namespace runfold::test {
namespace {

/// With `deep`, rules are so short that small texts have many levels.
Index index_with_tree(const Documents& documents, bool deep, Kind kind = Kind::kMove) {
  Recipe recipe = recipe_with({});
  recipe.options.kind = kind;
  recipe.options.with_tree = true;
  recipe.options.store_text = !deep;
  recipe.options.threads = 1;
  recipe.tuning.wide = deep;
  return build_and_reopen(documents, recipe);
}

std::vector<Documents> collections_for_trees() {
  std::vector<Documents> all;
  for (const std::string& text : all_strings("ab|", 4)) all.push_back(split_documents(text));
  std::mt19937_64 random(1);
  for (int round = 0; round < 12; ++round) all.push_back(random_collection(random));
  all.push_back(mutated_copies(random, 40, 50, 1, "ACGT"));
  all.push_back({repeated("N", 200), "A" + repeated("N", 150) + "C", repeated("abc", 50)});
  all.push_back({all_bytes(), all_bytes().substr(7, 30)});
  return all;
}

/// Compares each operation on each node.
class TreeCheck {
 public:
  TreeCheck(const Documents& documents, const Index& index)
      : naive_(documents), tree_(index), nodes_(naive_.vertices.size()) {
    nodes_[0] = tree_.root();
    for (size_t v = 0; v < nodes_.size() && !testing::Test::HasFailure(); ++v) check_children(v);
    for (size_t v = 0; v < nodes_.size() && !testing::Test::HasFailure(); ++v) {
      check_ancestors(v);
      check_letters(v);
    }
    std::vector<size_t> stack = {0};
    for (const Node node : tree_.subtree(tree_.root())) {
      const size_t v = stack.at(stack.size() - 1);
      expect(node, v);
      stack.pop_back();
      stack.insert(stack.end(), naive_.vertices[v].children.rbegin(),
                   naive_.vertices[v].children.rend());
    }
    EXPECT_TRUE(stack.empty());
  }

 private:
  /// A node carries more than its interval, so its depth and its neighbours are compared too.
  void expect(const std::optional<Node>& node, std::optional<size_t> v) const {
    if (!node || !v) {
      EXPECT_EQ(node.has_value(), v.has_value());
      return;
    }
    const NaiveTree::Vertex& vertex = naive_.vertices[*v];
    EXPECT_EQ(std::tuple(node->begin(), node->end(), tree_.string_depth(*node)),
              std::tuple(vertex.begin, vertex.end, vertex.depth));
    EXPECT_EQ(tree_.parent(*node).value_or(*node).count(),
              nodes_[vertex.parent.value_or(*v)].count());
  }

  void check_children(size_t v) {
    std::optional<Node> next = tree_.first_child(nodes_[v]);
    SuffixTree::Nodes range = tree_.children(nodes_[v]);
    for (const size_t child : naive_.vertices[v].children) {
      expect(next, child);
      EXPECT_EQ(*range, nodes_[child] = next.value_or(Node()));
      next = tree_.next_sibling(nodes_[child]);
      ++range;
    }
    EXPECT_TRUE(!next && range == range.end());
  }

  void check_ancestors(size_t v) {
    const Node node = nodes_[v];
    const std::vector<size_t> path = naive_.path_to(v);
    expect(tree_.parent(node), naive_.vertices[v].parent);
    EXPECT_EQ(tree_.tree_depth(node), path.size() - 1);
    const size_t level = random_() % (path.size() + 1);
    expect(tree_.tree_ancestor(node, level),
           level < path.size() ? std::optional(path[level]) : std::nullopt);
    const uint64_t depth = random_() % (naive_.vertices[v].depth + 2);
    const auto high =
        std::ranges::find_if(path, [&](size_t up) { return naive_.vertices[up].depth >= depth; });
    expect(tree_.string_ancestor(node, depth),
           high == path.end() ? std::nullopt : std::optional(*high));
    for (const size_t other : {random_() % nodes_.size(), (v + 3) % nodes_.size()}) {
      const size_t common = std::ranges::mismatch(path, naive_.path_to(other)).in1[-1];
      expect(tree_.lca(node, nodes_[other]), common);
      EXPECT_EQ(SuffixTree::is_ancestor(node, nodes_[other]), common == v);
    }
  }

  void check_letters(size_t v) {
    const Node node = nodes_[v];
    const NaiveTree::Letters letters = naive_.string_of(v);
    EXPECT_EQ(tree_.locate(node), naive_.places[naive_.order[node.begin()]]);
    if (node.is_leaf()) expect(tree_.leaf(node.begin()), v);
    for (const size_t times : {size_t{1}, random_() % (letters.size() + 2)}) {
      const auto first = letters.begin() + static_cast<ptrdiff_t>(std::min(times, letters.size()));
      expect(tree_.suffix_link(node, times), naive_.locus({first, letters.end()}));
    }
    const size_t i = random_() % (letters.size() + 1);
    if (i < letters.size()) {
      EXPECT_EQ(tree_.letter(node, i),
                letters[i] < 0 ? std::nullopt : std::optional(static_cast<char>(letters[i])));
    }
    for (const int byte : {int{'a'}, int{'b'}, naive_.text[random_() % naive_.text.size()] & 255}) {
      NaiveTree::Letters longer = letters;
      longer.push_back(byte);
      expect(tree_.child(node, static_cast<char>(byte)), naive_.locus(longer));
      std::rotate(longer.begin(), longer.end() - 1, longer.end());
      if (nodes_.size() > 1) {
        expect(tree_.weiner_link(node, static_cast<char>(byte)), naive_.locus(longer));
      }
    }
  }

  NaiveTree naive_;
  SuffixTree tree_;
  std::vector<Node> nodes_;
  std::mt19937_64 random_{1};
};

TEST(SuffixTree, EqualsANaiveOneInEveryOperationOnEveryNode) {
  size_t round = 0;
  for (const Documents& documents : collections_for_trees()) {
    SCOPED_TRACE(testing::PrintToString(documents));
    const Kind kind = all_kinds()[round++ % all_kinds().size()];
    for (const bool deep : {true, false}) {
      const TreeCheck check(documents, index_with_tree(documents, deep, kind));
    }
    ASSERT_FALSE(HasFailure());
  }
}

TEST(SuffixTree, KnowsTheDepthsOfAPeriodicText) {
  constexpr uint64_t kLength = 300'000;
  BuildOptions options;
  options.with_tree = true;
  const Index index = build_and_reopen({std::string(kLength, 'a')}, recipe_with(options));
  const SuffixTree tree(index);
  // The leaf of rank k is a^k with its end mark, below the nodes a^1 to a^k.
  const uint64_t first = tree.root().count() - kLength - 1;
  for (uint64_t k = 1; k < kLength; k += 97) {
    const Node leaf = tree.leaf(first + k);
    ASSERT_EQ(tree.tree_depth(leaf), k + 1);
    ASSERT_EQ(tree.tree_ancestor(leaf, k / 3), tree.string_ancestor(leaf, k / 3));
    ASSERT_EQ(tree.tree_ancestor(leaf, k + 2), std::nullopt);
  }
}

// Without them every answer is the same, but takes a step for each ancestor.
TEST(SuffixTree, OpensTheDepthsThatWereStored) {
  BuildOptions options;
  options.with_tree = true;
  const Scratch scratch;
  build_file(scratch.path("tree.rfx"), {"banana"}, recipe_with(options));
  const index::Shard shard(
      std::make_shared<store::Reader>(scratch.path("tree.rfx"), store::Access::kCopy));
  EXPECT_NE(shard.arrays().depths(), nullptr);
}

TEST(Arrays, EqualNaiveOnesWholeAndAtRandom) {
  std::mt19937_64 random(2);
  for (const auto& [name, documents] : awkward_collections()) {
    SCOPED_TRACE(name);
    const auto all = naive_arrays(documents);
    for (const bool deep : {true, false}) {
      const Index index = index_with_tree(documents, deep);
      index.verify();
      EXPECT_EQ(index.extract({0, 0, documents[0].size()}), documents[0]);
      const Arrays arrays(index);
      for (const auto& [array, right] : all) {
        std::vector<uint64_t> cells(arrays.size());
        const size_t cut = random() % cells.size();
        arrays.read(array, 0, std::span(cells).first(cut));
        arrays.read(array, cut, std::span(cells).subspan(cut));
        ASSERT_TRUE(cells == right);
        std::vector<uint64_t> indices(100);
        for (uint64_t& i : indices) i = random() % right.size();
        cells = arrays.at(array, indices);
        for (size_t k = 0; k < indices.size(); ++k) {
          ASSERT_TRUE(cells[k] == right[indices[k]] && cells[k] == arrays.at(array, indices[k]));
        }
      }
    }
  }
}

TEST(Arrays, RefuseWhatIsNotThere) {
  EXPECT_PRED2(mentions, message_of<ArgumentError>([] {
                 const Arrays arrays(build_and_reopen({"banana"}, recipe_with({})));
               }),
               "--with tree");
  const SuffixTree tree(index_with_tree({"banana"}, false));
  EXPECT_THROW(static_cast<void>(tree.arrays().at(Array::kSa, 7)), ArgumentError);
  EXPECT_THROW(static_cast<void>(tree.leaf(7)), ArgumentError);
  EXPECT_THROW(static_cast<void>(tree.letter(tree.root(), 0)), ArgumentError);
  EXPECT_THROW(static_cast<void>(tree.parent(Node())), ArgumentError);
}

TEST(Arrays, GrowWithTheRunsAndNotWithTheLength) {
  std::mt19937_64 random(3);
  const std::string unit = random_text(random, 300, "ACGT") + repeated("N", 100);
  const auto size_for = [&](size_t copies) {
    return index_with_tree({repeated(unit, copies)}, false).stats().bytes;
  };
  EXPECT_LT(size_for(2000), 2 * size_for(200));
}

/// The strings that no letter extends in all their places, by trying every substring.
std::set<std::string> naive_repeats(const Documents& documents, size_t min_length,
                                    size_t min_documents) {
  std::set<std::string> repeats;
  for (const std::string& text : documents) {
    for (size_t at = 0; at < text.size(); ++at) {
      for (size_t length = min_length; at + length <= text.size(); ++length) {
        const std::vector<Hit> hits = scan(documents, text.substr(at, length));
        if (hits.size() < 2) break;
        std::set<uint32_t> holders;
        for (const Hit hit : hits) holders.insert(hit.document);
        const auto always = [&](size_t from) {
          return from < text.size() && from + length < text.size() &&
                 scan(documents, text.substr(from, length + 1)).size() == hits.size();
        };
        if (always(at - 1) || always(at)) continue;
        if (min_documents == 0 || (holders.size() == hits.size() && hits.size() >= min_documents)) {
          repeats.insert(text.substr(at, length));
        }
      }
    }
  }
  return repeats;
}

TEST(SuffixTree, FindsTheRepeatsAndMumsThatBruteForceDoes) {
  std::mt19937_64 random(4);
  for (size_t round = 0; round < 60; ++round) {
    const Documents documents =
        mutated_copies(random, 1 + round % 5, 30, 2, round % 2 ? "ab" : "acgt");
    const Index index = index_with_tree(documents, round % 3 == 0);
    const SuffixTree tree(index);
    uint64_t reports = 0;
    const RepeatOptions options{
        1 + round % 4, [&](uint64_t done, uint64_t total) { reports += done <= total ? 1 : 0; }};
    std::multiset<std::string> found;
    const auto keep = [&](const Node& node) {
      const Hit hit = tree.locate(node);
      const std::string text = documents[hit.document].substr(hit.offset, tree.string_depth(node));
      EXPECT_EQ(tree.places(node), scan(documents, text));
      EXPECT_EQ(SuffixTree::count(node), scan(documents, text).size());
      EXPECT_EQ(tree.parent(node),
                tree.parent(tree.lca(tree.leaf(node.begin()), tree.leaf(node.end() - 1))));
      found.insert(text);
    };
    for (const size_t min_documents : {0, 2, 4}) {
      found.clear();
      min_documents == 0 ? tree.repeats(options, keep) : tree.mums(options, min_documents, keep);
      EXPECT_TRUE(
          std::ranges::equal(found, naive_repeats(documents, options.min_length, min_documents)))
          << round;
    }
    EXPECT_GT(reports, 0U);
  }
}

}  // namespace
}  // namespace runfold::test
