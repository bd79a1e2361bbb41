#pragma once

#include <cstdint>

#include "construct/runs.hpp"

namespace runfold::lz {

enum class Rule : uint8_t {
  kLz77,            ///< A source is any text before the phrase (Definition 2.1).
  kLzEnd,           ///< A source also ends where a phrase ends (Definition 3.1).
  kLzEndDocuments,  ///< The same, and every separator ends a phrase.
};

/// A copy of earlier text, which may be empty, and one more symbol.
struct Cut {
  uint64_t end;         ///< The position after the phrase.
  uint64_t source_end;  ///< The position after the leftmost text that the rule allows; 0 for none.
  uint64_t colex;       ///< With the length, orders the phrases by their text read backwards.
  construct::Symbol symbol;
};

/// The phrases of a text in order. The last ends with the terminator.
struct Parsing {
  store::Buffer<Cut> cuts;

  [[nodiscard]] uint64_t size() const noexcept { return cuts.size(); }
  [[nodiscard]] uint64_t start(uint64_t phrase) const noexcept {
    return phrase == 0 ? 0 : cuts[phrase - 1].end;
  }
  [[nodiscard]] uint64_t copied(uint64_t phrase) const noexcept {
    return cuts[phrase].end - start(phrase) - 1;
  }
};

/// The exact greedy parse of the text whose reverse has these runs.
///
/// This is the algorithm of section 5.1 of Kreft and Navarro on a run-length BWT. A bit for each
/// prefix that is already parsed replaces the suffix array and its range maxima, so beside the runs
/// and the phrases it needs one bit a symbol for LZ77 and two for LZ-End.
[[nodiscard]] Parsing parse(const construct::Runs& reversed, Rule rule,
                            const construct::RunOptions& options);

/// The most times that any symbol is copied on its way from a phrase's end, plus 1
/// (Definition 3.4).
[[nodiscard]] uint64_t height(const Parsing& parsing);

}  // namespace runfold::lz
