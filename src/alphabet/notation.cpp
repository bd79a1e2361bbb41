#include "alphabet/notation.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include "alphabet/alphabet.hpp"
#include "alphabet/case.hpp"

namespace runfold::alphabet {
namespace {

constexpr std::string_view kDigits = "0123456789";

bool is_among(char byte, std::string_view bytes) noexcept {
  return bytes.find(byte) != std::string_view::npos;
}

/// The primes, dashes and spaces of word processors, in UTF-8 and then in Windows-1252.
constexpr auto kPunctuation = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"\u2032", "'"}, {"\u2019", "'"}, {"\u2018", "'"},  {"\u02b9", "'"},  {"\u02bc", "'"},
    {"\u02c8", "'"}, {"\u00b4", "'"}, {"\u201c", "\""}, {"\u201d", "\""}, {"\u2010", "-"},
    {"\u2011", "-"}, {"\u2012", "-"}, {"\u2013", "-"},  {"\u2014", "-"},  {"\u2212", "-"},
    {"\u00a0", " "}, {"\u2002", " "}, {"\u2003", " "},  {"\u2009", " "},  {"\u202f", " "},
    {"\u3000", " "}, {"\u00ad", ""},  {"\u200b", ""},   {"\ufeff", ""},   {"\x91", "'"},
    {"\x92", "'"},   {"\xb4", "'"},   {"\x96", "-"},    {"\x97", "-"},    {"\xa0", " "},
    {"`", "'"},      {"\t", " "},     {"\r", " "},      {"\n", " "},
});

std::string with_plain_punctuation(std::string_view text) {
  std::string plain;
  while (!text.empty()) {
    const auto* const known = is_letter(text[0])
                                  ? kPunctuation.end()
                                  : std::ranges::find_if(kPunctuation, [&](const auto& entry) {
                                      return text.starts_with(entry.first);
                                    });
    plain += known == kPunctuation.end() ? text.substr(0, 1) : known->second;
    text.remove_prefix(known == kPunctuation.end() ? 1 : known->first.size());
  }
  return plain;
}

void skip_front(std::string_view& text, std::string_view bytes) noexcept {
  text.remove_prefix(std::min(text.find_first_not_of(bytes), text.size()));
}

void skip_back(std::string_view& text, std::string_view bytes) noexcept {
  text = text.substr(0, text.find_last_not_of(bytes) + 1);
}

/// Takes `5'-`, `(5')` or `5-` off the front, or the same with 3. Returns the digit, or 0.
char take_front_mark(std::string_view& text) noexcept {
  std::string_view rest = text;
  skip_front(rest, "(");
  if (rest.size() < 2 || !is_among(rest[0], "53")) return 0;
  const char digit = rest[0];
  rest.remove_prefix(1);
  skip_front(rest, " ");
  if (rest.empty() || !is_among(rest[0], "'-")) return 0;
  skip_front(rest, "')- ");
  text = rest;
  return digit;
}

/// The same at the back. Without a prime, a digit may be that of a label such as Cy5.
char take_back_mark(std::string_view& text) noexcept {
  std::string_view rest = text;
  skip_back(rest, ")");
  const bool primed = rest.ends_with('\'');
  skip_back(rest, "' ");
  if (rest.empty() || !(primed ? is_among(rest.back(), "53") : rest.ends_with("-3"))) return 0;
  const char digit = rest.back();
  rest.remove_suffix(1);
  skip_back(rest, "(- ");
  text = rest;
  return digit;
}

/// A dye, a quencher or another group that is no base. Digits do not count, as in BHQ1 or 6-FAM.
bool is_label(std::string_view word) {
  constexpr auto kLabels = std::to_array<std::string_view>(
      {"ABY",  "ATTO",   "BBQ",     "BHQ",   "BIOTIN", "CY",  "DABCYL",   "ECLIPSE", "FAM", "FITC",
       "HEX",  "IABKFQ", "IABRQSP", "IBFQ",  "JOE",    "JUN", "MGB",      "MGBNFQ",  "NED", "NFQ",
       "PHOS", "QSY",    "ROX",     "TAMRA", "TAO",    "TET", "TEXASRED", "VIC",     "ZEN"});
  std::string letters;
  for (const char byte : word) {
    if (!is_among(byte, "0123456789-_. ")) letters += to_upper(byte);
  }
  return std::ranges::find(kLabels, letters) != kLabels.end();
}

