#include <fmt/core.h>

#include <charconv>

#include "command.hpp"
#include "options/index_options.hpp"
#include "runfold/arrays.hpp"
#include "runfold/error.hpp"
#include "runfold/index_report.hpp"
#include "terminal/console.hpp"

namespace runfold::cli {
namespace {

Array array_named(const std::string& word) {
  const Choices<Array> arrays = {{"sa", Array::kSa},
                                 {"isa", Array::kIsa},
                                 {"lcp", Array::kLcp},
                                 {"bwt", Array::kBwt},
                                 {"plcp", Array::kPlcp}};
  for (const auto& [name, array] : arrays) {
    if (name == word) return array;
  }
  throw UsageError(fmt::format("the array is {}, not '{}'", list_choices(arrays), word));
}

uint64_t cell_number(const Arguments& arguments, size_t operand, std::string_view what) {
  const std::string& word = arguments.operand(operand, what);
  uint64_t number = 0;
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), number);
  if (error != std::errc() || end != word.data() + word.size()) {
    throw UsageError(fmt::format("{} must be a whole number, not '{}'", what, word));
  }
  return number;
}

int run_array(const Arguments& arguments) {
  constexpr uint64_t kFewCells = 1 << 16;
  arguments.allow_operands(4);
  const Array array = array_named(arguments.operand(1, "the array (sa, isa, lcp, bwt or plcp)"));
  const bool whole = arguments.operands_from(2).empty();
  const uint64_t from = whole ? 0 : cell_number(arguments, 2, "FROM");
  uint64_t to = whole ? 0 : cell_number(arguments, 3, "TO");
  if (from > to) throw UsageError("the range ends before it starts");
  const Arrays arrays(open_index(arguments, !whole && to - from < kFewCells));
  if (whole) to = arrays.size();
  if (to > arrays.size()) {
    throw ArgumentError(fmt::format("{}: the range ends at {}, and the array has {} cells",
                                    index_path(arguments), to, arrays.size()));
  }
  const Output output{print, arguments.threads()};
  if (array == Array::kBwt && !arguments.has("--numbers")) {
    write_bwt_letters(arrays, from, to, output);
  } else {
    write_cells(arrays, array, from, to, output);
  }
  return 0;
}

}  // namespace

Command array_command() {
  return {
      .name = "array",
      .group = "Analysing",
      .summary = "Print the suffix array, its inverse, the LCP array or the BWT",
      .usages = {"INDEX sa|isa|lcp|bwt|plcp [FROM TO]"},
      .description =
          "Prints a cell on each line, from 0-based FROM up to but not including TO. The text is "
          "the documents in order, each followed by a mark that sorts before every byte. In the "
          "BWT the last mark is $ and the others are #. The index needs --with tree.",
      .options = {{"Output",
                   {{"--numbers", "", "",
                     "Print the BWT as byte values, with 256 for # and 257 for $"}}},
                  index_options()},
      .examples = {{"runfold array genomes.rfx lcp 1000000 1000010", "Ten cells"}},
      .run = run_array};
}

}  // namespace runfold::cli
