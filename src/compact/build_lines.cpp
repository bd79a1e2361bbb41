// Cuts the runs into lines, and then gives each line its targets.

#include <algorithm>
#include <numeric>
#include <optional>

#include "compact/line_table.hpp"
#include "runfold/error.hpp"

namespace runfold::compact {
namespace {

/// A rank of the BWT with the run that holds it.
class RunCursor {
 public:
  explicit RunCursor(const construct::Bwt& bwt) noexcept : runs_(bwt), length_(bwt.length()) {
    advance(0);
  }

  [[nodiscard]] uint64_t rank() const noexcept { return rank_; }
  [[nodiscard]] uint64_t runs_begun() const noexcept { return runs_begun_; }
  [[nodiscard]] construct::Symbol symbol() const noexcept { return symbol_; }

  /// What is left of the run, as far as a line that starts at `start` has room; 0 at the end.
  [[nodiscard]] int32_t available(uint64_t start) const noexcept {
    return static_cast<int32_t>(std::min(end_, start + kLongestLine) - rank_);
  }

  void advance(int32_t count) noexcept {
    rank_ += count;
    if (rank_ != end_ || end_ == length_) return;
    const construct::Bwt::Run run = runs_.next();
    symbol_ = run.symbol;
    end_ += run.length;
    ++runs_begun_;
  }

 private:
  construct::Bwt::Cursor runs_;
  uint64_t length_;
  uint64_t rank_ = 0;
  uint64_t end_ = 0;
  uint64_t runs_begun_ = 0;
  construct::Symbol symbol_ = 0;
};

/// A line without its targets, and where the next one starts.
struct FilledLine {
  Line line;
  RunCursor end;
};

FilledLine fill_with_bytes(RunCursor at, const std::vector<uint8_t>& codes) {
  const uint64_t start = at.rank();
  constexpr int32_t kUnit = ByteEntries::kUnit;
  Line line{};
  for (unsigned slot = 0; slot < ByteEntries::kSlots && at.available(start) > 0; ++slot) {
    const unsigned code = codes[at.symbol()];
    int32_t length = code == kRareCode ? 1 : at.available(start);
    int32_t value = length;
    if (length >= kUnit) {
      const int32_t units = std::min(length / kUnit, kUnit - 1);
      value = kUnit + units;
      length = units * kUnit;
    }
    line.bytes[ByteEntries::kByteOfSlot[slot]] = code == kRareCode ? 0 : 64 * code + value;
    at.advance(length);
  }
  line.store(FourLetterLine::kByteLength, static_cast<uint16_t>(at.rank() - start));
  return {line, at};
}

/// `code_for(line, slot, symbol)` gives the code of the next entry, or nothing to end the line.
template <class CodeFor>
FilledLine fill_with_words(RunCursor at, size_t length_at, CodeFor code_for) {
  const uint64_t start = at.rank();
  Line line{};
  for (unsigned slot = 0; slot < WordEntries::kSlots && at.available(start) > 0; ++slot) {
    const std::optional<unsigned> code = code_for(line, slot, at.symbol());
    if (!code) break;
    const int32_t length = std::min(at.available(start), WordEntries::kLongest);
    line.store(2 * slot, static_cast<uint16_t>((*code << 12) + length));
    at.advance(length);
  }
  line.store(length_at, static_cast<uint16_t>(at.rank() - start));
  return {line, at};
}

/// Steps are fastest where they need not tell two forms apart, so words must cover twice as much.
FilledLine fill_four_letter_line(RunCursor at, const std::vector<uint8_t>& codes) {
  const FilledLine bytes = fill_with_bytes(at, codes);
  // Words hold at most 16 runs, so they can win only where the bytes took fewer.
  if (bytes.end.runs_begun() - at.runs_begun() > WordEntries::kSlots) return bytes;
  const FilledLine words = fill_with_words(at, FourLetterLine::kWordLength,
                                           [&](Line&, unsigned, construct::Symbol symbol) {
                                             return std::optional<unsigned>(codes[symbol]);
                                           });
  return words.end.rank() - at.rank() >= 2 * (bytes.end.rank() - at.rank()) ? words : bytes;
}

FilledLine fill_own_alphabet_line(RunCursor at, uint64_t target_bytes) {
  return fill_with_words(
      at, OwnAlphabetLine::kLength,
      [&](Line& line, unsigned slot, construct::Symbol symbol) -> std::optional<unsigned> {
        uint8_t& letters = line.bytes[OwnAlphabetLine::kLetterCount];
        unsigned code = symbol < construct::kFirstByte ? kRareCode : 0;
        while (code < letters &&
               line.bytes[OwnAlphabetLine::letter_at(code)] != symbol - construct::kFirstByte)
          ++code;
        const bool is_new = code == letters;
        if (!OwnAlphabetLine::fits(slot + 1, letters + (is_new ? 1 : 0), target_bytes))
          return std::nullopt;
        if (is_new)
          line.bytes[OwnAlphabetLine::letter_at(letters++)] = symbol - construct::kFirstByte;
        return code;
      });
}

/// Follows where LF takes the next occurrence of each letter. A target is the position before that,
/// counted from the end of its line, so that a step adds a rank to it for either end of an
/// interval.
class TargetFinder {
 public:
  TargetFinder(const construct::Bwt& bwt, const succinct::SortedArray& starts)
      : starts_(starts), next_ranks_(bwt.first_ranks()), lines_(next_ranks_.size()) {}

