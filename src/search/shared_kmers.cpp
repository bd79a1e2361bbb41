#include "search/shared_kmers.hpp"

#include <unordered_map>
#include <vector>

#include "search/group_tally.hpp"

namespace runfold::search {
namespace {

/// Neighbouring k-mers that occur in the same places. Chains with the same first k-mer are one.
struct KmerChains {
  std::vector<std::string_view> firsts;
  std::vector<uint64_t> lengths;  ///< In k-mers.
};

/// Leaves out the k-mers that do not occur.
KmerChains chain_kmers(const Index& index, std::string_view letters, uint64_t k,
                       const SearchOptions& options) {
  std::vector<std::string_view> kmers;
  for (size_t i = 0; i + k <= letters.size(); ++i) kmers.push_back(letters.substr(i, k));
  const std::vector<uint64_t> counts = index.count(kmers, options);
  const auto may_follow = [&](size_t i) { return i > 0 && counts[i] == counts[i - 1]; };

  std::vector<std::string_view> links;
  for (size_t i = 0; i < kmers.size(); ++i) {
    if (counts[i] > 0 && may_follow(i)) links.push_back(letters.substr(i - 1, k + 1));
  }
  const std::vector<uint64_t> link_counts = index.count(links, options);

  KmerChains chains;
  std::unordered_map<std::string_view, size_t> numbers;
  for (size_t i = 0, link = 0, chain = 0; i < kmers.size(); ++i) {
    if (counts[i] == 0) continue;
    if (!may_follow(i) || link_counts[link++] != counts[i])
      chain = numbers.try_emplace(kmers[i], numbers.size()).first->second;
    if (chain == chains.firsts.size()) {
      chains.firsts.push_back(kmers[i]);
      chains.lengths.push_back(0);
    }
    ++chains.lengths[chain];
  }
  return chains;
}

}  // namespace

void count_shared_kmers(const Index& index, std::string_view letters, uint64_t k, Strands strands,
                        std::span<uint64_t> cells) {
  constexpr size_t kKmersAtOnce = 1 << 14;
  if (k > letters.size()) return;
  const SearchOptions options{.strands = strands, .tidy = false};
  for (size_t from = 0; from + k <= letters.size(); from += kKmersAtOnce) {
    const KmerChains chains =
        chain_kmers(index, letters.substr(from, kKmersAtOnce + k - 1), k, options);
    const auto add = [&](size_t chain, std::span<const GroupCount> counts) {
      for (const GroupCount found : counts) cells[found.group] += chains.lengths[chain];
    };
    count_in_groups(index, chains.firsts, options, add);
  }
}

}  // namespace runfold::search
