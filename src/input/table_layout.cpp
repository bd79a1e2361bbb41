#include "input/table_layout.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <set>
#include <tuple>
#include <utility>

#include "alphabet/case.hpp"
#include "input/scan.hpp"
#include "input/table_cells.hpp"
#include "runfold/error.hpp"
#include "runfold/limits.hpp"

namespace runfold::input {
namespace {

bool is_same_heading(std::string_view a, std::string_view b) noexcept {
  return std::ranges::equal(trim(a), trim(b), {}, alphabet::to_lower, alphabet::to_lower);
}

/// Without blanks on either side, no-break spaces included.
std::string_view trimmed_cell(std::string_view cell) noexcept {
  constexpr std::string_view kNoBreakSpace = "\xc2\xa0";
  for (size_t before = 0; std::exchange(before, cell.size()) != cell.size();) {
    cell = trim(cell);
    if (cell.starts_with(kNoBreakSpace)) cell.remove_prefix(kNoBreakSpace.size());
    if (cell.ends_with(kNoBreakSpace)) cell.remove_suffix(kNoBreakSpace.size());
  }
  return cell;
}

/// The first rows of a file that are not empty, as one delimiter splits them.
class TableSample {
 public:
  TableSample(std::string_view head, char delimiter, Alphabet alphabet) {
    constexpr size_t kRows = 200;
    layout_.delimiter = delimiter;
    layout_.alphabet = alphabet;
    TableReader reader({"", head}, delimiter);
    try {
      for (std::vector<std::string> cells;
           rows_.size() < kRows && read_table_row(reader, layout_, cells);) {
        if (!is_empty(cells)) add_row(reader.line(), cells);
      }
    } catch (const InputError&) {
      return;  // The head may end inside quotes. A true fault is met again in the file itself.
    }
  }

  /// How well the delimiter fits: the rows that it splits, less those that are a lone sequence.
  [[nodiscard]] int64_t fit() const {
    int64_t fit = 0;
    for (const Row& row : rows_) {
      const bool is_split = row.cells.size() > 1;
      if (row.has_sequence()) fit += is_split ? 2 : -2;
      if (!row.has_sequence() && is_split && layout_.delimiter != TableReader::kBlanks &&
          std::ranges::any_of(row.headings, is_over_sequences)) {
        ++fit;
      }
    }
    return fit;
  }

  [[nodiscard]] TableLayout layout(const std::vector<std::string>& headings) && {
    find_sequence_columns();  // This tells where the data starts, and the header then refines it.
    find_header(headings);
    find_sequence_columns();
    find_name_column();
    return std::move(layout_);
  }

 private:
  struct Row {
    uint64_t line;
    std::vector<std::string> cells;
    std::vector<Heading> headings{};
    std::vector<size_t> letters{};  // of each cell that is a sequence

    [[nodiscard]] bool has_sequence() const { return std::ranges::max(letters) > 0; }
  };

  /// A word of up to this many letters may look like a sequence by chance.
  static constexpr size_t kChanceLength = 7;

  static bool is_over_sequences(Heading heading) noexcept {
    return heading == Heading::kSequence || heading == Heading::kEither;
  }

  [[nodiscard]] bool is_empty(const std::vector<std::string>& cells) const {
    if (layout_.alphabet != Alphabet::kBytes) return std::ranges::all_of(cells, is_filler);
    return std::ranges::all_of(cells, &std::string::empty);
  }

  void add_row(uint64_t line, const std::vector<std::string>& cells) {
    Row row{line, cells};
    std::ranges::transform(cells, std::back_inserter(row.headings), heading_of);
    // In a header, "Tm" and "GC" are no sequences.
    const bool is_header = std::ranges::count(row.headings, Heading::kName) > 0 &&
                           std::ranges::any_of(row.headings, is_over_sequences);
    for (size_t i = 0; i < cells.size(); ++i) {
      const size_t letters = sequence_length(cells[i], layout_.alphabet);
      const bool is_word = row.headings[i] != Heading::kUnknown || (is_header && letters < 4);
      row.letters.push_back(is_word && layout_.alphabet != Alphabet::kBytes ? 0 : letters);
    }
    layout_.width = std::max(layout_.width, cells.size());
    rows_.push_back(std::move(row));
  }

