#include "compact/sample_walks.hpp"

#include <algorithm>
#include <array>

#include "compact/stepper.hpp"

namespace runfold::compact {

void walk_to_samples(const LineTable& table, const Samples& samples,
                     std::span<SampleWalk> walks) noexcept {
  struct Lane {
    Address address;
    uint64_t steps;
    uint64_t slot;  // once it has met a sample
    SampleWalk* walk;
  };
  constexpr size_t kWalkLanes = 24;
  constexpr size_t kPass = 256;
  const uint64_t last_position = table.starts.back() - 1;
  const uint64_t most_steps = std::min(samples.spacing, last_position + 1);
  const uint64_t slots = table.coding.slots();

  with_stepper(table, [&](const auto stepper) {
    const auto prefetch = [&](Address address) {
      stepper.prefetch(address);
      samples.kept.prefetch_bit(line_of(address) * slots + slots / 2);
    };
    std::array<Lane, kWalkLanes> lanes;
    std::array<Lane, kPass> arrived;
    for (size_t base = 0; base < walks.size(); base += kPass) {
      SampleWalk* next = walks.data() + base;
      SampleWalk* const stop = walks.data() + std::min(base + kPass, walks.size());
      Lane* end = lanes.data();
      Lane* arrived_end = arrived.data();
      for (; end != lanes.data() + kWalkLanes && next != stop; ++next) {
        *end++ = {next->address, 0, 0, next};
        prefetch(next->address);
      }
      while (end != lanes.data()) {
        for (Lane* lane = lanes.data(); lane < end; ++lane) {
          if (stepper.settle(lane->address)) [[likely]] {
            const LfStep step = stepper.lf(lane->address);
            const bool met = (static_cast<unsigned>(step.starts_entry) &
                              static_cast<unsigned>(samples.kept[step.slot])) != 0;
            if (met) {
              *arrived_end++ = {0, lane->steps, step.slot, lane->walk};
              samples.kept.prefetch_count(step.slot);
            }
            lane->address = step.next;
            if (met || ++lane->steps == most_steps) {
              *lane = next != stop ? Lane{next->address, 0, 0, next} : *--end;
              next += next != stop ? 1 : 0;
            }
          }
          prefetch(lane->address);
        }
      }
      for (Lane& lane : std::span(arrived.data(), arrived_end)) {
        lane.slot = samples.kept.rank(lane.slot);
        samples.positions.prefetch(lane.slot);
      }
      for (const Lane& lane : std::span(arrived.data(), arrived_end)) {
        // Only in a forged file can the sum lie beyond the text.
        lane.walk->position = std::min(samples.positions[lane.slot] + lane.steps, last_position);
      }
    }
  });
}

}  // namespace runfold::compact
