// Checks the arrays and the suffix tree against SDSL's cst_sct3 on samples, and times both in turn.
//
//     tree_baseline TEXT INDEX CST ROUNDS
//
// INDEX holds TEXT as its one document. CST is built from TEXT unless it exists. Each line of the
// output is an operation, our nanoseconds, SDSL's, and the median ratio.

#include <algorithm>
#include <chrono>
#include <filesystem>
#include <iostream>
#include <random>
#include <runfold/runfold.hpp>
#include <sdsl/suffix_trees.hpp>

namespace {

using Cst = sdsl::cst_sct3<>;
using runfold::Array;
using runfold::Node;

constexpr size_t kSamples = 4000;

/// An inner node in both trees, with arguments that suit it.
struct Sample {
  Node ours;
  Cst::node_type theirs;
  uint64_t depth;
  uint64_t inside;  // an offset in its string
  uint64_t level;   // at most its tree depth
  char below;       // the letter of a child
  char before;
};

class Race {
 public:
  Race(const runfold::SuffixTree& tree, const Cst& cst, int rounds)
      : tree_(tree), cst_(cst), rounds_(rounds) {}

  void run() {
    std::cout << "bytes\t0\t" << sdsl::size_in_bytes(cst_) << "\t0\n";
    race_arrays();
    race_navigation();
    race_letters();
  }

 private:
  /// A node as a number that both trees agree on.
  [[nodiscard]] uint64_t key(const std::optional<Node>& node) const {
    return node.value_or(tree_.root()).begin() * 0x9e3779b97f4a7c15 +
           node.value_or(tree_.root()).end();
  }
  [[nodiscard]] uint64_t key(const Cst::node_type& node) const {
    return cst_.lb(node) * 0x9e3779b97f4a7c15 + cst_.rb(node) + 1;
  }

  /// The parents of random leaves, and for every other sample some way further up.
  void draw() {
    indices_.resize(kSamples);
    for (uint64_t& i : indices_) i = random_() % cst_.size();
    for (samples_.clear(); samples_.size() < kSamples;) {
      Node node = tree_.leaf(random_() % cst_.size());
      for (uint64_t up = samples_.size() % 2 == 0 ? 1 : 1 + random_() % 12; up > 0; --up) {
        node = tree_.parent(node).value_or(node);
      }
      const uint64_t depth = tree_.string_depth(node);
      const uint64_t before = tree_.arrays().at(Array::kBwt, node.begin());
      if (depth == 0 || before > 255) continue;
      samples_.push_back({node, cst_.node(node.begin(), node.end() - 1), depth, random_() % depth,
                          random_() % (tree_.tree_depth(node) + 1),
                          tree_.letter(tree_.leaf(node.end() - 1), depth).value_or('\n'),
                          static_cast<char>(before)});
    }
  }

  template <class Work>
  static double nanoseconds(std::vector<uint64_t>& answers, Work work) {
    const auto start = std::chrono::steady_clock::now();
    answers = work();
    const std::chrono::duration<double, std::nano> time = std::chrono::steady_clock::now() - start;
    return time.count() / kSamples;
  }

  /// Each round has fresh samples, and first sweeps the caches of what drawing them brought in.
  void race_batches(const char* name, const std::function<std::vector<uint64_t>()>& ours,
                    const std::function<std::vector<uint64_t>()>& theirs) {
    std::array<std::vector<double>, 3> columns;
    for (int round = 0; round < rounds_; ++round) {
      draw();
      std::ranges::fill(sweep_, static_cast<char>(round));
      std::vector<uint64_t> mine;
      std::vector<uint64_t> other;
      columns[0].push_back(nanoseconds(mine, ours));
      columns[1].push_back(nanoseconds(other, theirs));
      columns[2].push_back(columns[1].back() / columns[0].back());
      if (mine != other) throw std::runtime_error(std::string("the trees differ in ") + name);
    }
    std::cout << name;
    for (std::vector<double>& column : columns) {
      std::ranges::sort(column);
      std::cout << '\t' << column[column.size() / 2];
    }
    std::cout << '\n' << std::flush;
  }

  template <class Query>
  [[nodiscard]] auto for_all(Query query) const {
    return [this, query] {
      std::vector<uint64_t> answers(kSamples);
      for (size_t i = 0; i < kSamples; ++i) answers[i] = query(samples_[i], i);
      return answers;
    };
  }

  template <class Ours, class Theirs>
  void race(const char* name, Ours ours, Theirs theirs) {
    race_batches(name, for_all(ours), for_all(theirs));
  }

  void race_arrays() {
    const auto ours = [&](Array array) {
      return
          [this, array](const Sample&, size_t i) { return tree_.arrays().at(array, indices_[i]); };
    };
    const auto lcp = [&](const Sample&, size_t i) -> uint64_t { return cst_.lcp[indices_[i]]; };
    race("SA", ours(Array::kSa), [&](const Sample&, size_t i) { return cst_.csa[indices_[i]]; });
    race("ISA", ours(Array::kIsa),
         [&](const Sample&, size_t i) { return cst_.csa.isa[indices_[i]]; });
    race_batches(
        "LCP", [&] { return tree_.arrays().at(Array::kLcp, indices_); }, for_all(lcp));
    race("LCP one by one", ours(Array::kLcp), lcp);
  }

