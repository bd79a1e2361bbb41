// Maximal repeats and MUMs, from one bottom-up pass over the intervals of the LCP array
// (Abouelhoda, Kurtz and Ohlebusch 2004).

#include <vector>

#include "runfold/suffix_tree.hpp"
#include "tree/arrays.hpp"

namespace runfold {

void SuffixTree::repeats(const RepeatOptions& options,
                         const std::function<void(const Node&)>& sink) const {
  find_repeats(options, std::nullopt, sink);
}

void SuffixTree::mums(const RepeatOptions& options, uint64_t min_documents,
                      const std::function<void(const Node&)>& sink) const {
  if (min_documents < 2) throw ArgumentError("a match needs at least 2 documents");
  find_repeats(options, min_documents, sink);
}

void SuffixTree::find_repeats(const RepeatOptions& options, std::optional<uint64_t> min_documents,
                              const std::function<void(const Node&)>& sink) const {
  constexpr uint64_t kWindow = 1 << 14;
  if (options.min_length == 0) throw ArgumentError("the least length must be at least 1");

  const succinct::SortedArray& starts = stored().bounds().starts;
  std::vector<uint64_t> lcp(kWindow);
  std::vector<construct::Symbol> bwt(kWindow);
  std::vector<uint64_t> sa(min_documents ? kWindow : 0);
  std::vector<uint64_t> after_latest(min_documents ? stored().metadata().documents : 0);

  std::vector<Node> open = {root()};
  uint64_t same_from = 0;      // the suffixes from here on have one byte before them
  uint64_t distinct_from = 0;  // and from here on, lie in distinct documents
  uint64_t previous_lcp = 0;
  construct::Symbol previous_symbol = 0;
  const auto pass_border = [&](uint64_t rank, uint64_t common) {
    Node last(rank - 1, rank, 0, std::exchange(previous_lcp, common), common);
    const uint64_t depth = common < options.min_length ? 0 : common;
    for (; depth < open.back().depth_; open.pop_back()) {
      last = {open.back().begin_, rank, open.back().depth_, open.back().left_, common};
      if (last.begin_ >= same_from) continue;
      if (!min_documents || (last.count() >= *min_documents && last.begin_ >= distinct_from)) {
        sink(last);
      }
    }
    if (depth > open.back().depth_) open.push_back({last.begin_, 0, depth, last.left_, 0});
  };

  for (uint64_t first = 0; first < arrays_.size(); first += kWindow) {
    if (options.on_progress) options.on_progress(first, arrays_.size());
    const uint64_t count = std::min(kWindow, arrays_.size() - first);
    stored().read_lcp(first, {lcp.data(), count});
    stored().walks().read_bwt(first, {bwt.data(), count});
    if (min_documents) stored().read_sa(first, {sa.data(), count});
    for (uint64_t i = 0, rank = first; i < count; ++i, ++rank) {
      if (rank > 0) pass_border(rank, lcp[i]);
      if (std::exchange(previous_symbol, bwt[i]) != bwt[i] || bwt[i] < construct::kFirstByte) {
        same_from = rank;
      }
      if (!min_documents) continue;
      uint64_t& after = after_latest[starts.predecessor(sa[i])];
      distinct_from = std::max(distinct_from, std::exchange(after, rank + 1));
    }
  }
  pass_border(arrays_.size(), 0);
}

}  // namespace runfold
