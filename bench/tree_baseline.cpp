// Checks the arrays and the suffix tree against a tree of SDSL on samples, and times both in turn.
//
//     tree_baseline default|small|sada TEXT INDEX FOLDER ROUNDS
//
// INDEX holds TEXT as its one document. FOLDER keeps SDSL's trees of TEXT and the arrays that they
// are built from. Each line of the output is an operation, our nanoseconds, SDSL's, and the median
// ratio.

#include <algorithm>
#include <chrono>
#include <filesystem>
#include <iostream>
#include <random>
#include <runfold/runfold.hpp>
#include <sdsl/suffix_trees.hpp>

namespace {

/// A run-length BWT, a quarter of the usual samples, and the LCP array in compressed bits.
using SmallCst = sdsl::cst_sct3<sdsl::csa_wt<sdsl::wt_rlmn<>, 128, 256>,
                                sdsl::lcp_support_sada<sdsl::rrr_vector<127>>>;
using runfold::Array;
using runfold::Node;

template <class Cst>
class Race {
 public:
  Race(const runfold::SuffixTree& tree, const Cst& cst, int rounds, size_t samples)
      : tree_(tree), cst_(cst), rounds_(rounds), sample_count_(samples) {}

  void run() {
    std::cout << "bytes\t0\t" << sdsl::size_in_bytes(cst_) << "\t0\n";
    race_arrays();
    race_navigation();
    race_letters();
  }

 private:
  using CstNode = typename Cst::node_type;

  /// An inner node in both trees, with arguments that suit it.
  struct Sample {
    Node ours;
    CstNode theirs;
    uint64_t depth;
    uint64_t inside;  // an offset in its string
    uint64_t level;   // at most its tree depth
    char below;       // the letter of a child
    char before;
  };

  /// A node as a number that both trees agree on.
  [[nodiscard]] uint64_t key(const std::optional<Node>& node) const {
    return node.value_or(tree_.root()).begin() * 0x9e3779b97f4a7c15 +
           node.value_or(tree_.root()).end();
  }
  [[nodiscard]] uint64_t key(const CstNode& node) const {
    return cst_.lb(node) * 0x9e3779b97f4a7c15 + cst_.rb(node) + 1;
  }

  /// The parents of random leaves, and for every other sample some way further up.
  void draw() {
    indices_.resize(sample_count_);
    for (uint64_t& i : indices_) i = random_() % cst_.size();
    for (samples_.clear(); samples_.size() < sample_count_;) {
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
  double nanoseconds(std::vector<uint64_t>& answers, Work work) const {
    const auto start = std::chrono::steady_clock::now();
    answers = work();
    const std::chrono::duration<double, std::nano> time = std::chrono::steady_clock::now() - start;
    return time.count() / static_cast<double>(sample_count_);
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
      std::vector<uint64_t> answers(sample_count_);
      for (size_t i = 0; i < sample_count_; ++i) answers[i] = query(samples_[i], i);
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
    const auto next = [&](size_t i) -> S { return samples_[(i + 1) % sample_count_]; };
    race(
        "root", [&](S, size_t) { return key(tree_.root()); },
        [&](S, size_t) { return key(cst_.root()); });
    race(
        "locate", [&](S s, size_t) { return tree_.locate(s.ours).offset; },
        [&](S s, size_t) { return cst_.csa[cst_.lb(s.theirs)]; });
    race(
        "ancestor", [&](S s, size_t i) { return s.ours.is_ancestor_of(next(i).ours); },
        [&](S s, size_t i) {
          return cst_.lb(s.theirs) <= cst_.lb(next(i).theirs) &&
                 cst_.rb(next(i).theirs) <= cst_.rb(s.theirs);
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
          CstNode node = s.theirs;
          for (auto up = cst_.parent(node); cst_.depth(up) > s.inside; up = cst_.parent(up))
            node = up;
          return key(node);
        });
    race(
        "tree level ancestor",
        [&](S s, size_t) { return key(tree_.tree_ancestor(s.ours, s.level)); },
        [&](S s, size_t) {
          std::vector<CstNode> path = {s.theirs};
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
          return key(cst_.lca(moved(cst_.lb(s.theirs)), moved(cst_.rb(s.theirs))));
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
  size_t sample_count_;
  std::mt19937_64 random_{1};
  std::vector<uint64_t> indices_;
  std::vector<Sample> samples_;
  std::vector<char> sweep_ = std::vector<char>(size_t{256} << 20);
};

template <class Cst>
void race_against(std::span<char*> words, size_t samples) {
  const std::filesystem::path folder = std::filesystem::absolute(words[4]);
  Cst cst;
  if (!sdsl::load_from_file(cst, folder / words[1])) {
    std::filesystem::create_directories(folder);
    sdsl::cache_config arrays(false, folder, "text");
    sdsl::construct(cst, words[2], arrays, 1);
    sdsl::store_to_file(cst, folder / words[1]);
  }
  const runfold::Index index = runfold::Index::open(words[3]);
  const runfold::SuffixTree tree(index);
  Race<Cst>(tree, cst, std::stoi(words[5]), samples).run();
}

}  // namespace

int main(int argc, char** argv) try {
  const std::span<char*> words(argv, argc);
  const std::string_view tree = argc == 6 ? words[1] : "";
  if (tree == "default") {
    race_against<sdsl::cst_sct3<>>(words, 4000);
  } else if (tree == "small") {
    race_against<SmallCst>(words, 500);
  } else if (tree == "sada") {
    race_against<sdsl::cst_sada<>>(words, 500);
  } else {
    throw std::runtime_error("usage: tree_baseline default|small|sada TEXT INDEX FOLDER ROUNDS");
  }
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