  using RowIterator = std::vector<Row>::iterator;

  /// How much a row before the data looks like the header, or 0 if it has no known word.
  [[nodiscard]] size_t header_score(const Row& row) const {
    size_t score = 0;
    for (size_t i = 0; i < row.cells.size(); ++i) {
      const bool stands_right =
          is_over_sequences(row.headings[i]) && std::ranges::count(layout_.sequence_columns, i) > 0;
      const bool numbered = row.cells[i].find_first_of("01246789") != std::string::npos;
      if (row.headings[i] == Heading::kUnknown || (numbered && !stands_right)) continue;
      score += stands_right ? 4 : 1;
    }
    return score == 0 ? 0 : score + row.cells.size() - std::ranges::count_if(row.cells, is_filler);
  }

  [[nodiscard]] RowIterator row_with_heading(const std::vector<std::string>& named) {
    const auto is_named = [&](const std::string& cell) {
      return cell.find_first_not_of("0123456789") != std::string::npos &&
             std::ranges::any_of(named, [&](auto& name) { return is_same_heading(cell, name); });
    };
    return std::ranges::find_if(
        rows_, [&](const Row& row) { return std::ranges::any_of(row.cells, is_named); });
  }

  /// The best of the rows before the data. If no word is known, it is the last of them, unless
  /// that starts with a name such as p1. In a table of text, only the first row can be the header.
  [[nodiscard]] RowIterator likely_header() {
    if (layout_.alphabet == Alphabet::kBytes) {
      return !rows_.empty() && header_score(rows_[0]) > 0 ? rows_.begin() : rows_.end();
    }
    const auto data = std::ranges::find_if(rows_, [this](const Row& row) {
      return std::ranges::any_of(layout_.sequence_columns, [&](size_t column) {
        return column < row.letters.size() && row.letters[column] > 0;
      });
    });
    if (data == rows_.begin()) return rows_.end();
    const auto best = std::ranges::max_element(
        rows_.begin(), data, {}, [this](const Row& row) { return header_score(row); });
    if (header_score(*best) > 0) return best;
    const bool numbered = data[-1].cells[0].find_first_of("0123456789") != std::string::npos;
    return layout_.width > 1 && data != rows_.end() && !numbered ? data - 1 : rows_.end();
  }

  void find_header(const std::vector<std::string>& named) {
    auto header = row_with_heading(named);
    if (header == rows_.end()) header = likely_header();
    if (header == rows_.end()) return;
    layout_.header = header->cells;
    layout_.header_line = header->line;
    headings_ = header->headings;
    rows_.erase(rows_.begin(), header + 1);
  }

  [[nodiscard]] Heading heading(size_t column) const noexcept {
    return column < headings_.size() ? headings_[column] : Heading::kUnknown;
  }

  /// 0 for a column that holds no sequences, and then more the surer it is that it does.
  [[nodiscard]] int sequence_rank(size_t column) const {
    size_t filled = 0;
    size_t sequences = 0;
    size_t letters = 0;
    bool like_words = layout_.alphabet == Alphabet::kProtein;
    for (const Row& row : rows_) {
      if (column >= row.cells.size() || is_filler(row.cells[column])) continue;
      ++filled;
      sequences += row.letters[column] > 0 ? 1 : 0;
      letters += row.letters[column];
      like_words &= row.letters[column] == 0 || alphabet::is_lower(row.cells[column].back());
    }
    const bool announced = heading(column) == Heading::kSequence;
    if (layout_.alphabet == Alphabet::kBytes) return announced || layout_.width == 1 ? 2 : 1;
    if (sequences == 0) return announced ? 1 : 0;
    const bool is_long = letters > kChanceLength * sequences && !like_words;
    if (heading(column) == Heading::kName || (2 * sequences < filled && !announced)) return 1;
    return is_long || announced ? 4 : letters > 2 * sequences ? 3 : 2;
  }

  void find_sequence_columns() {
    layout_.sequence_columns.clear();
    int best = 1;
    for (size_t column = 0; column < layout_.width; ++column) {
      const int rank = sequence_rank(column);
      if (rank > best) layout_.sequence_columns.clear();
      if (rank >= best) layout_.sequence_columns.push_back(column);
      best = std::max(best, rank);
    }
  }

