// Chooses how to code the lines of a table.

#include <algorithm>
#include <numeric>

#include "compact/line_table.hpp"

namespace runfold::compact {
namespace {

using construct::Symbol;

/// Four letters for the codes, and whether the others are few enough to be rare.
struct CommonLetters {
  std::vector<Symbol> symbols;
  bool suffice;
};

// N and line ends may have many runs, but patterns seldom hold them. So they come last, and do not
// count against the four.
CommonLetters common_letters(const construct::Runs& runs) {
  constexpr uint64_t kRunsPerRareRun = 16;
  std::vector<uint64_t> weights(runs.symbol_count());
  for (const Symbol symbol : runs.symbols) ++weights[symbol];
  std::vector<Symbol> symbols(runs.bytes.size());
  std::iota(symbols.begin(), symbols.end(), construct::kFirstByte);
  for (const Symbol symbol : symbols) {
    const char byte = runs.bytes[symbol - construct::kFirstByte];
    if (byte == 'N' || byte == '\n') weights[symbol] = 0;
  }
  std::ranges::stable_sort(symbols, std::greater(), [&](Symbol symbol) { return weights[symbol]; });

  uint64_t others = 0;
  for (; symbols.size() > FourLetterLine::kCodes; symbols.pop_back())
    others += weights[symbols.back()];
  std::ranges::sort(symbols);
  return {symbols, others <= runs.count() / kRunsPerRareRun};
}

}  // namespace

bool has_four_letters(const construct::Runs& runs) { return common_letters(runs).suffice; }

LineCoding choose_coding(const construct::Runs& runs) {
  if (const CommonLetters letters = common_letters(runs); letters.suffice) {
    store::Buffer<Symbol> common;
    common.append(letters.symbols);
    return {store::Array(std::move(common)), 0};
  }
  // Whatever the width of its targets, a line has room for 6 entries or else is as long as can be.
  const uint64_t most_lines =
      (runs.count() + runs.length / WordEntries::kLongest) / 5 + runs.length / kLongestLine + 2;
  return {{}, std::max<uint64_t>((succinct::width_for(address_in(most_lines, 0)) + 7) / 8, 4)};
}

}  // namespace runfold::compact
