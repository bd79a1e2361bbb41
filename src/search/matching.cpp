#include "runfold/matching.hpp"

#include "runfold/error.hpp"
#include "search/mem_finder.hpp"

namespace runfold {

std::vector<std::vector<Mem>> mems(const Index& index, Index::Patterns reads,
                                   const MemOptions& options) {
  if (options.min_length == 0 || options.min_count == 0) {
    throw ArgumentError("the least length and the least count of a match must be at least 1");
  }
  search::MemFinder finder(index, reads, options);
  std::vector<std::vector<Mem>> found = finder.run();
  std::vector<std::string_view> uncounted;
  std::vector<Mem*> owners;
  for (size_t read = 0; read < found.size(); ++read) {
    for (size_t i = 0; i < found[read].size() && !finder.uncounted(read, i).empty(); ++i) {
      uncounted.push_back(finder.uncounted(read, i));
      owners.push_back(&found[read][i]);
    }
  }
  const std::vector<Index::Suffix> others = index.longest_suffixes(uncounted, 1, Strands::kForward);
  for (size_t i = 0; i < owners.size(); ++i) {
    if (others[i].length == uncounted[i].size()) owners[i]->count += others[i].count;
  }
  return found;
}

std::vector<std::vector<uint64_t>> matching_statistics(const Index& index, Index::Patterns reads,
                                                       Strands strands) {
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
