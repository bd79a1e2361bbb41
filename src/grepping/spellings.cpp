#include "grepping/spellings.hpp"

#include <re2/re2.h>

#include <algorithm>

#include "alphabet/case.hpp"
#include "output/escape.hpp"

namespace runfold::grepping {
namespace {

/// Every character beyond ASCII in the two planes that have letters with case, in UTF-8.
std::string characters_that_may_have_case() {
  const auto tail = [](uint32_t bits) { return static_cast<char>(0x80 | (bits & 0x3f)); };
  std::string all;
  for (uint32_t code = 0x80; code < 0x20000; ++code) {
    if (code < 0x800) {
      all += {static_cast<char>(0xc0 | code >> 6), tail(code)};
    } else if (code >= 0x10000) {
      all += {'\xf0', tail(code >> 12), tail(code >> 6), tail(code)};
    } else if (code < 0xd800 || code >= 0xe000) {
      all += {static_cast<char>(0xe0 | code >> 12), tail(code >> 6), tail(code)};
    }
  }
  return all;
}

/// RE2 does not show its table of folds, so it is asked what a character matches.
std::vector<std::string> cases_beyond_ascii(std::string_view character) {
  static const std::string kAll = "KkSs" + characters_that_may_have_case();
  const RE2 folded("(?i)(" + std::string(character) + ")", RE2::Quiet);
  std::vector<std::string> cases;
  re2::StringPiece rest(kAll);
  for (std::string one; RE2::FindAndConsume(&rest, folded, &one);) cases.push_back(one);
  if (cases.empty()) cases.emplace_back(character);
  return cases;
}

}  // namespace

const std::vector<std::string>& SpellingFinder::cases_of(std::string_view character) {
  std::vector<std::string>& cases = cases_[std::string(character)];
  if (!cases.empty()) return cases;
  if (character.size() > 1) return cases = cases_beyond_ascii(character);
  const char lower = alphabet::to_lower(character[0]);
  cases.emplace_back(1, lower);
  if (!alphabet::is_letter(lower) || index_.content() == Content::kSequences) return cases;
  cases.emplace_back(1, alphabet::to_upper(lower));
  if (lower == 'k') cases.emplace_back("\xe2\x84\xaa");  // the sign for kelvin
  if (lower == 's') cases.emplace_back("\xc5\xbf");      // the long s
  return cases;
}

Literals SpellingFinder::spellings_of(std::string_view text) {
  constexpr size_t kEnoughBytes = 32;
  constexpr size_t kMostSpellings = 1 << 10;
  std::vector<std::string> spellings = {""};
  for (size_t done = 0; done < std::min(text.size(), kEnoughBytes) && !spellings.empty();) {
    const size_t length = std::max<size_t>(output::utf8_length(text.substr(done)), 1);
    const std::vector<std::string>& cases = cases_of(text.substr(done, length));
    done += length;
    std::vector<std::string> longer;
    for (const std::string& spelling : spellings) {
      for (const std::string& one : cases) {
        if (!alphabet::is_letter(one[0]) || letters_[one[0]]) longer.push_back(spelling + one);
      }
    }
    const std::vector<bool> occurs =
        index_.exists(std::vector<std::string_view>(longer.begin(), longer.end()),
                      {.strands = Strands::kForward, .tidy = false});
    spellings.clear();
    for (size_t i = 0; i < longer.size(); ++i) {
      if (occurs[i]) spellings.push_back(std::move(longer[i]));
    }
    if (spellings.size() > kMostSpellings) return std::nullopt;
  }
  return spellings;
}

}  // namespace runfold::grepping
