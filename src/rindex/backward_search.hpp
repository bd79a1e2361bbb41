#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "engine/engine.hpp"
#include "rindex/steps.hpp"
#include "succinct/dispatch.hpp"

namespace runfold::rindex {

/// The state of a backward search. As in Algorithm 4 of the sr-index paper, it only notes the last
/// step that moved the first suffix, and the toehold is resolved once, afterwards.
struct Found {
  static constexpr unsigned kSymbolShift = 48;

  Ranks ranks{};
  uint64_t last_move = 0;  ///< That step's symbol above the first rank before it; 0 if none moved.
  uint64_t distance = 0;   ///< The steps since then, that one included.

  [[nodiscard]] uint64_t count() const noexcept { return ranks.end - ranks.begin; }

  /// Returns false, and changes nothing, if the longer pattern does not occur.
  bool take(uint64_t symbol, const Extension& step) noexcept {
    if (step.ranks.begin >= step.ranks.end) return false;
    last_move = step.moved ? (symbol << kSymbolShift) + ranks.begin : last_move;
    distance = step.moved ? 1 : distance + 1;
    ranks = step.ranks;
    return true;
  }
};

/// Searches many patterns in turns, so that each one's next block arrives while the others step.
template <Steps S>
void find_all(const S& steps, const engine::Shape& shape, engine::Patterns patterns,
              std::span<Found> found) {
  struct Lane {
    Found* found;
    std::string_view left;
    uint64_t block;
  };
  succinct::dispatch([&](auto /*isa*/) {
    std::array<Lane, 16> lanes;
    size_t going = 0;
    for (size_t started = 0; started < patterns.size() || going > 0;) {
      for (; going < lanes.size() && started < patterns.size(); ++started) {
        found[started] = {{0, shape.length}};
        lanes[going++] = {&found[started], patterns[started], 0};
      }
      for (Lane& lane : std::span(lanes.data(), going)) {
        lane.block = steps.probe(shape.symbol(lane.left.back()), lane.found->ranks.begin);
      }
      for (size_t i = 0; i < going;) {
        Lane& lane = lanes[i];
        const uint64_t symbol = shape.symbol(lane.left.back());
        lane.left.remove_suffix(1);
        if (!lane.found->take(symbol, steps.extend(lane.block, symbol, lane.found->ranks))) {
          *lane.found = {};
          lane.left = {};
        }
        if (lane.left.empty()) {
          lane = lanes[--going];
        } else {
          ++i;
        }
      }
    }
  });
}

}  // namespace runfold::rindex
