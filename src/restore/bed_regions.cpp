#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <utility>

#include "alphabet/case.hpp"
#include "input/line_reader.hpp"
#include "input/scan.hpp"
#include "input/user_table.hpp"
#include "runfold/limits.hpp"
#include "runfold/restore.hpp"

namespace runfold::restore {
namespace {

using BedFields = std::vector<std::string_view>;

BedFields split_bed_row(std::string_view row, char delimiter) {
  BedFields fields;
  for (size_t begin = 0, end = 0; begin <= row.size(); begin = end + 1) {
    end = std::min(row.find(delimiter, begin), row.size());
    std::string_view field = input::trim(row.substr(begin, end - begin));
    if (field.size() > 1 && field.front() == '"' && field.back() == '"')
      field = field.substr(1, field.size() - 2);
    if (!field.empty() || delimiter != ' ') fields.push_back(field);
  }
  return fields;
}

bool starts_with_digit(std::string_view field) {
  return !field.empty() && field[0] >= '0' && field[0] <= '9';
}

/// Data frames write whole numbers as `5.0` or `1e+05` too.
std::optional<uint64_t> bed_position(const BedFields& fields, size_t column) {
  if (column >= fields.size() || !starts_with_digit(fields[column])) return std::nullopt;
  const std::string_view field = fields[column];
  double value = 0;
  const auto [end, error] = std::from_chars(field.data(), field.data() + field.size(), value);
  const bool is_whole = error == std::errc() && end == field.data() + field.size() &&
                        value == std::floor(value) && value < 0x1p53;
  return is_whole ? std::optional(static_cast<uint64_t>(value)) : std::nullopt;
}

/// Tabs divide a row that has any. In another, it is the sign that gives two positions, or else the
/// most fields.
BedFields split_bed_row(std::string_view row) {
  if (row.find('\t') != std::string_view::npos) return split_bed_row(row, '\t');
  BedFields most;
  for (const char delimiter : {' ', ';', ','}) {
    BedFields fields = split_bed_row(row, delimiter);
    if (bed_position(fields, 1) && bed_position(fields, 2)) return fields;
    if (fields.size() > most.size()) most = std::move(fields);
  }
  return most;
}

bool is_for_browsers(const BedFields& fields) {
  const std::string_view word = fields[0].substr(0, fields[0].find(' '));
  return (word == "track" || word == "browser") && !bed_position(fields, 1);
}

bool are_headings(const BedFields& fields) {
  const auto is_word = [](std::string_view field) {
    return !field.empty() && alphabet::is_letter(field[0]);
  };
  return fields.size() >= 3 && is_word(fields[1]) && is_word(fields[2]);
}

Region bed_region(const Index& index, const BedFields& fields, const input::LineReader& reader) {
  const std::optional<uint64_t> begin = bed_position(fields, 1);
  const std::optional<uint64_t> end = bed_position(fields, 2);
  if (!begin || !end) reader.fail("a row of BED starts with a name and two numbers, between tabs");
  std::optional<uint64_t> document = index.find(fields[0]);
  if (!document) document = index.find(unescape_name(fields[0]));
  if (!document) {
    reader.fail(
        fmt::format("no document is named '{:.100}'; `runfold list` shows the names", fields[0]));
  }
  // A row that starts beyond a circle, or goes round further than any hit, is a mistake.
  if (!index.contains({*document, *begin, *end}) || *begin > index.length(*document) ||
      *end > index.length(*document) * 2 + limits::kPatternLength) {
    reader.fail(fmt::format("[{}, {}) is no region of '{:.100}', whose length is {}", *begin, *end,
                            fields[0], index.length(*document)));
  }
  return {*document, *begin, *end};
}

}  // namespace
}  // namespace runfold::restore

namespace runfold {

std::vector<StrandedRegion> read_bed(const Index& index, const std::string& path, bool stranded) {
  constexpr size_t kStrandColumn = 5;
  input::LineReader reader(input::open_user_table(path, "a BED file"));
  std::vector<StrandedRegion> regions;
  bool is_first = true;
  for (std::string row; reader.read_line(row, limits::kRowLength);) {
    if (input::trim(row).empty() || row.starts_with('#')) continue;
    const restore::BedFields fields = restore::split_bed_row(row);
    if (std::ranges::all_of(fields, &std::string_view::empty) || restore::is_for_browsers(fields))
      continue;
    if (std::exchange(is_first, false) && restore::are_headings(fields)) continue;
    const Region region = restore::bed_region(index, fields, reader);
    if (region.begin == region.end) continue;
    std::string name = fmt::format("{}:{}-{}", fields[0], region.begin, region.end);
    const std::string_view sign =
        stranded && fields.size() > kStrandColumn ? fields[kStrandColumn] : "";
    if (!sign.empty() && sign != "+" && sign != "-" && sign != ".")
      reader.fail(fmt::format("the strand is '{:.20}', and not one of + - .", sign));
    if (stranded) name += fmt::format("({})", sign);
    regions.push_back({std::move(name), region, sign == "-" ? Strand::kReverse : Strand::kForward});
  }
  return regions;
}

}  // namespace runfold
