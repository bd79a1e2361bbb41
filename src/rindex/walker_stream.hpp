#pragma once

#include <vector>

#include "engine/window_stream.hpp"
#include "rindex/walker.hpp"

namespace runfold::rindex {

/// The places of a batch of searches, in the order of the suffix array.
template <Steps S>
class WalkerStream final : public engine::WindowStream {
 public:
  /// Borrows all but `found`.
  WalkerStream(const S& steps, const Sampling& sampling, const engine::TextMetadata& metadata,
               const engine::Bounds& bounds, std::vector<SearchState> found)
      : WindowStream(found.size()),
        steps_(steps),
        sampling_(sampling),
        metadata_(metadata),
        bounds_(bounds),
        found_(std::move(found)) {}

 private:
  static constexpr size_t kWalkers = 16;

  /// The first `length` cells of a search, with its toehold.
  [[nodiscard]] static SuffixChain first_chain(const S& steps, const SearchState& found,
                                               uint64_t length) {
    SuffixChain chain{found.ranks.begin, length, 0, 0, found.steps_back, 0};
    if (found.last_move != 0) {
      chain.toehold =
          steps.toehold(found.last_move >> SearchState::kSymbolShift,
                        found.last_move & succinct::low_mask(SearchState::kSymbolShift));
      chain.lead -= S::kForward ? 1 : 0;
    }
    return chain;
  }

  void fill_window() override {
    chains_.clear();
    bool cut_short = false;
    while (planned_ < found_.size() && room() > 0) {
      SearchState& found = found_[planned_];
      const uint64_t length = std::min(found.count(), room());
      if (length > 0) {
        chains_.push_back(resume_ ? SuffixChain{found.ranks.begin, length, 0, {}, 0, *resume_}
                                  : first_chain(steps_, found, length));
        chains_.back().out = claim(planned_, length);
        resume_.reset();
        found.ranks.begin += length;
      }
      cut_short = found.count() > 0;
      if (!cut_short) ++planned_;
    }
    const std::span<uint64_t> cells = window();
    succinct::dispatch([&](auto /*isa*/) {
      walk(cells.data());
      if (cut_short) resume_ = cells.back();
      for (uint64_t& cell : cells)
        cell = bounds_.place(metadata_, mirrored<S>(cell, metadata_.length));
    });
  }

  void walk(uint64_t* out) {
    while (walkers_.size() < std::min(kWalkers, chains_.size())) {
      walkers_.emplace_back(steps_, sampling_);
    }
    size_t going = 0;
    for (size_t started = 0; started < chains_.size() || going > 0;) {
      while (going < walkers_.size() && started < chains_.size()) {
        walkers_[going++].start(chains_[started++], out);
      }
      const std::span<Walker<S>> walkers(walkers_.data(), going);
      for (bool any_done = false; !any_done;) {
        for (Walker<S>& walker : walkers) walker.begin_turn();
        for (Walker<S>& walker : walkers) walker.prepare();
        for (Walker<S>& walker : walkers) {
          walker.advance();
          any_done |= walker.done();
        }
      }
      for (size_t i = going; i-- > 0;) {
        if (walkers[i].done()) std::swap(walkers[i], walkers[--going]);
      }
    }
  }

  const S& steps_;
  const Sampling& sampling_;
  const engine::TextMetadata& metadata_;
  const engine::Bounds& bounds_;
  std::vector<SearchState> found_;  // each shrinks from the front as it is planned
  size_t planned_ = 0;              // searches that are used up
  std::optional<uint64_t> resume_;  // the last depth of a search that the window cut short
  std::vector<SuffixChain> chains_;
  std::vector<Walker<S>> walkers_;
};

}  // namespace runfold::rindex
