#include "index/kinds.hpp"

#include <array>

#include "lz/lz.hpp"
#include "move/move.hpp"
#include "rindex/rindex.hpp"

namespace runfold {
namespace index {
namespace {

constexpr std::array kKinds = {
    engine::KindEntry{Kind::kMove, "move", move::write_index, move::open_engine},
    engine::KindEntry{Kind::kR, "r", rindex::write_lf_index, rindex::open_lf_engine},
    engine::KindEntry{Kind::kRCsa, "rcsa", rindex::write_psi_index, rindex::open_psi_engine},
    engine::KindEntry{Kind::kSr, "sr", rindex::write_lf_index, rindex::open_lf_engine},
    engine::KindEntry{Kind::kSrCsa, "srcsa", rindex::write_psi_index, rindex::open_psi_engine},
    engine::KindEntry{Kind::kLz77, "lz77", lz::write_index, lz::open_engine, true},
    engine::KindEntry{Kind::kLzEnd, "lzend", lz::write_index, lz::open_engine, true},
};

}  // namespace

const engine::KindEntry* find_kind(uint64_t number) noexcept {
  for (const engine::KindEntry& entry : kKinds) {
    if (static_cast<uint64_t>(entry.kind) == number) return &entry;
  }
  return nullptr;
}

const engine::KindEntry& kind_entry(Kind kind) {
  const engine::KindEntry* entry = find_kind(static_cast<uint64_t>(kind));
  if (entry == nullptr) throw ArgumentError("there is no such kind of index");
  return *entry;
}

}  // namespace index

std::string_view to_string(Kind kind) { return index::kind_entry(kind).name; }

std::vector<Kind> all_kinds() {
  std::vector<Kind> kinds;
  kinds.reserve(index::kKinds.size());
  for (const engine::KindEntry& entry : index::kKinds) kinds.push_back(entry.kind);
  return kinds;
}

}  // namespace runfold