  /// By its heading, then by whether its cells are no numbers, and then by whether they differ.
  [[nodiscard]] std::optional<std::tuple<Heading, bool, bool>> name_rank(size_t column) const {
    std::multiset<std::string_view> cells;
    for (const Row& row : rows_) {
      if (row.has_sequence() && column < row.cells.size() && !row.cells[column].empty()) {
        cells.insert(row.cells[column]);
      }
    }
    if (cells.empty()) return std::nullopt;
    const bool has_words = std::ranges::any_of(cells, [](std::string_view cell) {
      return cell.find_first_not_of("0123456789.,%+- ") != std::string_view::npos;
    });
    const bool distinct = std::ranges::adjacent_find(cells) == cells.end();
    const Heading said =
        heading(column) == Heading::kSequence ? Heading::kUnknown : heading(column);
    if (!has_words && said != Heading::kName && column > 0) return std::nullopt;
    return std::tuple(said, has_words, distinct);
  }

  void find_name_column() {
    decltype(name_rank(0)) best;
    const std::vector<size_t>& taken = layout_.sequence_columns;
    for (size_t column = 0; column < layout_.width; ++column) {
      const bool is_taken =
          std::ranges::count(taken, column) > 0 && heading(column) != Heading::kName;
      const auto rank = is_taken ? std::nullopt : name_rank(column);
      if (rank <= best) continue;
      best = rank;
      layout_.name_column = column;
    }
  }

  TableLayout layout_;
  std::vector<Row> rows_;
  std::vector<Heading> headings_;
};

}  // namespace

std::optional<size_t> TableLayout::find_column(std::string_view name) const {
  for (size_t column = 0; column < header.size(); ++column) {
    if (is_same_heading(header[column], name)) return column;
  }
  size_t number = 0;
  const char* const end = name.data() + name.size();
  if (std::from_chars(name.data(), end, number).ptr != end || number == 0) return std::nullopt;
  return number - 1;
}

std::string TableLayout::describe(const std::vector<size_t>& columns) const {
  constexpr size_t kMostShown = 12;
  constexpr size_t kShownBytes = 40;
  std::string list;
  for (size_t i = 0; i < columns.size(); ++i) {
    if (i > 0) list += i + 1 < columns.size() && i < kMostShown ? ", " : " and ";
    if (i == kMostShown) return list + "more";
    list += std::to_string(columns[i] + 1);
    if (columns[i] < header.size() && !header[columns[i]].empty()) {
      list += fmt::format(" ('{}')", header[columns[i]].substr(0, kShownBytes));
    }
  }
  return list;
}

TableLayout detect_table_layout(std::string_view head, Alphabet alphabet,
                                const std::vector<std::string>& headings) {
  std::optional<TableSample> best;
  for (const char delimiter : {'\t', ',', ';', '|', TableReader::kBlanks}) {
    // Blanks are the last resort, since they also stand inside the cells of other tables.
    const bool is_ruled_out =
        delimiter == TableReader::kBlanks && (best || alphabet == Alphabet::kBytes);
    if (is_ruled_out || head.find(delimiter) == std::string_view::npos) continue;
    TableSample sample(head, delimiter, alphabet);
    if (sample.fit() > (best ? best->fit() : 0)) best = std::move(sample);
  }
  const bool has_columns = best.has_value();
  if (!best) best.emplace(head, TableReader::kNoDelimiter, alphabet);
  TableLayout layout = std::move(*best).layout(headings);
  layout.is_evident = !layout.sequence_columns.empty() &&
                      (has_columns || !layout.header.empty() || head.starts_with('"'));
  return layout;
}

bool read_table_row(TableReader& reader, const TableLayout& layout,
                    std::vector<std::string>& cells) {
  if (!reader.read_row(cells)) return false;
  if (layout.alphabet == Alphabet::kBytes) return true;
  for (std::string& cell : cells) {
    if (const std::string_view kept = trimmed_cell(cell); kept != cell) cell = std::string(kept);
  }
  if (layout.delimiter == TableReader::kBlanks) join_groups(cells, layout.alphabet);
  return true;
}

}  // namespace runfold::input
