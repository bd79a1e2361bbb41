#pragma once

#include "construct/permutation_scan.hpp"
#include "succinct/sorted_array.hpp"

namespace runfold::construct {

/// The text in pieces within which phi rises by 1 at each position: each leads from its start to
/// the suffix before, cyclically. A piece starts at the first suffix of each run and at each of the
/// `documents`' starts, whose last is the length.
[[nodiscard]] store::Buffer<ShiftRows::Shift> phi_pieces(const Runs& runs,
                                                         const succinct::SortedArray& documents);

/// The scan whose step i is SA[i].
[[nodiscard]] PermutationScan suffix_array_scan(const Runs& runs,
                                                store::Buffer<ShiftRows::Shift> pieces,
                                                const RunOptions& options);

}  // namespace runfold::construct
