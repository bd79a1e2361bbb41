#include "pangenome/primer_names.hpp"

#include <algorithm>

#include "alphabet/case.hpp"

namespace runfold::pangenome {
namespace {

constexpr std::string_view kWordBreaks = "_-. ";
constexpr std::string_view kDigits = "0123456789";

}  // namespace

std::optional<bool> direction_of(std::string_view word) {
  constexpr std::string_view kForward[] = {"F", "FW", "FWD", "FOR", "FP", "FORWARD", "LEFT", "L"};
  constexpr std::string_view kReverse[] = {"R", "RV", "REV", "RP", "REVERSE", "RIGHT"};
  std::string upper(word);
  std::ranges::transform(upper, upper.begin(), [](char c) { return alphabet::to_upper(c); });
  if (std::ranges::count(kForward, upper) > 0) return true;
  if (std::ranges::count(kReverse, upper) > 0) return false;
  return std::nullopt;
}

std::optional<PrimerName> parse_primer_name(std::string_view name) {
  for (std::string_view rest = name;;) {
    const size_t mark = rest.find_last_of(kWordBreaks);
    if (mark == std::string_view::npos || mark == 0) break;
    const std::string_view word = rest.substr(mark + 1);
    const std::string_view letters = word.substr(0, word.find_last_not_of(kDigits) + 1);
    if (const std::optional<bool> is_forward = direction_of(letters)) {
      // The number in `gene_F2` belongs to the pair.
      const std::string_view number = word.substr(letters.size());
      return PrimerName{std::string(rest.substr(0, mark + (number.empty() ? 0 : 1))).append(number),
                        *is_forward};
    }
    rest = rest.substr(0, mark);
  }
  const size_t mark = std::min(name.find_first_of(kWordBreaks), name.size());
  if (const std::optional<bool> is_forward = direction_of(name.substr(0, mark)))
    return PrimerName{std::string(name.substr(std::min(mark + 1, name.size()))), *is_forward};
  for (const std::string_view end : {"F", "R", "Fw", "Rv", "Fwd", "For", "Rev"}) {
    if (name.ends_with(end))
      return PrimerName{std::string(name.substr(0, name.size() - end.size())), end[0] == 'F'};
  }
  return std::nullopt;
}

std::optional<bool> heading_direction(std::string_view heading) {
  for (size_t begin = 0, end = 0; begin < heading.size(); begin = end + 1) {
    end = std::min(heading.find_first_of(kWordBreaks, begin), heading.size());
    if (const auto is_forward = direction_of(heading.substr(begin, end - begin))) return is_forward;
  }
  return std::nullopt;
}

}  // namespace runfold::pangenome
