#pragma once

#include <cstdint>
#include <vector>

#include "runfold/index.hpp"

/// What of a read occurs in a collection. Any kind of index serves these; `move` is by far the
/// fastest. Give them hundreds of reads at a time. A read may be empty. Positions are those in
/// Index::tidy of the read.
namespace runfold {

/// The letters [begin, end) of a read, which occur `count` times over the strands.
struct Mem {
  uint64_t begin = 0;
  uint64_t end = 0;
  uint64_t count = 0;

  friend bool operator==(const Mem&, const Mem&) = default;
};

struct MemOptions {
  uint64_t min_length = 19;
  uint64_t min_count = 1;  ///< A piece of a read counts as a match only if it occurs this often.
  Strands strands = Strands::kBoth;
};

/// For each read, in order, its super-maximal exact matches: those that no other match contains.
[[nodiscard]] std::vector<std::vector<Mem>> mems(const Index& index, Index::Patterns reads,
                                                 const MemOptions& options = {});

/// For each position of each read, the length of the longest match that starts there.
[[nodiscard]] std::vector<std::vector<uint64_t>> matching_statistics(
    const Index& index, Index::Patterns reads, Strands strands = Strands::kBoth);

}  // namespace runfold
