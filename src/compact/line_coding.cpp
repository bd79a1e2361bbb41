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
CommonLetters common_letters(const construct::Bwt& bwt) {
  constexpr uint64_t kRunsPerRareRun = 16;
  const std::string_view bytes = bwt.bytes();
  std::vector<uint64_t> weights(bwt.symbol_count());
  std::vector<Symbol> symbols(bytes.size());
  std::iota(symbols.begin(), symbols.end(), construct::kFirstByte);
  for (const Symbol symbol : symbols) {
    const char byte = bytes[symbol - construct::kFirstByte];
    if (byte != 'N' && byte != '\n') weights[symbol] = bwt.run_count(symbol);
  }
  std::ranges::stable_sort(symbols, std::greater(), [&](Symbol symbol) { return weights[symbol]; });

  uint64_t others = 0;
  for (; symbols.size() > FourLetterLine::kCodes; symbols.pop_back())
    others += weights[symbols.back()];
  std::ranges::sort(symbols);
  return {symbols, others <= bwt.run_count() / kRunsPerRareRun};
}

}  // namespace

bool has_four_letters(const construct::Bwt& bwt) { return common_letters(bwt).suffice; }

// A run takes about as many entries as it takes bytes in the Bwt, and a line has a longest length.
uint64_t expected_line_bytes(const construct::Bwt& bwt) {
  const uint64_t for_runs = has_four_letters(bwt) ? 8 * bwt.coded_bytes() / 5 : 7 * bwt.run_count();
  return std::max(for_runs, bwt.length() / kLongestLine * 70) +
         4 * bwt.run_count(construct::kSeparator);
}

LineCoding choose_coding(const construct::Bwt& bwt) {
  if (const CommonLetters letters = common_letters(bwt); letters.suffice) {
    store::Buffer<Symbol> common;
    common.append(letters.symbols);
    return {store::Array(std::move(common)), 0};
  }
  // Whatever the width of its targets, a line has room for 6 entries or else is as long as can be.
  const uint64_t most_lines = (bwt.run_count() + bwt.length() / WordEntries::kLongest) / 5 +
                              bwt.length() / kLongestLine + 2;
  return {{}, std::max<uint64_t>((succinct::width_for(address_in(most_lines, 0)) + 7) / 8, 4)};
}

}  // namespace runfold::compact
