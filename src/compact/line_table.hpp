#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "compact/line.hpp"
#include "compact/rare_runs.hpp"
#include "succinct/rank_bits.hpp"
#include "succinct/sorted_array.hpp"

namespace runfold::compact {

/// How a table codes its lines.
struct LineCoding {
  /// The symbol of each code of a FourLetterLine, ascending; a text with fewer letters has fewer.
  store::Array<construct::Symbol> common;

  uint64_t target_bytes = 0;  ///< In an OwnAlphabetLine; 0 if the lines are FourLetterLine.

  [[nodiscard]] bool has_own_alphabets() const noexcept { return target_bytes != 0; }
  [[nodiscard]] unsigned slots() const noexcept {
    return has_own_alphabets() ? WordEntries::kSlots : ByteEntries::kSlots;
  }

  template <class Self, class Visit>
  static void fields(Self& self, Visit&& visit) {
    visit("common", self.common);

    visit("target_bytes", self.target_bytes);
  }
};

/// The run-length BWT in lines. DNA takes 1.5 to 2.3 bytes a run, and other text about 6.
///
/// A step reads one line, or two for an interval that spans a border. It lands in the right line
/// unless the image of its line spans more than two. It then walks on for as long as each line
/// halves the distance, and else searches `starts`. So the table needs no balancing: on any input,
/// each end of an interval takes at most 15 more lines and one binary search. A letter that its
/// line does not name adds one search of `holders`, or two of `rare` and one of `starts`. LF from a
/// rare symbol first has to learn which it is, in up to two searches for each rare symbol.
struct LineTable {
  LineCoding coding;
  store::Array<Line> lines;
  succinct::SortedArray starts;  ///< The rank at which each line starts, and then the length.
  RareRuns rare;

  /// With FourLetterLine: for each kLinesPerOrigin lines and each code, the line from which their
  /// targets count.
  store::Array<uint32_t> origins;

  /// With OwnAlphabetLine: symbol * lines.size() + line, for each letter of each line.
  succinct::EliasFano holders;

  [[nodiscard]] uint64_t rank_of(Address address) const noexcept {
    return starts[anchor_of(address)] + offset_of(address);
  }

  /// The settled address of a rank.
  [[nodiscard]] Address address_of(uint64_t rank) const noexcept {
    const uint64_t line = starts.predecessor(rank);
    return address_in(line, static_cast<int32_t>(rank - starts[line]));
  }

  /// The positions from `first` to `last`.
  [[nodiscard]] uint64_t count(Address first, Address last) const noexcept {
    return (anchor_of(first) == anchor_of(last) ? last - first : rank_of(last) - rank_of(first)) +
           1;
  }

  /// Calls `visit(slot, code, length)` for the entries of a line. Safe on any bytes.
  template <class Visit>
  void for_each_entry(uint64_t number, Visit visit) const {
    const Line& line = lines[number];
    const auto read = [&]<class Entries>(Entries /*form*/, int32_t left) {
      for (unsigned slot = 0; slot < Entries::kSlots && left > 0; ++slot) {
        const int32_t length = Entries::length(line, slot);
        visit(slot, Entries::code(line, slot), length);
        left -= length;
      }
    };
    if (coding.has_own_alphabets())
      return read(WordEntries{}, line.load<uint16_t>(OwnAlphabetLine::kLength));
    const int32_t length = line.load<uint16_t>(FourLetterLine::kByteLength);
    if (length == 0) return read(WordEntries{}, line.load<uint16_t>(FourLetterLine::kWordLength));
    read(ByteEntries{}, length);
  }

  /// The symbol of a code that is not kRareCode.
  [[nodiscard]] construct::Symbol symbol_of(const Line& line, unsigned code) const noexcept {
    return coding.has_own_alphabets()
               ? construct::kFirstByte + line.bytes[OwnAlphabetLine::letter_at(code)]
               : coding.common[code];
  }

  /// Gives the BWT, an entry at a time. Fails a store::require where the lines make no sense.
  void for_each_run(const construct::RunVisitor& visit) const;

  template <class Self, class Visit>
  static void fields(Self& self, Visit&& visit) {
    visit("coding", self.coding);
    visit("lines", self.lines);
    visit("starts", self.starts);
    visit("rare", self.rare);
    visit("origins", self.origins);
    visit("holders", self.holders);
  }

  void check_against(const engine::TextMetadata& metadata) const;
  void audit_against(const engine::TextMetadata& metadata) const;

  /// The audit of any BWT with the text's length and letters. Returns the number of its runs.
  uint64_t audit_lines(const engine::TextMetadata& metadata) const;
};

/// Whether four letters make up nearly all runs, apart from N and line ends. That is a matter of
/// the letters that occur, not of what the documents are said to be.
[[nodiscard]] bool has_four_letters(const construct::Bwt& bwt);

/// About the size of its table.
[[nodiscard]] uint64_t expected_line_bytes(const construct::Bwt& bwt);

/// The coding that suits these runs best.
[[nodiscard]] LineCoding choose_coding(const construct::Bwt& bwt);

/// No entry spans two runs, even if they have the same symbol.
[[nodiscard]] LineTable build_lines(const construct::Bwt& bwt, const LineCoding& coding);

/// For each slot of each line, whether its entry starts one of the `chosen` runs.
[[nodiscard]] succinct::RankBits slots_that_start(const construct::Bwt& bwt, const LineTable& table,
                                                  const succinct::RankBits& chosen);

}  // namespace runfold::compact
