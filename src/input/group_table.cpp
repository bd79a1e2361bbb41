#include "input/group_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <utility>
#include <vector>

#include "alphabet/case.hpp"
#include "input/file_name.hpp"
#include "input/scan.hpp"
#include "input/table_reader.hpp"
#include "input/user_table.hpp"
#include "runfold/error.hpp"

namespace runfold::input {
namespace {

/// A tab if a row has one, and else the sign that most rows have.
char delimiter_of_groups(std::string_view head) {
  uint64_t rows = 0;
  uint64_t with_comma = 0;
  uint64_t with_semicolon = 0;
  while (!head.empty()) {
    const size_t end = std::min(head.find_first_of("\r\n"), head.size());
    const std::string_view line = trim(head.substr(0, end));
    head.remove_prefix(std::min(end + 1, head.size()));
    if (line.empty() || line.starts_with('#')) continue;
    if (line.find('\t') != std::string_view::npos) return '\t';
    ++rows;
    with_comma += line.find(',') == std::string_view::npos ? 0 : 1;
    with_semicolon += line.find(';') == std::string_view::npos ? 0 : 1;
  }
  if (2 * std::max(with_comma, with_semicolon) <= rows) return TableReader::kBlanks;
  return with_semicolon >= with_comma ? ';' : ',';
}

/// Whether a cell is the name of a file of sequences, or a heading for files or records.
bool names_files(std::string_view cell) {
  constexpr std::string_view kHeadings[] = {"file",  "filename",   "file name", "file_name", "path",
                                            "fasta", "fasta_path", "record",    "contig"};
  const auto is_it = [&](std::string_view heading) {
    return std::ranges::equal(cell, heading, {}, alphabet::to_lower);
  };
  return without_suffixes(cell) != cell || std::ranges::any_of(kHeadings, is_it);
}

/// Which cells of a row have the file or record, and its group.
struct GroupColumns {
  size_t key = 0;
  size_t group = 1;
};

/// A data frame is saved with its row numbers first, and a sample sheet has the file after the
/// sample.
GroupColumns columns_of_groups(std::string_view head, char delimiter) {
  size_t first = 0;
  int64_t rows = 0;
  int64_t votes = 0;  // for the second cell, less those for the first
  bool starts_swapped = false;
  try {
    TableReader reader(Stream("", head), delimiter);
    for (std::vector<std::string> cells; reader.read_row(cells);) {
      if (rows == 0 && cells.size() > 2 && cells[0].empty() && !cells[1].empty()) first = 1;
      cells.resize(first + 2);
      const std::string_view left = trim(cells[first]);
      const std::string_view right = trim(cells[first + 1]);
      if (left.empty() || left.starts_with('#') || right.empty()) continue;
      votes += (names_files(right) ? 1 : 0) - (names_files(left) ? 1 : 0);
      if (rows++ == 0) starts_swapped = votes > 0;
    }
  } catch (const InputError&) {
    // The head may end inside a cell. A true fault is reported when the table is read.
  }
  const bool is_swapped = votes > 0 && (starts_swapped || 3 * votes >= rows);
  return is_swapped ? GroupColumns{first + 1, first} : GroupColumns{first, first + 1};
}

}  // namespace

std::string normal_path(std::string_view path) {
  std::string normal = std::filesystem::path(path).lexically_normal().string();
  if (normal.size() > 1 && normal.back() == '/') normal.pop_back();
  return normal;
}

GroupTable::GroupTable(const std::string& path) {
  Stream in = open_user_table(path, "a table of groups");
  const char delimiter = delimiter_of_groups(in.peek(Stream::kWindow));
  const GroupColumns columns = columns_of_groups(in.peek(Stream::kWindow), delimiter);
  TableReader reader(std::move(in), delimiter);
  for (std::vector<std::string> cells; reader.read_row(cells);) {
    if (trim(cells[0]).starts_with('#')) continue;
    cells.resize(std::max<size_t>(cells.size(), 3));
    if (delimiter == TableReader::kBlanks && !cells[2].empty() && !cells[2].starts_with('#')) {
      reader.fail(
          "the row has more than two words, so its group is unclear; divide the columns by tabs or "
          "commas");
    }
    std::string_view key = trim(cells[columns.key]);
    const std::string_view group = trim(cells[columns.group]);
    if (key.empty() || group.empty()) continue;
    if (key.starts_with("./")) key.remove_prefix(2);
    const auto [row, is_new] = groups_.emplace(key, group);
    if (!is_new && row->second != group) {
      reader.fail(fmt::format("'{:.100}' is in both '{:.100}' and '{:.100}'; keep one of the rows",
                              key, row->second, group));
    }
  }
  if (groups_.empty()) {
    throw InputError(fmt::format(
        "{}: no row has two columns; write a file or a record, and then its group", reader.path()));
  }
}

std::optional<std::string> GroupTable::warning() const {
  std::map<std::string, std::string_view> spellings;
  for (const auto& [key, group] : groups_) {
    // Signs inside a name may matter, as in 1.11 and 11.1.
    std::string plain = group.substr(0, group.find_last_not_of(".,;") + 1);
    std::ranges::transform(plain, plain.begin(), [](char c) { return alphabet::to_lower(c); });
    const std::string_view first = spellings.emplace(std::move(plain), group).first->second;
    if (first == group) continue;
    return fmt::format("'{:.100}' and '{:.100}' are two groups; spell them alike if they are one",
                       first, group);
  }
  return std::nullopt;
}

const std::string* GroupTable::of_record(std::string_view name) const {
  const auto row = groups_.find(name);
  return row == groups_.end() ? nullptr : &row->second;
}

const std::string* GroupTable::of_file(std::string_view path) const {
  if (const std::string* group = of_record(path)) return group;
  std::error_code unknown;
  const std::string whole = normal_path(std::filesystem::absolute(path, unknown).string());
  for (std::string_view end = whole;; end.remove_prefix(end.find('/') + 1)) {
    for (const std::string_view form : {end, without_compression(end), without_suffixes(end)}) {
      if (const std::string* group = of_record(form)) return group;
    }
    if (end.find('/') == std::string_view::npos) return nullptr;
  }
}

}  // namespace runfold::input
