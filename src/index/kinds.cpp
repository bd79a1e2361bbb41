#include "index/kinds.hpp"

#include <algorithm>
#include <array>

#include "compact/compact.hpp"
#include "lz/lz.hpp"
#include "move/move.hpp"
#include "rindex/rindex.hpp"

namespace runfold {
namespace index {
namespace {

/// From the fastest to the smallest, which is the order in which `max_size` tries them.
constexpr std::array kKinds = {&move::kKind, &compact::kKind, &rindex::kR, &rindex::kRCsa,
                               &rindex::kSr, &rindex::kSrCsa, &lz::kLz77,  &lz::kLzEnd};

}  // namespace

std::span<const engine::KindEntry* const> kind_entries() noexcept { return kKinds; }

const engine::KindEntry* find_kind(uint64_t number) noexcept {
  for (const engine::KindEntry* entry : kKinds) {
    if (static_cast<uint64_t>(entry->kind) == number) return entry;
  }
  return nullptr;
}

const engine::KindEntry& kind_entry(Kind kind) {
  const engine::KindEntry* entry = find_kind(static_cast<uint64_t>(kind));
  if (entry == nullptr) throw ArgumentError("there is no such kind of index");
  return *entry;
}

}  // namespace index

std::string_view to_string(Kind kind) {
  return kind == Kind::kAuto ? "auto" : index::kind_entry(kind).name;
}

std::string_view summary_of(Kind kind) {
  return kind == Kind::kAuto
             ? "move where that is small, and else compact for DNA and sr for other text"
             : index::kind_entry(kind).summary;
}

std::vector<Kind> all_kinds() {
  std::vector<Kind> kinds;
  kinds.reserve(index::kKinds.size());
  for (const engine::KindEntry* entry : index::kKinds) kinds.push_back(entry->kind);
  std::ranges::sort(kinds);
  return kinds;
}

std::vector<const KindSetting*> all_settings() {
  std::vector<const KindSetting*> settings;
  for (const engine::KindEntry* entry : index::kKinds) {
    for (const KindSetting* setting : entry->settings) {
      if (std::ranges::count(settings, setting) == 0) settings.push_back(setting);
    }
  }
  return settings;
}

Kind kind_for(const KindSetting& setting, Kind chosen) {
  const std::vector<Kind> kinds = kinds_with(setting);
  return chosen == Kind::kAuto && kinds.size() == 1 ? kinds.front() : chosen;
}

std::vector<Kind> kinds_with(const KindSetting& setting) {
  std::vector<Kind> kinds = all_kinds();
  std::erase_if(kinds, [&](Kind kind) {
    return std::ranges::count(index::kind_entry(kind).settings, setting.name, &KindSetting::name) ==
           0;
  });
  return kinds;
}

}  // namespace runfold
