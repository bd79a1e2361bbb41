#include "input/table_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "input/file.hpp"
#include "input/scan.hpp"
#include "runfold/error.hpp"
#include "runfold/limits.hpp"

namespace runfold::input {

TableReader::TableReader(Stream in, char delimiter)
    : in_(std::move(in)),
      delimiter_(delimiter),
      blanks_(delimiter == kBlanks ? " \t" : " "),
      cell_ends_((delimiter == kBlanks ? blanks_ : std::string(1, delimiter)) + "\r\n") {}

std::string_view TableReader::path() const noexcept { return display_path(in_.name()); }

void TableReader::fail(std::string_view cause) const {
  in_.throw_pending_fault();
  throw InputError(fmt::format("{}: line {}: {}", path(), row_line_, cause));
}

bool TableReader::read_row(std::vector<std::string>& cells) {
  cells.clear();
  if (in_.chunk().empty()) return false;
  row_line_ = line_;
  row_start_ = in_.position();
  while (read_cell(cells.emplace_back())) {
    if (cells.size() == limits::kColumns) {
      fail(fmt::format("the row has more than {} columns; check that this is the right file",
                       limits::kColumns));
    }
  }
  if (delimiter_ == kBlanks && cells.size() > 1 && cells.back().empty()) cells.pop_back();
  return true;
}

bool TableReader::read_cell(std::string& cell) {
  while (!in_.chunk().empty() && blanks_.find(in_.chunk()[0]) != std::string::npos) {
    take(in_.chunk().substr(0, 1), cell);
  }
  if (delimiter_ == kBlanks) cell.clear();
  if (in_.consume_if("\"")) read_quoted(cell);
  const char end = read_until(cell_ends_, cell);
  if (end == '\r' || end == '\n') {
    pass_line_end();
    return false;
  }
  in_.consume(end == 0 ? 0 : 1);
  return end != 0;
}

void TableReader::read_quoted(std::string& cell) {
  cell.clear();
  while (true) {
    const char stop = read_until("\"\r\n", cell);
    if (stop == 0) fail("a quote is opened and never closed; close it or remove it");
    if (stop != '"') {
      pass_line_end();
      cell += '\n';
    } else if (in_.consume_if("\"\"")) {
      cell += '"';
    } else {
      in_.consume(1);
      break;
    }
  }
  // Two stray quotes would otherwise swallow the rows between them.
  const size_t quoted = cell.size();
  static_cast<void>(read_until(cell_ends_, cell));
  if (trim(std::string_view(cell).substr(quoted)).empty()) {
    cell.resize(quoted);
  } else if (line_ > row_line_) {
    fail(fmt::format("a quote is opened, and closed inside a cell on line {}; remove both", line_));
  }
}

char TableReader::read_until(std::string_view stops, std::string& cell) {
  for (std::string_view chunk = in_.chunk(); !chunk.empty(); chunk = in_.chunk()) {
    const size_t end = std::ranges::find_first_of(chunk, stops) - chunk.begin();
    take(chunk.substr(0, end), cell);
    if (end < chunk.size()) return chunk[end];
  }
  return 0;
}

void TableReader::take(std::string_view bytes, std::string& cell) {
  in_.consume(bytes.size());
  if (in_.position() - row_start_ > limits::kRowLength) {
    fail(fmt::format("the row is longer than {} bytes; check its quotes, or give FASTA",
                     limits::kRowLength));
  }
  cell += bytes;
}

void TableReader::pass_line_end() {
  if (!in_.consume_if("\r\n")) in_.consume(1);
  ++line_;
}

}  // namespace runfold::input
