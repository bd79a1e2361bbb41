#include "search/suffix_memo.hpp"

namespace runfold::search {

SuffixMemo::SuffixMemo(const Index& index, Index::Patterns texts, uint64_t min_count,
                       Strands strands)
    : index_(index),
      texts_(texts),
      min_count_(min_count),
      strands_(strands),
      matched_(texts.size()),
      memories_(texts.size()) {}

std::vector<Index::Suffix> SuffixMemo::longest_suffixes(std::span<const Probe> probes) {
  std::vector<Index::Suffix> found(probes.size());
  std::vector<Index::Suffix*> answers(probes.size());  // in `found` or in a memory
  std::vector<std::string_view> pieces;
  std::vector<size_t> searched;
  pieces.reserve(probes.size());
  searched.reserve(probes.size());
  for (size_t i = 0; i < probes.size(); ++i) {
    const auto [text, begin, end] = probes[i];
    answers[i] = &found[i];
    if (Memory* memory = memories_[text].get(); memory && end - begin >= kRememberedLength) {
      const auto [entry, is_new] = memory->answers.try_emplace(memory->fingerprints.of(begin, end));
      answers[i] = &entry->second;
      if (!is_new) continue;
    }
    pieces.push_back(texts_[text].substr(begin, end - begin));
    searched.push_back(i);
  }
  const std::vector<Index::Suffix> suffixes = index_.longest_suffixes(pieces, min_count_, strands_);
  for (size_t k = 0; k < searched.size(); ++k) {
    *answers[searched[k]] = suffixes[k];
    charge(probes[searched[k]].text, suffixes[k].length);
  }
  for (size_t i = 0; i < probes.size(); ++i) found[i] = *answers[i];
  return found;
}

void SuffixMemo::charge(size_t text, uint64_t matched) {
  if (matched < kRememberedLength || memories_[text]) return;
  matched_[text] += matched;
  if (overlap_deeply(matched_[text], texts_[text].size())) {
    memories_[text] = std::make_unique<Memory>(Memory{Fingerprints(texts_[text])});
  }
}

}  // namespace runfold::search
