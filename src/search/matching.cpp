#include "runfold/matching.hpp"

#include "alphabet/tidier.hpp"
#include "runfold/error.hpp"
#include "search/fingerprints.hpp"
#include "search/mem_finder.hpp"

namespace runfold {
namespace search {
namespace {

/// Adds to each match its count on the strand that it was not found on.
void complete_counts(const Index& index, Index::Patterns reads, const MemFinder& finder,
                     std::vector<std::vector<Mem>>& found) {
  std::vector<std::string_view> uncounted;
  std::vector<Mem*> owners;
  std::vector<std::pair<Mem*, const Mem*>> copies;
  for (size_t read = 0; read < found.size(); ++read) {
    std::vector<Mem>& matches = found[read];
    if (matches.empty() || finder.uncounted(read, 0).empty()) continue;
    const std::vector<size_t> firsts = first_copies(reads[read], matches);
    for (size_t i = 0; i < matches.size(); ++i) {
      if (firsts[i] != i) {
        copies.emplace_back(&matches[i], &matches[firsts[i]]);
      } else {
        uncounted.push_back(finder.uncounted(read, i));
        owners.push_back(&matches[i]);
      }
    }
  }
  const std::vector<Index::Suffix> others = index.longest_suffixes(uncounted, 1, Strands::kForward);
  for (size_t i = 0; i < owners.size(); ++i) {
    if (others[i].length == uncounted[i].size()) owners[i]->count += others[i].count;
  }
  for (const auto& [copy, first] : copies) copy->count = first->count;
}

}  // namespace
}  // namespace search

std::vector<std::vector<Mem>> mems(const Index& index, Index::Patterns reads,
                                   const MemOptions& options) {
  if (options.min_length == 0 || options.min_count == 0) {
    throw ArgumentError("the least length and the least count of a match must be at least 1");
  }
  alphabet::TidyPatterns tidied;
  reads = tidied.assign({index.alphabet(), index.letters()}, reads);
  search::MemFinder finder(index, reads, options);
  std::vector<std::vector<Mem>> found = finder.run();
  search::complete_counts(index, reads, finder, found);
  return found;
}

std::vector<std::vector<uint64_t>> matching_statistics(const Index& index, Index::Patterns reads,
                                                       Strands strands) {
  alphabet::TidyPatterns tidied;
  reads = tidied.assign({index.alphabet(), index.letters()}, reads);
  const std::vector<std::vector<Mem>> found =
      search::MemFinder(index, reads, {1, 1, strands}).run();
  std::vector<std::vector<uint64_t>> all(reads.size());
  for (size_t read = 0; read < reads.size(); ++read) {
    std::vector<uint64_t>& lengths = all[read];
    lengths.resize(reads[read].size());
    uint64_t done_from = lengths.size();
    for (auto mem = found[read].rbegin(); mem != found[read].rend(); done_from = mem++->begin) {
      for (uint64_t i = mem->begin; i < std::min(mem->end, done_from); ++i)
        lengths[i] = mem->end - i;
    }
  }
  return all;
}

}  // namespace runfold
