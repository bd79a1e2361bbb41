#include "merge/step_table.hpp"

namespace runfold::merge {

StepTable::StepTable(const construct::Bwt& bwt, TableForm form) : length_(bwt.length()) {
  if (form == TableForm::kRows && RowTable::can_hold(bwt)) {
    table_.emplace<RowTable>(bwt);
  } else {
    table_ = compact::build_lines(bwt, compact::choose_coding(bwt));
  }
}

uint64_t StepTable::rank_after_steps(uint64_t rank, uint64_t steps) const {
  return with_stepper([&](const auto stepper) {
    Address row = address_of(rank);
    for (; steps > 0; --steps) row = stepper.settled(stepper.lf(row).next);
    return rank_of(row);
  });
}

RunBorders::RunBorders(const construct::Bwt& bwt, const StepTable& table) {
  store::Buffer<uint64_t> start_words(table.slot_count() / 64 + 1);
  store::Buffer<uint64_t> end_words(start_words.size());
  construct::Bwt::Cursor runs(bwt);
  uint64_t left = 0;  // of the run
  table.for_each_entry(0, table.block_count(),
                       [&](uint64_t slot, compact::Address /*address*/, uint64_t length) {
                         if (left == 0) {
                           left = runs.next().length;
                           start_words[slot / 64] |= uint64_t{1} << (slot % 64);
                         }
                         left -= length;
                         end_words[slot / 64] |= (left == 0 ? uint64_t{1} : 0) << (slot % 64);
                       });
  starts = {std::move(start_words), table.slot_count()};
  ends = {std::move(end_words), table.slot_count()};
}

}  // namespace runfold::merge
