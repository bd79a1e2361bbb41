// Reads any bytes as a table, and checks what must hold for all input.

#include <cstdint>
#include <cstdlib>
#include <string>
#include <string_view>
#include <vector>

#include "alphabet/tidier.hpp"
#include "input/table_patterns.hpp"
#include "input/table_reader.hpp"
#include "runfold/error.hpp"

namespace {

using runfold::Alphabet;
using runfold::input::TableReader;
using Rows = std::vector<std::vector<std::string>>;

void require(bool holds) {
  if (!holds) std::abort();
}

/// An error is a last row with its message alone.
Rows rows_of(std::string_view file, char delimiter, size_t max_chunk) {
  Rows rows;
  TableReader reader({"in", file, max_chunk}, delimiter);
  try {
    for (std::vector<std::string> cells; reader.read_row(cells);) rows.push_back(cells);
  } catch (const runfold::InputError& error) {
    rows.push_back({error.what()});
    require(rows.back()[0].starts_with("in: line "));
  }
  return rows;
}

std::string with_every_cell_quoted(const Rows& rows, char delimiter) {
  std::string file;
  for (const std::vector<std::string>& cells : rows) {
    for (const std::string& cell : cells) {
      file += '"';
      for (const char byte : cell) file.append(byte == '"' ? 2 : 1, byte);
      file.append("\"").append(1, delimiter);
    }
    file.back() = '\n';
  }
  return file;
}

void check_rows(std::string_view file, char delimiter) {
  const Rows rows = rows_of(file, delimiter, file.size());
  require(rows == rows_of(file, delimiter, 1 + file.size() % 7));
  const std::string again = with_every_cell_quoted(rows, delimiter);
  require(rows == rows_of(again, delimiter, again.size()));
}

void check_patterns(std::string_view file, const runfold::PatternOptions& options) {
  const runfold::alphabet::Tidier tidier(options.alphabet, "ACGT");
  try {
    const auto parser = runfold::input::make_table_parser(
        {"in", file},
        runfold::input::detect_table_layout(file, options.alphabet, {options.pattern_column}),
        options);
    while (const auto pattern = parser->next()) {
      const std::string letters = tidier.tidy(pattern->bytes);
      require(!pattern->name.empty() && !letters.empty());
      require(letters.size() <= pattern->bytes.size());
      require(options.alphabet != Alphabet::kBytes || letters == pattern->bytes);
    }
  } catch (const runfold::InputError& error) {
    require(std::string_view(error.what()).starts_with("in: "));
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  if (size == 0) return 0;
  const std::string_view file(reinterpret_cast<const char*>(data), size);
  check_rows(file, ",\t;"[size % 3]);
  require(rows_of(file, TableReader::kBlanks, size) == rows_of(file, TableReader::kBlanks, 3));
  for (const Alphabet alphabet : {Alphabet::kBytes, Alphabet::kDna, Alphabet::kProtein}) {
    check_patterns(file, {.alphabet = alphabet, .pattern_column = size % 4 == 0 ? "2" : ""});
  }
  return 0;
}
