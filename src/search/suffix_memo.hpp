#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <span>
#include <vector>

#include "runfold/index.hpp"
#include "search/fingerprints.hpp"

namespace runfold::search {

/// Index::longest_suffixes for pieces of a batch of texts.
///
/// In a tandem repeat that is longer than any in the collection, a long match ends at every
/// period, and searching each would cost the read's length times the match's. So once the matches
/// of a text overlap deeply, its pieces are recognised by fingerprint and searched only once.
class SuffixMemo {
 public:
  /// The letters [begin, end) of one of the texts.
  struct Probe {
    size_t text;
    uint64_t begin;
    uint64_t end;
  };

  /// Borrows the index and the texts.
  SuffixMemo(const Index& index, Index::Patterns texts, uint64_t min_count, Strands strands);

  [[nodiscard]] std::vector<Index::Suffix> longest_suffixes(std::span<const Probe> probes);

 private:
  struct Memory {
    Fingerprints fingerprints;
    std::map<Fingerprints::Key, Index::Suffix> answers{};
  };

  /// Counts the work of a search, and starts the text's memory if it has become too much.
  void charge(size_t text, uint64_t matched);

  const Index& index_;
  Index::Patterns texts_;
  uint64_t min_count_;
  Strands strands_;
  std::vector<uint64_t> matched_;                  // letters of long matches, for each text
  std::vector<std::unique_ptr<Memory>> memories_;  // for the texts that need one
};

}  // namespace runfold::search
