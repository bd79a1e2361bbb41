#include "compact/line_table.hpp"

#include <algorithm>

namespace runfold::compact {

void LineTable::for_each_run(const construct::RunVisitor& visit) const {
  const std::vector<RareRuns::Run> rare_runs = rare.all();
  auto next_rare = rare_runs.begin();
  uint64_t rank = 0;
  for (uint64_t number = 0; number < lines.size(); ++number) {
    for_each_entry(number, [&](unsigned /*slot*/, unsigned code, uint64_t length) {
      if (code == kRareCode) {
        store::require(next_rare != rare_runs.end(), "each rare entry has a run");
        visit(next_rare->symbol, length);
        if (rank + length >= next_rare->start + next_rare->length) ++next_rare;
      } else {
        store::require(coding.has_own_alphabets() || code < coding.common.size(),
                       "each code has a symbol");
        visit(symbol_of(lines[number], code), length);
      }
      rank += length;
    });
  }
}

void LineTable::check_against(const engine::TextMetadata& metadata) const {
  rare.check_against(metadata);
  store::require(
      starts.size() == lines.size() + 1 && starts[0] == 0 && starts.back() == metadata.length,
      "the lines cover the BWT");
  if (coding.has_own_alphabets()) {
    store::require(coding.target_bytes >= 4 && coding.target_bytes <= 7 && coding.common.empty() &&
                       holders.universe() == (metadata.symbol_count() + 1) * lines.size(),
                   "the targets and the holders are of these lines");
    return;
  }
  const auto is_letter = [&](uint64_t symbol) {
    return symbol >= construct::kFirstByte && symbol < metadata.symbol_count();
  };
  store::require(
      coding.common.size() <= FourLetterLine::kCodes &&
          std::ranges::all_of(coding.common, is_letter) &&
          std::ranges::adjacent_find(coding.common, std::greater_equal()) == coding.common.end(),
      "the codes stand for letters");
  store::require(origins.size() == ((lines.size() - 1) / FourLetterLine::kLinesPerOrigin + 1) *
                                       FourLetterLine::kCodes,
                 "each line has origins");
}

void LineTable::audit_against(const engine::TextMetadata& metadata) const {
  store::require(audit_lines(metadata) == metadata.runs, "the lines hold the runs of the text");
}

// Reads the runs with care, and writes them again: all else in the table follows from them.
uint64_t LineTable::audit_lines(const engine::TextMetadata& metadata) const {
  const construct::Bwt bwt =
      construct::checked_bwt(metadata.length, {metadata.bytes.data(), metadata.bytes.size()},
                             [&](const construct::RunVisitor& visit) { for_each_run(visit); });
  store::require((!coding.has_own_alphabets() ||
                  address_in(lines.size(), 0) >> (8 * coding.target_bytes) == 0) &&
                     store::same(*this, build_lines(bwt, coding)),
                 "the lines agree with their runs");
  return bwt.run_count();
}

succinct::RankBits slots_that_start(const construct::Bwt& bwt, const LineTable& table,
                                    const succinct::RankBits& chosen) {
  const uint64_t slots = table.coding.slots();
  store::Buffer<uint64_t> words(table.lines.size() * slots / 64 + 1);
  construct::Bwt::Cursor cursor(bwt);
  uint64_t run = 0;
  uint64_t left = 0;  // of the run
  for (uint64_t line = 0; line < table.lines.size(); ++line) {
    table.for_each_entry(line, [&](unsigned slot, unsigned /*code*/, uint64_t length) {
      if (left == 0) {
        left = cursor.next().length;
        const uint64_t bit = chosen[run++] ? 1 : 0;
        words[(line * slots + slot) / 64] |= bit << ((line * slots + slot) % 64);
      }
      left -= length;
    });
  }
  return {std::move(words), table.lines.size() * slots};
}

}  // namespace runfold::compact