  void race_navigation() {
    using S = const Sample&;
    const auto next = [&](size_t i) -> S { return samples_[(i + 1) % kSamples]; };
    race(
        "root", [&](S, size_t) { return key(tree_.root()); },
        [&](S, size_t) { return key(cst_.root()); });
    race(
        "locate", [&](S s, size_t) { return tree_.locate(s.ours).offset; },
        [&](S s, size_t) { return cst_.csa[cst_.lb(s.theirs)]; });
    race(
        "ancestor", [&](S s, size_t i) { return s.ours.is_ancestor_of(next(i).ours); },
        [&](S s, size_t i) {
          return s.theirs.i <= next(i).theirs.i && next(i).theirs.j <= s.theirs.j;
        });
    race(
        "string depth", [&](S s, size_t) { return tree_.string_depth(s.ours); },
        [&](S s, size_t) { return cst_.depth(s.theirs); });
    race(
        "tree depth", [&](S s, size_t) { return tree_.tree_depth(s.ours); },
        [&](S s, size_t) { return cst_.node_depth(s.theirs); });
    race(
        "count", [&](S s, size_t) { return s.ours.count(); },
        [&](S s, size_t) { return cst_.size(s.theirs); });
    race(
        "parent", [&](S s, size_t) { return key(tree_.parent(s.ours)); },
        [&](S s, size_t) { return key(cst_.parent(s.theirs)); });
    race(
        "first child", [&](S s, size_t) { return key(tree_.first_child(s.ours)); },
        [&](S s, size_t) { return key(cst_.select_child(s.theirs, 1)); });
    race(
        "next sibling", [&](S s, size_t) { return key(tree_.next_sibling(s.ours)); },
        [&](S s, size_t) { return key(cst_.sibling(s.theirs)); });
    race(
        "LCA", [&](S s, size_t i) { return key(tree_.lca(s.ours, next(i).ours)); },
        [&](S s, size_t i) { return key(cst_.lca(s.theirs, next(i).theirs)); });
    // SDSL has no level ancestors, so it climbs.
    race(
        "string level ancestor",
        [&](S s, size_t) { return key(tree_.string_ancestor(s.ours, s.inside + 1)); },
        [&](S s, size_t) {
          Cst::node_type node = s.theirs;
          for (auto up = cst_.parent(node); cst_.depth(up) > s.inside; up = cst_.parent(up))
            node = up;
          return key(node);
        });
    race(
        "tree level ancestor",
        [&](S s, size_t) { return key(tree_.tree_ancestor(s.ours, s.level)); },
        [&](S s, size_t) {
          std::vector<Cst::node_type> path = {s.theirs};
          while (path.back() != cst_.root()) path.push_back(cst_.parent(path.back()));
          return key(path[path.size() - 1 - s.level]);
        });
  }

  void race_letters() {
    using S = const Sample&;
    race(
        "suffix link", [&](S s, size_t) { return key(tree_.suffix_link(s.ours)); },
        [&](S s, size_t) { return key(cst_.sl(s.theirs)); });
    race(
        "Weiner link", [&](S s, size_t) { return key(tree_.weiner_link(s.ours, s.before)); },
        [&](S s, size_t) { return key(cst_.wl(s.theirs, s.before)); });
    race(
        "iterated suffix link",
        [&](S s, size_t) { return key(tree_.suffix_link(s.ours, s.inside)); },
        [&](S s, size_t) {
          const auto moved = [&](uint64_t rank) {
            return cst_.select_leaf(sdsl::get_char_pos(rank, s.inside, cst_.csa) + 1);
          };
          return key(cst_.lca(moved(s.theirs.i), moved(s.theirs.j)));
        });
    race(
        "child", [&](S s, size_t) { return key(tree_.child(s.ours, s.below)); },
        [&](S s, size_t) { return key(cst_.child(s.theirs, s.below)); });
    race(
        "letter",
        [&](S s, size_t) {
          return static_cast<uint8_t>(tree_.letter(s.ours, s.inside).value_or(0));
        },
        [&](S s, size_t) { return cst_.edge(s.theirs, s.inside + 1); });
  }

  const runfold::SuffixTree& tree_;
  const Cst& cst_;
  int rounds_;
  std::mt19937_64 random_{1};
  std::vector<uint64_t> indices_;
  std::vector<Sample> samples_;
  std::vector<char> sweep_ = std::vector<char>(size_t{256} << 20);
};

}  // namespace

int main(int argc, char** argv) try {
  if (argc != 5) throw std::runtime_error("usage: tree_baseline TEXT INDEX CST ROUNDS");
  Cst cst;
  if (!sdsl::load_from_file(cst, argv[3])) {
    sdsl::cache_config scratch(true, std::filesystem::absolute(argv[3]).parent_path());
    sdsl::construct(cst, argv[1], scratch, 1);
    sdsl::store_to_file(cst, argv[3]);
  }
  const runfold::Index index = runfold::Index::open(argv[2]);
  const runfold::SuffixTree tree(index);
  Race(tree, cst, std::stoi(argv[4])).run();
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
