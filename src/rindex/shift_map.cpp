#include "rindex/shift_map.hpp"

#include "construct/radix_sort.hpp"

namespace runfold::rindex {

ShiftMap ShiftMap::inverse() const {
  const uint64_t length = marks.universe();
  succinct::PackedBuffer starts(succinct::width_for(length));
  succinct::PackedBuffer targets(succinct::width_for(length));
  marks.for_each([&](uint64_t mark) {
    targets.push_back(shifted(mark, starts.size()));
    starts.push_back(mark);
  });
  starts.push_back(length);

  succinct::EliasFano::Builder new_marks(targets.size(), length);
  succinct::PackedBuffer new_shifts(succinct::width_for(length - 1));
  uint64_t next = 0;
  for (const uint64_t i : construct::order_by_keys<uint64_t>(targets, length)) {
    store::require(targets[i] == next, "phi is a permutation");
    new_marks.set(new_shifts.size(), next);
    new_shifts.push_back(shifts[i] == 0 ? 0 : length - shifts[i]);
    next += starts[i + 1] - starts[i];
  }
  return {std::move(new_marks).finish(), succinct::PackedArray(std::move(new_shifts))};
}

void ShiftMap::audit() const {
  store::require(marks.size() > 0 && marks[0] == 0 && shifts.all_below(marks.universe()),
                 "each position has a mark and a shift");
}

}  // namespace runfold::rindex
