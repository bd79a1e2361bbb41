#include "search/pattern_advisor.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "alphabet/alphabet.hpp"
#include "alphabet/any_byte.hpp"
#include "alphabet/case.hpp"
#include "alphabet/tidier.hpp"
#include "runfold/output.hpp"

namespace runfold {
namespace search {
namespace {

bool is_plain_dna(std::string_view letters) noexcept {
  return !alphabet::any_byte(letters, [](auto bytes) {
    const auto lower = bytes | 32;
    return (lower != 'a') & (lower != 'c') & (lower != 'g') & (lower != 't');
  });
}

}  // namespace

PatternAdvisor::PatternAdvisor(const Index& index, DegenerateLetters degenerate, Warn warn)
    : warn_(std::move(warn)),
      nucleotides_(index.has_strands()),
      is_verbatim_(degenerate == DegenerateLetters::kVerbatim) {
  if (!warn_ || index.content() != Content::kSequences) return;
  const auto holds_any = [&](std::string_view letters) {
    return index.letters().find_first_of(letters) != std::string_view::npos;
  };
  traits_.fill(kForeign | kNoBase);
  mark(index.letters(), kNoBase);
  unsaid_ = kForeign;
  if (nucleotides_) {
    mark(alphabet::kDegenerateBases, kDegenerate);
    mark("X", kDegenerate);
    mark("N", kUnknownBase);
    mark("ACG", 0);
    mark("TU", kThymineOrUracil);
    if (is_verbatim_ || degenerate == DegenerateLetters::kLiteral) unsaid_ |= kDegenerate;
    if (degenerate != DegenerateLetters::kExpanded && holds_any("T") && holds_any("U")) {
      unsaid_ |= kThymineOrUracil;
    }
  } else {
    mark("DEFHIKLMOPQRSVWXY*", kNoBase);
    mark("ACGTUN", 0);
    mark(is_verbatim_ ? "BZJX" : "BZJ", kNoBase | kDegenerate);
    if (is_verbatim_ || degenerate == DegenerateLetters::kLiteral) unsaid_ |= kDegenerate;
    if (holds_any("EFILPQ")) unsaid_ |= kOnlyBases;
  }
}

void PatternAdvisor::mark(std::string_view letters, uint8_t trait) noexcept {
  for (const char letter : letters) {
    traits_[static_cast<uint8_t>(letter)] = trait;
    traits_[static_cast<uint8_t>(alphabet::to_lower(letter))] = trait;
  }
}

uint8_t PatternAdvisor::traits_of(std::string_view letters, bool from_sequencer) const noexcept {
  constexpr size_t kTellingLength = 11;
  uint8_t traits = 0;
#pragma GCC unroll 8
  for (const uint8_t byte : letters) traits |= traits_[byte];
  // A pattern of only N looks for a gap in an assembly.
  if ((traits & kUnknownBase) != 0 && !from_sequencer &&
      letters.find_first_not_of("Nn") != std::string_view::npos) {
    traits |= kDegenerate;
  }
  if (!nucleotides_ && (traits & kNoBase) == 0 && letters.size() >= kTellingLength &&
      letters.find_first_of("Cc") != std::string_view::npos) {
    traits |= kOnlyBases;
  }
  return traits;
}

std::string PatternAdvisor::first_with(std::string_view letters, uint8_t trait) const {
  const auto byte = static_cast<uint8_t>(
      *std::ranges::find_if(letters, [&](uint8_t one) { return (traits_[one] & trait) != 0; }));
  if (byte < ' ' || byte > '~') return fmt::format("the byte 0x{:02X}", byte);
  return fmt::format("'{}'", static_cast<char>(byte));
}

bool PatternAdvisor::may_warn_of(std::string_view pattern) const noexcept {
  return unsaid_ != 0 &&
         ((unsaid_ & (kThymineOrUracil | kOnlyBases)) != 0 || !is_plain_dna(pattern));
}

void PatternAdvisor::check(std::string_view name, std::string_view letters, bool from_sequencer) {
  if (!may_warn_of(letters)) return;
  uint8_t traits = traits_of(letters, from_sequencer);
  if ((traits & kForeign) != 0) traits = kForeign;  // Nothing else matters in what is no sequence.
  traits &= unsaid_;
  unsaid_ &= ~traits;
  if ((traits & kForeign) != 0) {
    warn_(fmt::format(
        "{} holds {}, which is no {} and occurs nowhere in the collection; check this pattern and "
        "any like it",
        quoted_name(name), first_with(letters, kForeign), nucleotides_ ? "base" : "residue"));
  }
  if ((traits & kDegenerate) != 0) {
    warn_(
        fmt::format("{} holds {}, which matches only itself; with {}--iupac, such letters match "
                    "the {} that they "
                    "stand for",
                    quoted_name(name),
                    first_with(letters, from_sequencer ? kDegenerate : kDegenerate | kUnknownBase),
                    is_verbatim_ ? "locate " : "", nucleotides_ ? "bases" : "residues"));
  }
  if ((traits & kThymineOrUracil) != 0) {
    warn_(
        "the collection has both T and U, so each is searched as it is typed; with --iupac, they "
        "match each other");
  }
  if ((traits & kOnlyBases) != 0) {
    warn_(fmt::format(
        "{} looks like nucleotides, but the index holds proteins; translate it, or search an index "
        "of nucleotides",
        quoted_name(name)));
  }
}

std::string quoted_name(std::string_view name) {
  constexpr size_t kShown = 60;
  return fmt::format("'{}{}'", escape_name(name.substr(0, kShown)),
                     name.size() > kShown ? "..." : "");
}

}  // namespace search

std::vector<std::string> pattern_warnings(const Index& index, Index::Patterns patterns,
                                          DegenerateLetters degenerate) {
  std::vector<std::string> warnings;
  if (index.content() != Content::kSequences) return warnings;
  search::PatternAdvisor advisor(index, degenerate,
                                 [&](std::string_view message) { warnings.emplace_back(message); });
  const alphabet::Tidier tidier(index.alphabet(), index.letters());
  for (const std::string_view pattern : patterns) {
    if (advisor.may_warn_of(pattern)) advisor.check(pattern, tidier.tidy(pattern), false);
  }
  return warnings;
}

std::optional<std::string> warning_for_circles(const Index& index, std::string_view search) {
  if (!index.has_circles()) return std::nullopt;
  return fmt::format(
      "{} takes circular records as linear, and finds nothing across their ends; locate and mem do",
      search);
}

}  // namespace runfold
