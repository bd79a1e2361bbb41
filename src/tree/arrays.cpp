#include "tree/arrays.hpp"

#include <algorithm>
#include <vector>

#include "tree/finger.hpp"

namespace runfold::tree {

Arrays::Arrays(const engine::OpenContext& source, LetterReader letters)
    : metadata_(source.metadata),
      bounds_(source.bounds),
      letters_(std::move(letters)),
      walks_(source),
      sa_(source.reader, source.metadata, "sa"),
      isa_(source.reader, source.metadata, "isa"),
      lcp_(source.reader, source.metadata, "lcp"),
      plcp_(source.reader, source.metadata, "plcp"),
      psi_(source.reader, source.metadata, "inverse_lf") {
  if (source.reader.has("depths.words")) depths_.emplace(source.reader, source.metadata, "depths");
}

uint64_t Arrays::sa(uint64_t rank) const {
  const Grammar::Use leaf = sa_->leaf_at(rank);
  return walks_.later_suffix(leaf.base, rank - leaf.begin);
}

uint64_t Arrays::isa(uint64_t position) const {
  const uint64_t step = size() - 1 - position;
  const Grammar::Use leaf = isa_->leaf_at(step);
  return walks_.lf(leaf.base, step - leaf.begin);
}

// Each leaf starts a chain of its own, and the chains are walked side by side.
void Arrays::read_sa(uint64_t rank, std::span<uint64_t> out) const {
  constexpr uint64_t kWindow = 1 << 13;
  std::vector<move::Chain> chains;
  for (uint64_t done = 0; done < out.size(); done += kWindow) {
    const uint64_t begin = rank + done;
    const uint64_t end = begin + std::min(kWindow, out.size() - done);
    chains.clear();
    for (Finger finger(*sa_, begin);; finger.next_leaf()) {
      const Grammar::Use& leaf = finger.leaf();
      const uint64_t from = std::max(leaf.begin, begin);
      const uint64_t to = std::min(leaf.begin + leaf.length, end);
      chains.push_back({0, 0, from == leaf.begin ? leaf.base : sa(from), from - begin, to - from});
      if (to == end) break;
    }
    walks_.later_suffixes(chains, out.subspan(done, end - begin));
  }
}

void Arrays::read_isa(uint64_t position, std::span<uint64_t> out) const {
  if (!out.empty()) walks_.walk_back(isa(position + out.size() - 1), out, {});
}

void Arrays::read_lcp(uint64_t rank, std::span<uint64_t> out) const {
  read_cells(*lcp_, rank, out);
}

void Arrays::read_text(uint64_t position, std::span<char> out) const {
  constexpr uint64_t kPiece = 1 << 16;
  std::vector<construct::Symbol> symbols;
  for (uint64_t done = 0; done < out.size(); done += kPiece) {
    symbols.resize(std::min(kPiece, out.size() - done));
    walks_.walk_back(isa(position + done + symbols.size()), {}, symbols);
    std::ranges::transform(symbols, out.data() + done,
                           [this](construct::Symbol symbol) { return metadata_.byte(symbol); });
  }
}

void Arrays::verify() const {
  walks_.verify();
  sa_.audit();
  isa_.audit();
  lcp_.audit();
  plcp_.audit();
  psi_.audit();
  if (depths_) depths_->audit();
}

}  // namespace runfold::tree
