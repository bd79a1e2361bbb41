#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "local/candidates.hpp"

namespace runfold::local {

/// Where the first aligned letter of a mate lies.
struct MateStart {
  Track track;
  int64_t position;

  friend auto operator<=>(const MateStart&, const MateStart&) = default;  // NOLINT(*-use-nullptr)
};

/// From the first letter of one mate to that of the other, if they face each other within reach.
[[nodiscard]] std::optional<uint64_t> fragment_length(const Task& task, MateStart one,
                                                      MateStart other);

/// Of all the alignments of two mates, makes primary the first proper pair that loses no more than
/// the bonus, or else two in one group that lose nothing.
void pair_copies(const Task& task, std::array<LocalResult, 2>& mates);

}  // namespace runfold::local
