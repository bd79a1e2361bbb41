#include "move/block_starts.hpp"

#include "move/audit.hpp"

namespace runfold::move {
namespace {

template <class Table>
void audit_starts(const succinct::SortedArray& starts, const Table& table) {
  store::require(starts.size() == table.blocks.size() + 1 && starts[0] == 0,
                 "each block has a start");
  table.blocks.visit([&](const auto* all) { audit_adjoining(all, table.blocks.size(), starts); });
}

}  // namespace

void BlockStarts::audit_against(const engine::TextMetadata& /*metadata*/,
                                const LfTable& table) const {
  audit_starts(starts, table);
}

void BlockStarts::audit_against(const engine::TextMetadata& /*metadata*/,
                                const PhiTable& table) const {
  audit_starts(starts, table);
}

}  // namespace runfold::move
