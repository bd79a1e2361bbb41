#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "input/decompress.hpp"
#include "input/table_layout.hpp"

namespace runfold::input {

/// Streams the rows of a table that have a sequence in each of the layout's sequence columns: one
/// for a list of patterns, two for pairs of primers.
///
/// Titles, the header and its repeats, comments and empty rows are passed over. Other rows without
/// their sequences are counted, and one message at the end says so.
class SequenceTable {
 public:
  SequenceTable(Stream in, TableLayout layout, MessageCallback on_message);

  /// Goes to the next such row, if there is one. Throws InputError.
  bool next_row();

  /// Of the current row. The name is empty if the row has none.
  [[nodiscard]] std::string_view name() const noexcept;
  [[nodiscard]] std::string_view sequence(size_t i) const noexcept;
  [[nodiscard]] const std::vector<std::string>& cells() const noexcept { return cells_; }

 private:
  [[nodiscard]] std::string_view cell(size_t column) const noexcept;
  [[nodiscard]] bool is_header_again() const;
  [[nodiscard]] bool has_sequences() const;
  [[nodiscard]] bool may_be_meant_as_data() const;
  void report_left_out();

  TableLayout layout_;
  TableReader reader_;
  MessageCallback on_message_;
  std::vector<std::string> cells_;
  uint64_t taken_ = 0;
  uint64_t left_out_ = 0;
  uint64_t first_left_out_ = 0;  // its line
};

/// The column that the user means by a heading or a number. Throws InputError if there is none.
/// `option` is how it was given.
[[nodiscard]] size_t chosen_column(const TableLayout& layout, std::string_view path,
                                   std::string_view option, std::string_view name);

}  // namespace runfold::input
