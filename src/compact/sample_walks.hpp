#pragma once

#include <cstdint>
#include <span>

#include "compact/samples.hpp"

namespace runfold::compact {

/// A search for the text position of one suffix, by steps of LF to a sample.
struct SampleWalk {
  Address address;    ///< Of the suffix.
  uint64_t position;  ///< The result. It stays as it is if `spacing` steps meet no sample.
};

/// Takes many walks in turns.
void walk_to_samples(const LineTable& table, const Samples& samples,
                     std::span<SampleWalk> walks) noexcept;

}  // namespace runfold::compact
