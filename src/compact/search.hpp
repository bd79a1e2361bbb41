#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "compact/first_steps.hpp"
#include "engine/engine.hpp"

namespace runfold::compact {

/// The suffixes that start with a pattern. It is what an engine::Interval holds.
///
/// As in Algorithm 4 of the sr-index paper, a search only notes the last step that moved its first
/// suffix. The sample for that is looked for once, and only by `locate`.
struct SearchState {
  Address first = 0;
  Address last = 0;  ///< Inclusive; 0 if there are none, as no pattern starts the first suffix.

  /// The interval began here before that step, which took the letter `symbol`. So the toehold is
  /// the start of the next run of `symbol`. If no step has moved the first suffix, `symbol` is the
  /// terminator, and the toehold is rank 0.
  Address moved_from = 0;
  uint64_t steps_back : 48 = 0;  ///< The steps since then, that one included.
  uint64_t symbol : 16 = construct::kTerminator;
};

/// Backward search in batches. It borrows its arguments.
///
/// Each step waits for a line that the step before chose. So a batch takes turns among many
/// patterns, and asks for each one's next line a whole round before it reads it.
class Search {
 public:
  Search(const LineTable& table, const FirstSteps& first_steps,
         const engine::TextMetadata& metadata);

  void count(engine::Patterns patterns, std::span<uint64_t> counts) const;
  [[nodiscard]] std::vector<SearchState> find(engine::Patterns patterns) const;
  void extend(std::span<engine::Extension> batch, engine::Outcome outcome) const;

 private:
  struct Lane;

  /// Runs `count` searches. `letters(i)` gives the letters of one, `from(i)` the state that it
  /// starts from, and `done(i, state, left)` takes its result.
  template <bool Toehold, class Letters, class From, class Done>
  void run(size_t count, bool use_first_steps, Letters letters, From from, Done done) const;

  template <bool Toehold>
  void run_lanes(std::span<Lane> waiting) const;

  template <bool Toehold, class Stepper>
  bool advance(const Stepper& stepper, Lane& lane) const noexcept;

  template <bool Toehold>
  [[gnu::noinline]] bool advance_slow_path(Lane& lane) const noexcept;

  const LineTable& table_;
  const FirstSteps& first_steps_;
  const engine::TextMetadata& metadata_;
  std::array<uint16_t, 256> keys_{};  // of each byte
};

}  // namespace runfold::compact
