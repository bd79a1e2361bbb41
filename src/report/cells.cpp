#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "output/fields.hpp"
#include "output/ordered_output.hpp"
#include "runfold/error.hpp"
#include "runfold/index_report.hpp"

namespace runfold::report {
namespace {

using CellFormat = void (*)(std::span<const uint64_t> cells, output::Buffer& buffer);

void format_cell_numbers(std::span<const uint64_t> cells, output::Buffer& buffer) {
  for (const uint64_t cell : cells) {
    char* out = output::put_number(buffer.room(output::kMaxDigits + 1 + output::kFieldSlack), cell);
    *out++ = '\n';
    buffer.commit(out);
  }
}

std::string bwt_letter(uint64_t cell) {
  if (cell >= Arrays::kSeparator) return cell == Arrays::kSeparator ? "#" : "$";
  const std::string byte(1, static_cast<char>(cell));
  return byte == "#" || byte == "$" ? '\\' + byte : escape_name(byte);
}

void format_bwt_letters(std::span<const uint64_t> cells, output::Buffer& buffer) {
  for (const uint64_t cell : cells) {
    std::string line = bwt_letter(cell);
    buffer.append(line += '\n');
  }
}

void write_cell_range(const Arrays& arrays, Array array, uint64_t begin, uint64_t end,
                      CellFormat format, const Output& output) {
  constexpr uint64_t kChunkCells = 1 << 16;
  if (begin > end || end > arrays.size()) {
    throw ArgumentError(fmt::format("[{}, {}) is no range of an array with {}", begin, end,
                                    counted(arrays.size(), "cell")));
  }
  const unsigned threads = output::checked_threads(output);
  output::write_job_in_order(threads, [&](const output::SubmitChunk& submit) {
    for (uint64_t first = begin; first < end; first += kChunkCells) {
      const uint64_t count = std::min(kChunkCells, end - first);
      submit({[&, first, count](output::Buffer& buffer, unsigned /*thread*/) {
                std::vector<uint64_t> cells(count);
                arrays.read(array, first, cells);
                format(cells, buffer);
              },
              std::cref(output.sink)});
      if (output.on_progress) output.on_progress(first + count - begin, end - begin);
    }
  });
}

}  // namespace
}  // namespace runfold::report

namespace runfold {

void write_cells(const Arrays& arrays, Array array, uint64_t begin, uint64_t end,
                 const Output& output) {
  report::write_cell_range(arrays, array, begin, end, report::format_cell_numbers, output);
}

void write_bwt_letters(const Arrays& arrays, uint64_t begin, uint64_t end, const Output& output) {
  report::write_cell_range(arrays, Array::kBwt, begin, end, report::format_bwt_letters, output);
}

}  // namespace runfold
