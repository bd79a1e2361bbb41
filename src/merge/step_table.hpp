#pragma once

#include <optional>
#include <span>
#include <variant>

#include "compact/stepper.hpp"
#include "merge/row_table.hpp"

namespace runfold::merge {

/// Rows, which are fast, or else compact lines of this coding, which are small.
using TableForm = std::optional<compact::LineCoding>;

/// The form for BWTs that have the same symbols and are walked together.
[[nodiscard]] TableForm choose_form(std::span<const construct::Bwt> bwts, bool rows_fit_memory);

/// A BWT in a form that can be walked. Its runs are cut into *entries*, each of which has a *slot*.
/// A *block* has some slots, and is a line or a row.
class StepTable {
 public:
  using Address = compact::Address;

  StepTable(const construct::Bwt& bwt, const TableForm& form);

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

  /// Requires that a table of the same form has such a stepper.
  template <class Stepper>
  [[nodiscard]] Stepper stepper() const {
    return Stepper(std::get<typename Stepper::Table>(table_));
  }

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
