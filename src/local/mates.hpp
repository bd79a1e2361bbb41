#pragma once

#include <array>

#include "local/placer.hpp"

namespace runfold::local {

/// Places two mates, each of which has been searched: as a proper pair if that loses no more than
/// the bonus, or else in one group if that loses nothing.
[[nodiscard]] std::array<LocalResult, 2> place_mates(const Task& task, Placer& first,
                                                     Placer& second);

}  // namespace runfold::local
