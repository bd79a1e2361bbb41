#include "pangenome/primer_names.hpp"

#include <algorithm>

#include "alphabet/case.hpp"
#include "input/table_cells.hpp"

namespace runfold::pangenome {
namespace {

constexpr std::string_view kWordBreaks = "_-. (";
constexpr std::string_view kDigits = "0123456789";

bool has_word(std::string_view text, std::initializer_list<std::string_view> words) {
  return std::ranges::any_of(input::heading_words(text), [&](const std::string& word) {
    return std::ranges::count(words, word) > 0;
  });
}

/// The number in `gene_F2` belongs to the pair.
PrimerName numbered(std::string_view stem, std::string_view number, bool is_forward) {
  if (number.empty()) stem = stem.substr(0, stem.find_last_not_of(kWordBreaks) + 1);
  return {std::string(stem).append(number), is_forward};
}

/// For a direction that is joined to the name, as in `mecAF1` and `515f`.
std::optional<PrimerName> by_ending(std::string_view name) {
  const std::string_view letters = name.substr(0, name.find_last_not_of(kDigits) + 1);
  for (const std::string_view end : {"F", "R", "Fw", "Rv", "Fwd", "For", "Rev", "f", "r"}) {
    if (!letters.ends_with(end)) continue;
    const std::string_view stem = letters.substr(0, letters.size() - end.size());
    const bool follows_digit = !stem.empty() && kDigits.find(stem.back()) != std::string_view::npos;
    if (alphabet::is_lower(end[0]) && !follows_digit) continue;
    return numbered(stem, name.substr(letters.size()), alphabet::to_upper(end[0]) == 'F');
  }
  return std::nullopt;
}

}  // namespace

std::optional<bool> direction_of(std::string_view word) {
  constexpr std::string_view kForward[] = {"F",       "FW",   "FWD", "FOR",  "FP",
                                           "FORWARD", "LEFT", "L",   "SENSE"};
  constexpr std::string_view kReverse[] = {"R", "RV", "REV", "RP", "REVERSE", "RIGHT", "ANTISENSE"};
  std::string upper(word);
  std::ranges::transform(upper, upper.begin(), [](char c) { return alphabet::to_upper(c); });
  if (std::ranges::count(kForward, upper) > 0) return true;
  if (std::ranges::count(kReverse, upper) > 0) return false;
  return std::nullopt;
}

std::optional<PrimerName> parse_primer_name(std::string_view name) {
  if (name.ends_with(')')) name.remove_suffix(1);
  for (std::string_view rest = name;;) {
    const size_t mark = rest.find_last_of(kWordBreaks);
    if (mark == std::string_view::npos || mark == 0) break;
    const std::string_view word = rest.substr(mark + 1);
    const std::string_view letters = word.substr(0, word.find_last_not_of(kDigits) + 1);
    if (const std::optional<bool> is_forward = direction_of(letters)) {
      if (has_word(name.substr(rest.size()), {"probe", "pr", "p"})) return std::nullopt;
      return numbered(rest.substr(0, mark + 1), word.substr(letters.size()), *is_forward);
    }
    rest = rest.substr(0, mark);
  }
  const size_t mark = std::min(name.find_first_of(kWordBreaks), name.size());
  if (const std::optional<bool> is_forward = direction_of(name.substr(0, mark)))
    return PrimerName{std::string(name.substr(std::min(mark + 1, name.size()))), *is_forward};
  return by_ending(name);
}

std::optional<bool> heading_direction(std::string_view heading) {
  if (has_word(heading, {"anti"})) return false;
  for (const std::string& word : input::heading_words(heading)) {
    if (const std::optional<bool> is_forward = direction_of(word)) return is_forward;
  }
  return std::nullopt;
}

bool heads_other_sequences(std::string_view heading) {
  return has_word(heading, {"probe", "complement", "revcomp", "rc", "amplicon", "product"});
}

}  // namespace runfold::pangenome