/// The IUPAC code for a choice of different bases, such as `AG` or `A/G`.
std::optional<char> code_of_choice(std::string_view choice) noexcept {
  size_t bases = 0;
  for (const char byte : choice) {
    if (is_among(byte, "/,")) continue;
    const size_t base = std::string_view("ACGTU").find(to_upper(byte));
    if (base == std::string_view::npos) return std::nullopt;
    const size_t bit = size_t{1} << std::min<size_t>(base, 3);
    if ((bases & bit) != 0) return std::nullopt;
    bases |= bit;
  }
  return bases == 0 ? std::nullopt : std::optional(kCodeOfBases[bases]);
}

/// A piece at the start of a text, and the letter that it stands for. A label stands for none.
struct Annotation {
  size_t length = 0;
  std::optional<char> letter{};
};

/// Reads `[AG]`, `(A/G)`, `[FAM]`, or a modification between slashes such as `/56-FAM/`.
Annotation enclosed_annotation(std::string_view text) {
  constexpr size_t kLongest = 24;
  const size_t kind = std::string_view("[(/").find(text[0]);
  if (kind == std::string_view::npos) return {};
  const size_t end = text.substr(0, kLongest).find("])/"[kind], 1);
  if (end == std::string_view::npos || end == 1) return {};
  const std::string_view inside = text.substr(1, end - 1);
  if (inside == "ideoxyI") return {end + 1, 'I'};
  if (inside == "ideoxyU") return {end + 1, 'U'};
  const bool is_modification =
      is_among(inside[0], "53") || (inside[0] == 'i' && is_label(inside.substr(1)));
  if (is_label(inside) || (text[0] == '/' && is_modification)) return {end + 1};
  const bool is_choice = text[0] == '[' || inside.find('/') != std::string_view::npos;
  const std::optional<char> code = is_choice ? code_of_choice(inside) : std::nullopt;
  return code ? Annotation{end + 1, code} : Annotation{};
}

/// Reads a label that a hyphen joins to the sequence, as in `6-FAM-ACGT` or `ACGT-BHQ-1`.
Annotation hyphenated_label(std::string_view text, char before) {
  size_t end = 0;
  const auto pass = [&](const auto& wanted) {
    while (end < text.size() && wanted(text[end])) ++end;
  };
  const auto is_digit = [](char byte) { return is_among(byte, kDigits); };
  pass(is_digit);
  if (end > 0 && text.substr(end).starts_with('-')) ++end;
  pass(is_letter);
  if (end + 1 < text.size() && text[end] == '-' && is_digit(text[end + 1])) ++end;
  pass(is_digit);
  const std::string_view rest =
      text.substr(std::min(text.find_first_not_of(' ', end), text.size()));
  const bool joined = before == '-' || rest.starts_with('-');
  return joined && is_label(text.substr(0, end)) ? Annotation{end} : Annotation{};
}

/// Reads a number between blanks, such as GenBank has at the start of each line.
Annotation position_number(std::string_view text, char before) noexcept {
  const size_t end = std::min(text.find_first_not_of(kDigits), text.size());
  return before == ' ' && (end == text.size() || text[end] == ' ') ? Annotation{end} : Annotation{};
}

std::string without_annotations(std::string_view text, bool nucleotides) {
  std::string letters;
  for (char before = ' '; !text.empty();) {
    Annotation found = position_number(text, before);
    if (nucleotides && found.length == 0) found = enclosed_annotation(text);
    if (nucleotides && found.length == 0 && is_among(before, " -")) {
      found = hyphenated_label(text, letters.ends_with("- ") ? '-' : before);
    }
    if (found.length == 0) found = {1, text[0]};
    text.remove_prefix(found.length);
    before = found.letter.value_or('-');
    if (found.letter) {
      letters += *found.letter;
    } else {  // The hyphens around a label are no gaps.
      letters.resize(letters.find_last_not_of("- ") + 1);
      skip_front(text, "- ");
      if (!text.empty() && is_among(text[0], kDigits)) before = ' ';
    }
  }
  return letters;
}

}  // namespace

std::string without_notation(std::string_view typed, bool nucleotides) {
  const std::string plain = with_plain_punctuation(typed);
  std::string_view text = plain;
  skip_front(text, " \"'");
  skip_back(text, " \"");
  bool backwards = false;
  if (nucleotides) {
    backwards = take_front_mark(text) == '3';
    backwards |= take_back_mark(text) == '5';
  }
  skip_back(text, "'");
  std::string letters = without_annotations(text, nucleotides);
  if (backwards) std::ranges::reverse(letters);
  return letters;
}

}  // namespace runfold::alphabet
