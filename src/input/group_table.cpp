#include "input/group_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <utility>
#include <vector>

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

}  // namespace

std::string normal_path(std::string_view path) {
  std::string normal = std::filesystem::path(path).lexically_normal().string();
  if (normal.size() > 1 && normal.back() == '/') normal.pop_back();
  return normal;
}

GroupTable::GroupTable(const std::string& path) {
  Stream in = open_user_table(path, "a table of groups");
  const char delimiter = delimiter_of_groups(in.peek(Stream::kWindow));
  TableReader reader(std::move(in), delimiter);
  for (std::vector<std::string> cells; reader.read_row(cells);) {
    cells.resize(2);
    std::string_view key = trim(cells[0]);
    const std::string_view group = trim(cells[1]);
    if (key.empty() || key.starts_with('#') || group.empty()) continue;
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
