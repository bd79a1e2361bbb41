#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "merge/entry_counts.hpp"
#include "merge/part.hpp"
#include "merge/placements.hpp"
#include "merge/step_table.hpp"

namespace runfold::merge {

/// A suffix of the guest: its position there, and the last row of the host that is smaller.
struct RankedSuffix {
  uint64_t position;
  uint64_t after;
};

/// A host that comes first in the text does not know how its last suffix goes on. The guest's rows
/// before `guest_rank` are smaller than that suffix, which has `host_rank`.
struct Pivot {
  uint64_t host_rank;
  uint64_t guest_rank;
  const StepTable* guest;
};

/// A walk backwards through the text of one BWT, the *guest*, that ranks each of its suffixes in
/// another, the *host*.
struct GuestWalk {
  const StepTable& host;
  std::string_view bytes;  ///< Of the host's symbols, which include the guest's.
  const Text& text;
  uint64_t origin;                                 ///< Of the guest in the text.
  RankedSuffix start;                              ///< The walk goes from here to position 0.
  std::span<const construct::Landmark> landmarks;  ///< The guest's, up to the start.
  std::optional<Pivot> pivot;
};

/// How the rows of the two BWTs alternate, as far as that matters for the symbols of the result.
struct Interleaving {
  explicit Interleaving(const StepTable& host)
      : counts(host.slot_count()), placements(host.address_of(host.length() - 1)) {}

  EntryCounts counts;
  Placements placements;
  std::vector<uint64_t> landmarks;  ///< For each of the guest's, the host's row before it.
};

/// Takes one step for each position, in many stretches at once on all threads. A stretch can begin
/// only where the guest's text differs from all of the host's, so a guest that the host holds
/// unchanged is walked in one.
void walk_guest(const GuestWalk& walk, const MergeOptions& options, Interleaving& found);

}  // namespace runfold::merge