  [[nodiscard]] Address target(construct::Symbol symbol) noexcept {
    const uint64_t rank = next_ranks_[symbol] - 1;
    uint64_t& line = lines_[symbol];
    if (starts_[line + 1] <= rank) line = starts_.predecessor(rank);
    return address_in(line + 1, 0) - (starts_[line + 1] - rank);
  }

  void pass(construct::Symbol symbol, uint64_t count) noexcept { next_ranks_[symbol] += count; }

 private:
  const succinct::SortedArray& starts_;
  std::vector<uint64_t> next_ranks_;
  std::vector<uint64_t> lines_;
};

/// Calls `write(number, finder)` for each line in order.
template <class Write>
void for_each_line(const construct::Bwt& bwt, const LineTable& table, Write write) {
  TargetFinder finder(bwt, table.starts);
  for (uint64_t number = 0; number < table.lines.size(); ++number) {
    write(number, finder);
    table.for_each_entry(number, [&](unsigned /*slot*/, unsigned code, uint64_t length) {
      if (code != kRareCode) finder.pass(table.symbol_of(table.lines[number], code), length);
    });
  }
}

void link_four_letter_lines(const construct::Bwt& bwt, Line* lines, LineTable& table) {
  if (table.lines.size() > UINT32_MAX)
    throw InputError("the collection has too many BWT runs for one index; index it in parts");
  store::Buffer<uint32_t> origins(((table.lines.size() - 1) / FourLetterLine::kLinesPerOrigin + 1) *
                                  FourLetterLine::kCodes);
  for_each_line(bwt, table, [&](uint64_t number, TargetFinder& finder) {
    for (unsigned code = 0; code < table.coding.common.size(); ++code) {
      const Address target = finder.target(table.coding.common[code]);
      uint32_t& origin =
          origins[number / FourLetterLine::kLinesPerOrigin * FourLetterLine::kCodes + code];
      if (number % FourLetterLine::kLinesPerOrigin == 0)
        origin = static_cast<uint32_t>(line_of(target));
      lines[number].store(FourLetterLine::kTargets + 4 * code,
                          static_cast<uint32_t>(target - address_in(origin, 0)));
    }
  });
  table.origins = store::Array(std::move(origins));
}

void link_own_alphabet_lines(const construct::Bwt& bwt, Line* lines, LineTable& table) {
  const uint64_t count = table.lines.size();
  std::vector<uint64_t> next_holder(bwt.symbol_count() + 1);
  for (const Line& line : table.lines) {
    for (unsigned code = 0; code < line.bytes[OwnAlphabetLine::kLetterCount]; ++code)
      ++next_holder[table.symbol_of(line, code) + 1];
  }
  std::partial_sum(next_holder.begin(), next_holder.end(), next_holder.begin());
  succinct::EliasFano::Builder holders(next_holder.back(), next_holder.size() * count);
  for_each_line(bwt, table, [&](uint64_t number, TargetFinder& finder) {
    Line& line = lines[number];
    const unsigned letters = line.bytes[OwnAlphabetLine::kLetterCount];
    for (unsigned code = 0; code < letters; ++code) {
      const construct::Symbol symbol = table.symbol_of(line, code);
      const Address target = finder.target(symbol);
      std::memcpy(&line.bytes[OwnAlphabetLine::target_at(letters, code, table.coding.target_bytes)],
                  &target, table.coding.target_bytes);
      holders.set(next_holder[symbol]++, symbol * count + number);
    }
  });
  table.holders = std::move(holders).finish();
}

}  // namespace

LineTable build_lines(const construct::Bwt& bwt, const LineCoding& coding) {
  std::vector<uint8_t> codes(bwt.symbol_count(), kRareCode);
  for (size_t code = 0; code < coding.common.size(); ++code) codes[coding.common[code]] = code;
  std::vector<bool> is_rare(bwt.symbol_count());
  for (size_t symbol = 0; symbol < is_rare.size(); ++symbol) {
    is_rare[symbol] =
        coding.has_own_alphabets() ? symbol < construct::kFirstByte : codes[symbol] == kRareCode;
  }

  store::Buffer<Line> lines;
  succinct::PackedBuffer starts(succinct::width_for(bwt.length()));
  for (RunCursor at(bwt); at.rank() < bwt.length();) {
    const FilledLine filled = coding.has_own_alphabets()
                                  ? fill_own_alphabet_line(at, coding.target_bytes)
                                  : fill_four_letter_line(at, codes);
    starts.push_back(at.rank());
    lines.push_back(filled.line);
    at = filled.end;
  }
  starts.push_back(bwt.length());

  Line* unlinked = lines.data();
  LineTable table{.coding = coding,
                  .lines = store::Array(std::move(lines)),
                  .starts = succinct::SortedArray(succinct::PackedArray(std::move(starts))),
                  .rare = RareRuns(bwt, is_rare),
                  .origins = {},
                  .holders = succinct::EliasFano::Builder(0, 0).finish()};
  (coding.has_own_alphabets() ? link_own_alphabet_lines : link_four_letter_lines)(bwt, unlinked,
                                                                                  table);
  return table;
}

}  // namespace runfold::compact
