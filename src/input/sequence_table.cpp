#include "input/sequence_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "input/file.hpp"
#include "input/table_cells.hpp"
#include "runfold/error.hpp"
#include "runfold/limits.hpp"

namespace runfold::input {

SequenceTable::SequenceTable(Stream in, TableLayout layout, MessageCallback on_message)
    : layout_(std::move(layout)),
      reader_(std::move(in), layout_.delimiter),
      on_message_(std::move(on_message)) {}

std::string_view SequenceTable::cell(size_t column) const noexcept {
  return column < cells_.size() ? std::string_view(cells_[column]) : std::string_view();
}

std::string_view SequenceTable::name() const noexcept {
  return layout_.name_column ? cell(*layout_.name_column) : std::string_view();
}

std::string_view SequenceTable::sequence(size_t i) const noexcept {
  return cell(layout_.sequence_columns[i]);
}

bool SequenceTable::is_header_again() const {
  return layout_.alphabet != Alphabet::kBytes &&
         std::ranges::all_of(layout_.sequence_columns, [this](size_t column) {
           return column < layout_.header.size() && !cell(column).empty() &&
                  cell(column) == layout_.header[column];
         });
}

bool SequenceTable::has_sequences() const {
  return std::ranges::all_of(layout_.sequence_columns, [this](size_t column) {
    return may_be_sequence(cell(column), layout_.alphabet);
  });
}

bool SequenceTable::may_be_meant_as_data() const {
  return !cells_[0].starts_with('#') && !std::ranges::all_of(cells_, is_filler);
}

bool SequenceTable::next_row() {
  while (read_table_row(reader_, layout_, cells_)) {
    if (reader_.line() <= layout_.header_line || is_header_again()) continue;
    if (has_sequences()) {
      if (name().size() > limits::kNameLength) {
        reader_.fail(
            fmt::format("the name is longer than {} bytes; shorten it", limits::kNameLength));
      }
      ++taken_;
      return true;
    }
    if (may_be_meant_as_data() && left_out_++ == 0) first_left_out_ = reader_.line();
  }
  report_left_out();
  return false;
}

void SequenceTable::report_left_out() {
  const uint64_t rows = std::exchange(left_out_, 0);
  if (rows == 0) return;
  const std::string place = fmt::format(
      "no {} in column {}", layout_.alphabet == Alphabet::kBytes ? "pattern" : "sequence",
      layout_.describe(layout_.sequence_columns));
  if (taken_ == 0) {
    throw InputError(
        fmt::format("{}: there is {}; check the table, and that it is meant for this index",
                    reader_.path(), place));
  }
  if (!on_message_) return;
  on_message_(fmt::format("{}: line {} has {} and was left out{}; check that nothing is missing",
                          reader_.path(), first_left_out_, place,
                          rows == 1 ? "" : fmt::format(", with {} more like it", rows - 1)));
}

size_t chosen_column(const TableLayout& layout, std::string_view path, std::string_view option,
                     std::string_view name) {
  const std::optional<size_t> column = layout.find_column(name);
  if (column && *column < layout.width) return *column;
  std::vector<size_t> all(layout.width);
  std::iota(all.begin(), all.end(), 0);
  throw InputError(fmt::format("{}: the table has no column '{}' for {}; its columns are {}",
                               display_path(path), name, option,
                               all.empty() ? "none" : layout.describe(all)));
}

}  // namespace runfold::input
