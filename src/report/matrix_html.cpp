// A heat map as one SVG picture in a page. Neighbouring cells with one value are one rectangle.

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bit>

#include "output/escape.hpp"
#include "report/similar_order.hpp"
#include "runfold/error.hpp"
#include "runfold/group_report.hpp"

namespace runfold::report {
namespace {

constexpr size_t kCellSize = 14;  // in pixels
constexpr uint8_t kDarkest = 5;
constexpr uint8_t kUnsearchedShade = 6;
constexpr std::array<std::string_view, 7> kShadeColours = {
    "#f4f4f4", "#c6dbef", "#8fc0e0", "#4f9bcb", "#2168ac", "#08306b", "#e8a33d"};

using ShadeNames = std::array<std::string_view, 7>;
constexpr ShadeNames kHitShades = {"no hit", "",          "1 hit",       "2 or 3",
                                   "4 to 7", "8 or more", "not searched"};
constexpr ShadeNames kKmerShades = {"no k-mer",   "under 25%",  "under 50%", "under 75%",
                                    "under 100%", "all k-mers", ""};

uint8_t shade_of(const Matrix& matrix, size_t pattern, uint64_t cell) {
  if (cell == 0) return 0;
  if (cell == Matrix::kNotSearched) return kUnsearchedShade;
  const uint64_t shade = matrix.kmers.empty()
                             ? std::bit_width(cell)
                             : 4 * cell / std::max<uint64_t>(matrix.kmers[pattern], 1);
  return static_cast<uint8_t>(std::min<uint64_t>(shade + 1, kDarkest));
}

std::vector<size_t> order_of_lines(const Matrix& matrix, bool of_rows) {
  const size_t lines = of_rows ? matrix.patterns.size() : matrix.groups.size();
  std::vector<std::vector<uint64_t>> cells(lines);
  std::vector<std::vector<uint8_t>> shades(lines);
  for (size_t pattern = 0; pattern < matrix.patterns.size(); ++pattern) {
    for (size_t group = 0; group < matrix.groups.size(); ++group) {
      const uint64_t cell = matrix.row(pattern)[group];
      cells[of_rows ? pattern : group].push_back(cell);
      shades[of_rows ? pattern : group].push_back(shade_of(matrix, pattern, cell));
    }
  }
  return similar_order(cells, shades);
}

/// The pixels that the longest of these names takes, within reason.
size_t label_room(const std::vector<std::string>& names) {
  constexpr size_t kLetterWidth = 7;
  constexpr size_t kMostLetters = 60;
  size_t longest = 0;
  for (const std::string& name : names) longest = std::max(longest, name.size());
  return (std::min(longest, kMostLetters) + 1) * kLetterWidth;
}

std::string heat_map_row(const Matrix& matrix, size_t pattern, const std::vector<size_t>& columns,
                         size_t top) {
  const std::span<const uint64_t> cells = matrix.row(pattern);
  std::string row = fmt::format(R"(<text x="-4" y="{}" text-anchor="end">{}</text>)",
                                top + kCellSize - 3, output::escape_html(matrix.patterns[pattern]));
  for (size_t begin = 0, end = 0; begin < columns.size(); begin = end) {
    const uint64_t cell = cells[columns[begin]];
    while (end < columns.size() && cells[columns[end]] == cell) ++end;
    row += fmt::format(
        R"(<rect x="{}" y="{}" width="{}" height="{}" fill="{}"><title>{}</title></rect>)",
        begin * kCellSize, top, (end - begin) * kCellSize, kCellSize - 1,
        kShadeColours[shade_of(matrix, pattern, cell)],
        cell == Matrix::kNotSearched ? "NA" : std::to_string(cell));
  }
  return row + '\n';
}

std::string heat_map(const Matrix& matrix) {
  const std::vector<size_t> rows = order_of_lines(matrix, true);
  const std::vector<size_t> columns = order_of_lines(matrix, false);
  const size_t left = label_room(matrix.patterns);
  const size_t top = label_room(matrix.groups);
  std::string picture =
      fmt::format(R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" )"
                  R"(viewBox="-{2} -{3} {0} {1}" font-family="monospace" font-size="11">)",
                  left + columns.size() * kCellSize, top + rows.size() * kCellSize, left, top);
  for (size_t i = 0; i < rows.size(); ++i)
    picture += heat_map_row(matrix, rows[i], columns, i * kCellSize);
  for (size_t i = 0; i < columns.size(); ++i) {
    picture += fmt::format(
        "<text transform=\"translate({} -4) rotate(-90)\">{}</text>"
        "<path d=\"M{}.5 0v{}\" stroke=\"#fff\" pointer-events=\"none\"/>\n",
        (i + 1) * kCellSize - 4, output::escape_html(matrix.groups[columns[i]]),
        (i + 1) * kCellSize - 1, rows.size() * kCellSize);
  }
  return picture + "</svg>\n";
}

std::string heat_map_legend(const Matrix& matrix) {
  const ShadeNames& names = matrix.kmers.empty() ? kHitShades : kKmerShades;
  const bool has_unsearched = std::ranges::count(matrix.cells, Matrix::kNotSearched) > 0;
  std::string legend = "<p>";
  for (size_t shade = 0; shade <= (has_unsearched ? kUnsearchedShade : kDarkest); ++shade) {
    if (names[shade].empty()) continue;
    legend += fmt::format("<span style=\"border-color: {}\">{}</span> ", kShadeColours[shade],
                          names[shade]);
  }
  return legend + "</p>\n";
}

}  // namespace
}  // namespace runfold::report

namespace runfold {

std::string matrix_as_html(const Matrix& matrix, std::string_view title) {
  if (matrix.cells.size() != matrix.patterns.size() * matrix.groups.size() ||
      (!matrix.kmers.empty() && matrix.kmers.size() != matrix.patterns.size())) {
    throw ArgumentError("the matrix needs a cell for each pattern and group");
  }
  constexpr std::string_view kStyle = R"(
body { font: 15px/1.4 system-ui, sans-serif; margin: 2em; color: #111; background: #fff; }
span { border-left: 1.2em solid; padding: 0 1em 0 0.4em; white-space: nowrap; }
svg { display: block; margin-top: 1em; }
#fit:checked ~ svg { max-width: 100%; height: auto; }
)";
  return fmt::format(
      "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n<title>{0}</title>\n"
      "<style>{1}</style>\n<h1>{0}</h1>\n<p>{2} in {3}. Equal rows and equal columns lie together. "
      "Point at a cell for its number.</p>\n{4}"
      "<input type=\"checkbox\" id=\"fit\" checked> <label for=\"fit\">Fit to the window</label>\n"
      "{5}</html>\n",
      output::escape_html(title), kStyle, counted(matrix.patterns.size(), "pattern"),
      counted(matrix.groups.size(), "group"), report::heat_map_legend(matrix),
      report::heat_map(matrix));
}

}  // namespace runfold
