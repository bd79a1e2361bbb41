#pragma once

#include <cstdint>
#include <deque>
#include <vector>

#include "text/factor.hpp"
#include "text/factor_list.hpp"
#include "text/parsed_text.hpp"

namespace runfold::text {

/// A copy from `distance` bytes back or, with a distance of 0, a run of `letter`.
struct Repeat {
  uint64_t start = 0;
  uint64_t end = 0;
  uint64_t distance = 0;
  char letter = 0;
  std::vector<Patch> patches;
};

/// Holds the last few matches back, so that a better one can still replace them, and then hands
/// them to a FactorList with the literals between them.
class MatchQueue {
 public:
  /// A copy of at most `stub_length` bytes joins any literals beside it.
  MatchQueue(const ParsedText& text, FactorList& factors, uint64_t stub_length)
      : text_(text), factors_(factors), stub_length_(stub_length) {}

  /// The text before this position can no longer change.
  [[nodiscard]] uint64_t settled() const noexcept { return factors_.length(); }

  /// Cuts the waiting matches back to the start of `match`. Requires match.start >= settled().
  void push(Repeat match);

  /// Settles the whole text.
  void finish();

 private:
  static constexpr size_t kHeld = 8;

  void settle_first();
  void add_literals(uint64_t end);

  const ParsedText& text_;
  FactorList& factors_;
  uint64_t stub_length_;
  std::deque<Repeat> matches_;
};

}  // namespace runfold::text
