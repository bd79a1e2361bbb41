#include "input/table_patterns.hpp"

#include <fmt/core.h>

#include <utility>

#include "input/file.hpp"
#include "input/sequence_table.hpp"
#include "runfold/error.hpp"

namespace runfold::input {
namespace {

class TablePatterns final : public PatternParser {
 public:
  explicit TablePatterns(SequenceTable table) : table_(std::move(table)) {}

  std::optional<NamedPattern> next() override {
    if (!table_.next_row()) return std::nullopt;
    const std::string_view pattern = table_.sequence(0);
    return NamedPattern{table_.name().empty() ? pattern : table_.name(), pattern};
  }

 private:
  SequenceTable table_;
};

size_t pattern_column(const TableLayout& layout, std::string_view path,
                      const PatternOptions& options) {
  if (!options.pattern_column.empty()) {
    return chosen_column(layout, path, "--pattern-column", options.pattern_column);
  }
  std::vector<size_t> columns = layout.sequence_columns;
  if (!options.name_column.empty()) std::erase(columns, layout.find_column(options.name_column));
  if (columns.size() == 1) return columns[0];
  if (layout.width == 0) return 0;
  const std::string cause =
      columns.empty() ? "no column of the table holds sequences like those of the index"
                      : fmt::format("columns {} each hold {}", layout.describe(columns),
                                    layout.alphabet == Alphabet::kBytes ? "text" : "sequences");
  throw InputError(
      fmt::format("{}: {}; choose one with --pattern-column", display_path(path), cause));
}

}  // namespace

std::unique_ptr<PatternParser> make_table_parser(Stream in, TableLayout layout,
                                                 const PatternOptions& options) {
  layout.sequence_columns = {pattern_column(layout, in.name(), options)};
  if (!options.name_column.empty()) {
    layout.name_column = chosen_column(layout, in.name(), "--name-column", options.name_column);
  }
  return std::make_unique<TablePatterns>(
      SequenceTable(std::move(in), std::move(layout), options.on_message));
}

}  // namespace runfold::input
