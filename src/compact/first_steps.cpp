#include "compact/first_steps.hpp"

#include "compact/stepper.hpp"

namespace runfold::compact {

FirstSteps::FirstSteps(const LineTable& table, const engine::TextMetadata& metadata,
                       const std::vector<uint64_t>& frequencies)
    : ShortStrings(frequencies, metadata, table.lines.size() / 2), cells_(fill(table, metadata)) {}

succinct::PackedArray FirstSteps::fill(const LineTable& table,
                                       const engine::TextMetadata& metadata) const {
  using Ends = std::pair<Address, Address>;
  const auto step = [&](Ends& ends, uint64_t symbol) {
    return with_stepper(table, [&](const auto stepper) {
      const unsigned key = stepper.key(symbol);
      StepResult result = StepResult::kPending;
      while (result == StepResult::kPending) {
        result = key == stepper.kNoKey ? stepper.step_rare(ends.first, ends.second, symbol)
                                       : stepper.template step<false>(ends.first, ends.second, key);
      }
      ends = {stepper.settled(ends.first), stepper.settled(ends.second)};
      return result != StepResult::kAbsent;
    });
  };
  const Address end = address_in(table.lines.size(), 0);
  succinct::PackedBuffer cells(succinct::width_for(end), 2 * entry_count());
  search_all(metadata, Ends{0, end - 1}, step, [&](uint64_t entry, const Ends& ends) {
    cells.set(2 * entry, ends.first);
    cells.set(2 * entry + 1, ends.second);
  });
  return succinct::PackedArray(std::move(cells));
}

void FirstSteps::check_against(const engine::TextMetadata& /*metadata*/) const {
  store::require(cells_.width() > 0 && cells_.size() % 2 == 0 && cells_.size() / 2 == entry_count(),
                 "there is an entry for each string");
}

void FirstSteps::audit_against(const engine::TextMetadata& metadata, const LineTable& table) const {
  store::require(store::same(cells_, fill(table, metadata)), "each entry is what a search finds");
}

}  // namespace runfold::compact
