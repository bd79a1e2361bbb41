#pragma once

#include "engine/kind.hpp"

namespace runfold::index {

[[nodiscard]] std::span<const engine::KindEntry* const> kind_entries() noexcept;

/// The entry of a kind, or null if this version does not know it.
[[nodiscard]] const engine::KindEntry* find_kind(uint64_t number) noexcept;

/// Throws ArgumentError for a value that is no Kind.
[[nodiscard]] const engine::KindEntry& kind_entry(Kind kind);

}  // namespace runfold::index
