#include "runfold/arrays.hpp"

#include <fmt/core.h>

#include "tree/arrays.hpp"

namespace runfold {
namespace {

void require_cells(uint64_t begin, uint64_t count, uint64_t size) {
  if (begin > size || count > size - begin) {
    throw ArgumentError(fmt::format("cell {} lies beyond the array, which has {} cells",
                                    std::max(begin, size), size));
  }
}

void read_bwt(const tree::Arrays& arrays, uint64_t begin, std::span<uint64_t> out) {
  std::vector<construct::Symbol> symbols(out.size());
  arrays.walks().read_bwt(begin, symbols);
  std::ranges::transform(symbols, out.begin(), [&](construct::Symbol symbol) -> uint64_t {
    if (symbol >= construct::kFirstByte)
      return static_cast<uint8_t>(arrays.metadata().byte(symbol));
    return symbol == construct::kSeparator ? Arrays::kSeparator : Arrays::kTerminator;
  });
}

}  // namespace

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
      return read_bwt(*arrays_, begin, out);
  }
  throw ArgumentError("there is no such array");
}

Hit Arrays::place(uint64_t position) const {
  require_cells(position, 1, size());
  const succinct::SortedArray& starts = arrays_->bounds().starts;
  const uint64_t document = starts.predecessor(position);
  return {document, position - starts[document]};
}

uint64_t Arrays::position(uint64_t document, uint64_t offset) const {
  if (document >= arrays_->metadata().documents || offset > arrays_->bounds().length(document)) {
    throw ArgumentError(fmt::format("there is no offset {} in document {}", offset, document));
  }
  return arrays_->bounds().starts[document] + offset;
}

}  // namespace runfold
