#pragma once

#include <variant>

#include "compact/stepper.hpp"
#include "merge/row_table.hpp"

namespace runfold::merge {

/// Rows are fast, and compact lines are small.
enum class TableForm : uint8_t { kRows, kLines };

/// A BWT in a form that can be walked. Its runs are cut into *entries*, each of which has a *slot*.
/// A *block* has some slots, and is a line or a row.
class StepTable {
 public:
  using Address = compact::Address;

  /// Takes lines if the BWT has too many runs for rows.
  StepTable(const construct::Bwt& bwt, TableForm form);

  [[nodiscard]] uint64_t length() const noexcept { return length_; }
  [[nodiscard]] uint64_t block_count() const noexcept {
    return rows() != nullptr ? rows()->size() : lines()->lines.size();
  }
  [[nodiscard]] uint64_t slots_a_block() const noexcept {
    return rows() != nullptr ? 1 : lines()->coding.slots();
  }
  [[nodiscard]] uint64_t slot_count() const noexcept { return block_count() * slots_a_block(); }

  [[nodiscard]] uint64_t rank_of(Address address) const noexcept {
    return rows() != nullptr ? rows()->rank_of(address) : lines()->rank_of(address);
  }
  [[nodiscard]] Address address_of(uint64_t rank) const noexcept {
    return rows() != nullptr ? rows()->address_of(rank) : lines()->address_of(rank);
  }

  /// Calls `visit(slot, address, length)` for the entries of the blocks [begin, end).
  template <class Visit>
  void for_each_entry(uint64_t begin, uint64_t end, Visit visit) const {
    if (const RowTable* table = rows()) {
      for (; begin < end; ++begin)
        visit(begin, compact::address_in(begin, 0), table->length_of(begin));
      return;
    }
    for (const uint64_t slots = slots_a_block(); begin < end; ++begin) {
      Address address = compact::address_in(begin, 0);
      lines()->for_each_entry(begin, [&](unsigned slot, unsigned /*code*/, uint64_t length) {
        visit(begin * slots + slot, std::exchange(address, address + length), length);
      });
    }
  }

  /// Calls `use` with the stepper that suits the table and the processor.
  template <class Use>
  auto with_stepper(Use use) const {
    if (rows() == nullptr) return compact::with_stepper(*lines(), use);
    return succinct::dispatch([&](auto /*isa*/) { return use(RowStepper(*rows())); });
  }

  /// Applies LF so many times.
  [[nodiscard]] uint64_t rank_after_steps(uint64_t rank, uint64_t steps) const;

 private:
  [[nodiscard]] const RowTable* rows() const noexcept { return std::get_if<RowTable>(&table_); }
  [[nodiscard]] const compact::LineTable* lines() const noexcept {
    return std::get_if<compact::LineTable>(&table_);
  }

  uint64_t length_;
  std::variant<compact::LineTable, RowTable> table_;
};

/// For each slot of a table, whether its entry starts a run of the BWT, and whether it ends one.
struct RunBorders {
  RunBorders(const construct::Bwt& bwt, const StepTable& table);

  succinct::RankBits starts;
  succinct::RankBits ends;
};

}  // namespace runfold::merge
