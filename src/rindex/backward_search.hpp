#pragma once

#include <array>
#include <cstdint>
#include <span>

#include <bit>
#include "engine/engine.hpp"
#include "rindex/steps.hpp"
#include "succinct/dispatch.hpp"

namespace runfold::rindex {

/// The state of a backward search. As in Algorithm 4 of the sr-index paper, it only notes the last
/// step that moved the first suffix, and the toehold is resolved once, afterwards.
struct SearchState {
  static constexpr unsigned kSymbolShift = 48;

  Ranks ranks{};
  uint64_t last_move = 0;   ///< That step's symbol above the first rank before it; 0 if none moved.
  uint64_t steps_back = 0;  ///< The steps since then, that one included.

  [[nodiscard]] uint64_t count() const noexcept { return ranks.end - ranks.begin; }

  /// Returns false, and changes nothing, if the longer pattern does not occur.
  bool take(uint64_t symbol, const SearchStep& step) noexcept {
    if (step.ranks.begin >= step.ranks.end) return false;
    last_move = step.moved ? (symbol << kSymbolShift) + ranks.begin : last_move;
    steps_back = step.moved ? 1 : steps_back + 1;
    ranks = step.ranks;
    return true;
  }
};

/// Takes the searches of a batch in turns, so that each one's next block arrives while the others
/// step. An engine::Interval holds a SearchState.
template <Steps S>
void extend_all(const S& steps, const engine::TextMetadata& metadata,
                std::span<engine::Extension> batch) {
  struct Lane {
    engine::Extension* extension;
    SearchState state;
    std::string_view left;
    uint64_t block;
  };
  succinct::dispatch([&](auto /*isa*/) {
    std::array<Lane, 16> lanes;
    size_t going = 0;
    for (size_t started = 0; started < batch.size() || going > 0;) {
      for (; going < lanes.size() && started < batch.size(); ++started) {
        engine::Extension& extension = batch[started];
        auto state = std::bit_cast<SearchState>(extension.interval);
        if (state.count() == 0) state.ranks.end = metadata.length;
        extension.count = state.count();
        if (!extension.letters.empty()) lanes[going++] = {&extension, state, extension.letters, 0};
      }
      for (Lane& lane : std::span(lanes.data(), going)) {
        lane.block = steps.probe(metadata.symbol(lane.left.back()), lane.state.ranks.begin);
      }
      for (size_t i = 0; i < going;) {
        Lane& lane = lanes[i];
        const uint64_t symbol = metadata.symbol(lane.left.back());
        const bool occurs =
            lane.state.take(symbol, steps.extend(lane.block, symbol, lane.state.ranks));
        if (occurs) lane.left.remove_suffix(1);
        if (occurs && !lane.left.empty()) {
          ++i;
          continue;
        }
        if (lane.left.size() < lane.extension->letters.size()) {
          *lane.extension = {lane.left, std::bit_cast<engine::Interval>(lane.state),
                             lane.state.count()};
        }
        lane = lanes[--going];
      }
    }
  });
}

}  // namespace runfold::rindex
