#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace runfold::index {

/// A range as people type it: 1-based and inclusive. Numbers too large to hold become UINT64_MAX.
struct TypedRange {
  uint64_t from = 1;
  uint64_t to = UINT64_MAX;
};

/// Reads FROM-TO, FROM-, -TO or FROM, as samtools does. A number may be written as `1,500`,
/// `1.5k` or `15e2`, but must be whole.
[[nodiscard]] std::optional<TypedRange> parse_range(std::string_view text) noexcept;

}  // namespace runfold::index
