#include "merge/step_table.hpp"

#include <algorithm>

namespace runfold::merge {

TableForm choose_form(std::span<const construct::Bwt> bwts, bool rows_fit_memory) {
  if (rows_fit_memory && std::ranges::all_of(bwts, RowTable::can_hold)) return std::nullopt;
  return compact::choose_coding(bwts);
}

StepTable::StepTable(const construct::Bwt& bwt, const TableForm& form) : length_(bwt.length()) {
  if (form) {
    table_ = compact::build_lines(bwt, *form);
  } else {
    table_.emplace<RowTable>(bwt);
  }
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
