#include "input/table_cells.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "alphabet/alphabet.hpp"
#include "alphabet/case.hpp"
#include "alphabet/tidier.hpp"

namespace runfold::input {
namespace {

/// The bytes of a cell once it is tidied, by kind.
struct CellCensus {
  CellCensus(std::string_view cell, Alphabet alphabet) {
    for (const char byte : alphabet::Tidier(alphabet, "").tidy(cell)) {
      const char upper = alphabet::to_upper(byte);
      ++all;
      bases += std::string_view("ACGTUN").find(upper) != std::string_view::npos ? 1 : 0;
      codes += std::string_view("RYSWKMBDHVI").find(upper) != std::string_view::npos ? 1 : 0;
      capitals += alphabet::is_upper(byte) || byte == '*' ? 1 : 0;
      small += alphabet::is_lower(byte) ? 1 : 0;
    }
  }

  [[nodiscard]] bool is_iupac() const noexcept { return all > 0 && bases + codes == all; }

  [[nodiscard]] bool is_nucleotides() const noexcept {
    if (is_iupac()) return 2 * bases >= all || all >= kLongerThanWords;
    return all >= kLongerThanWords && 4 * bases >= 3 * all;
  }

  [[nodiscard]] bool is_residues(bool one_word) const noexcept {
    return all > 0 && (capitals == all || (capitals + small == all && one_word &&
                                           (capitals == 0 || all >= 2 * kLongerThanWords)));
  }

  static constexpr size_t kLongerThanWords = 10;

  size_t all = 0;
  size_t bases = 0;
  size_t codes = 0;
  size_t capitals = 0;
  size_t small = 0;
};

Heading heading_of_word(std::string_view word) {
  constexpr auto kWords = std::to_array<std::pair<Heading, std::string_view>>({
      {Heading::kName, " name id identifier label accession nom nombre bezeichnung "},
      {Heading::kSequence,
       " sequence seq sequenz secuencia forward reverse fwd rev dna rna cdna bases pattern "},
      {Heading::kEither,
       " primer oligo oligonucleotide probe peptide protein epitope barcode guide grna sgrna "
       "spacer motif kmer adapter query "},
      {Heading::kSubject, " gene target assay marker locus sample "},
  });
  if (word.empty()) return Heading::kUnknown;
  const std::string whole = std::string(" ").append(word).append(" ");
  const std::string singular =
      word.ends_with('s') ? whole.substr(0, word.size()).append(" ") : whole;
  for (const auto& [heading, words] : kWords) {
    if (words.find(whole) != words.npos || words.find(singular) != words.npos) return heading;
  }
  if (word.ends_with("name")) return Heading::kName;
  return word.ends_with("sequence") ? Heading::kSequence : Heading::kUnknown;
}

/// A mark such as `5'-` that stands apart from its sequence.
bool is_end_mark(std::string_view word) {
  constexpr size_t kLongest = 8;
  const size_t digit = word.find_first_of("0123456789");
  return word.size() <= kLongest && std::ranges::none_of(word, alphabet::is_letter) &&
         (digit == std::string_view::npos ||
          ((word[digit] == '5' || word[digit] == '3') && word.size() > 1 &&
           word.find_first_of("0123456789.", digit + 1) == std::string_view::npos));
}

/// The letters of a word that may be a group of a sequence, or else 0.
size_t group_length(std::string_view word, Alphabet alphabet) {
  const CellCensus census(word, alphabet);
  const bool fits = alphabet::has_strands(alphabet) ? census.is_iupac() : census.is_residues(true);
  return fits ? census.all : 0;
}

/// Whether `word` goes on with the sequence that `before` is a part of.
bool continues(std::string_view before, std::string_view word, bool is_first, Alphabet alphabet) {
  constexpr size_t kLongestGroup = 10;
  constexpr size_t kShortestWhole = 15;
  const size_t left = group_length(before, alphabet);
  const size_t right = group_length(word, alphabet);
  if (left == 0 || right == 0) {
    if (is_first && left > 0 && word.starts_with('5')) return false;
    return (left > 0 || is_end_mark(before)) && (right > 0 || is_end_mark(word));
  }
  if (!alphabet::has_strands(alphabet))
    return left % 5 == 0 && left >= right && left < kShortestWhole;
  if (left >= kShortestWhole && right >= kShortestWhole) return false;
  // One letter beside a long word is a column of its own, such as a pool or a direction.
  if ((left == 1 && right > 3) || (left > kLongestGroup && right == 1)) return false;
  const bool is_name = is_first && left < right && sequence_length(before, alphabet) == 0;
  return !is_name;
}

}  // namespace

size_t sequence_length(std::string_view cell, Alphabet alphabet) {
  if (alphabet == Alphabet::kBytes) return cell.size();
  const CellCensus census(cell, alphabet);
  const bool fits = alphabet::has_strands(alphabet)
                        ? census.is_nucleotides()
                        : census.is_residues(cell.find(' ') == std::string_view::npos);
  return fits ? census.all : 0;
}

bool may_be_sequence(std::string_view cell, Alphabet alphabet) {
  if (alphabet == Alphabet::kBytes) return !cell.empty();
  if (cell == "NA" || cell == "NaN" || cell == "nan" || cell == "TBD") return false;
  return sequence_length(cell, alphabet) > 0 || group_length(cell, alphabet) > 0;
}

std::vector<std::string> heading_words(std::string_view cell) {
  std::vector<std::string> words(1);
  for (size_t i = 0; i < cell.size(); ++i) {
    const bool joined = i > 1 && alphabet::is_upper(cell[i]) && alphabet::is_lower(cell[i - 1]) &&
                        words.back().size() > 2;
    if (!alphabet::is_letter(cell[i]) || joined) words.emplace_back();
    if (alphabet::is_letter(cell[i])) words.back() += alphabet::to_lower(cell[i]);
  }
  return words;
}

Heading heading_of(std::string_view cell) {
  constexpr size_t kLongest = 60;
  if (cell.size() > kLongest) return Heading::kUnknown;
  Heading found = Heading::kUnknown;
  for (const std::string& word : heading_words(cell)) {
    const Heading one = heading_of_word(word);
    if (one == Heading::kName) return one;
    if (found != Heading::kSequence && (one == Heading::kSequence || one > found)) found = one;
  }
  return found;
}

bool is_filler(std::string_view cell) noexcept {
  return std::ranges::none_of(
      cell, [](char byte) { return alphabet::is_letter(byte) || (byte >= '0' && byte <= '9'); });
}

void join_groups(std::vector<std::string>& cells, Alphabet alphabet) {
  std::vector<std::string> joined;
  bool in_comment = false;
  for (size_t i = 0; i < cells.size(); ++i) {
    if (i > 0 && !in_comment && cells[i].starts_with('#')) {
      in_comment = true;
      joined.push_back(cells[i].substr(1));
    } else if (in_comment || (i > 0 && continues(cells[i - 1], cells[i], i == 1, alphabet))) {
      joined.back().append(joined.back().empty() ? "" : " ").append(cells[i]);
    } else {
      joined.push_back(cells[i]);
    }
  }
  cells = std::move(joined);
}

}  // namespace runfold::input
