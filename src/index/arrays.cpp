#include "runfold/arrays.hpp"

#include <fmt/core.h>

#include "index/contents.hpp"
#include "tree/arrays.hpp"

namespace runfold {
namespace {

void require_cells(uint64_t begin, uint64_t count, uint64_t size) {
  if (begin > size || count > size - begin) {
    throw ArgumentError(fmt::format("cell {} lies beyond the array, which has {} cells",
                                    std::max(begin, size), size));
  }
}

const tree::Arrays& arrays_of(const index::Contents& contents) {
  if (contents.shard_count() > 1) {
    throw ArgumentError(
        fmt::format("{}: the index has {} shards, and a tree spans only one; merge them: runfold "
                    "merge --with tree -o OUT INDEX",
                    contents.path(), contents.shard_count()));
  }
  return contents.shard(0).arrays();
}

void read_bwt(const index::Shard& shard, uint64_t begin, std::span<uint64_t> out) {
  std::vector<construct::Symbol> symbols(out.size());
  shard.arrays().walks().read_bwt(begin, symbols);
  std::ranges::transform(symbols, out.begin(), [&](construct::Symbol symbol) -> uint64_t {
    if (symbol >= construct::kFirstByte) return static_cast<uint8_t>(shard.shape().byte(symbol));
    return symbol == construct::kSeparator ? Arrays::kSeparator : Arrays::kTerminator;
  });
}

}  // namespace

Arrays::Arrays(const Index& index) : contents_(index.contents_), arrays_(&arrays_of(*contents_)) {}

uint64_t Arrays::size() const noexcept { return arrays_->size(); }

uint64_t Arrays::at(Array array, uint64_t i) const {
  require_cells(i, 1, size());
  if (array == Array::kSa) return arrays_->sa(i);
  if (array == Array::kIsa) return arrays_->isa(i);
  if (array == Array::kLcp) return arrays_->lcp()[i];
  uint64_t cell = 0;
  read(array, i, {&cell, 1});
  return cell;
}

std::vector<uint64_t> Arrays::at(Array array, std::span<const uint64_t> indices) const {
  std::vector<uint64_t> cells(indices.size());
  if (array == Array::kLcp) {
    for (const uint64_t i : indices) require_cells(i, 1, size());
    arrays_->lcp().gather(indices, cells);
  } else {
    std::ranges::transform(indices, cells.begin(), [&](uint64_t i) { return at(array, i); });
  }
  return cells;
}

void Arrays::read(Array array, uint64_t begin, std::span<uint64_t> out) const {
  require_cells(begin, out.size(), size());
  switch (array) {
    case Array::kSa:
      return arrays_->read_sa(begin, out);
    case Array::kIsa:
      return arrays_->read_isa(begin, out);
    case Array::kLcp:
      return arrays_->read_lcp(begin, out);
    case Array::kPlcp:
      for (uint64_t& cell : out) cell = arrays_->plcp(begin++);
      return;
    case Array::kBwt:
      return read_bwt(contents_->shard(0), begin, out);
  }
  throw ArgumentError("there is no such array");
}

Hit Arrays::place(uint64_t position) const {
  require_cells(position, 1, size());
  const succinct::SortedArray& starts = contents_->bounds().starts;
  const uint64_t document = starts.predecessor(position);
  return {document, position - starts[document]};
}

uint64_t Arrays::position(uint64_t document, uint64_t offset) const {
  if (document >= contents_->shape().documents || offset > contents_->bounds().length(document)) {
    throw ArgumentError(fmt::format("there is no offset {} in document {}", offset, document));
  }
  return contents_->bounds().starts[document] + offset;
}

}  // namespace runfold
