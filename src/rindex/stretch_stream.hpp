#pragma once

#include <vector>

#include "engine/window_stream.hpp"
#include "rindex/walker.hpp"

namespace runfold::rindex {

/// The places of a batch of searches, in the order of the suffix array.
template <Steps S>
class StretchStream final : public engine::WindowStream {
 public:
  /// Borrows all but `found`.
  StretchStream(const S& steps, const Sampling& sampling, const engine::Shape& shape,
                const engine::Bounds& bounds, std::vector<Found> found)
      : WindowStream(found.size()),
        steps_(steps),
        sampling_(sampling),
        shape_(shape),
        bounds_(bounds),
        found_(std::move(found)) {}

 private:
  static constexpr size_t kWalkers = 16;

  /// The first `length` cells of a search, with its toehold.
  [[nodiscard]] static Stretch first_stretch(const S& steps, const Found& found, uint64_t length) {
    Stretch stretch{found.ranks.begin, length, 0, 0, found.distance, 0};
    if (found.last_move != 0) {
      stretch.toehold = steps.toehold(found.last_move >> Found::kSymbolShift,
                                      found.last_move & succinct::low_mask(Found::kSymbolShift));
      stretch.lead -= S::kForward ? 1 : 0;
    }
    return stretch;
  }

  void fill_window() override {
    stretches_.clear();
    bool cut_short = false;
    while (planned_ < found_.size() && room() > 0) {
      Found& found = found_[planned_];
      const uint64_t length = std::min(found.count(), room());
      if (length > 0) {
        stretches_.push_back(resume_ ? Stretch{found.ranks.begin, length, 0, {}, 0, *resume_}
                                     : first_stretch(steps_, found, length));
        stretches_.back().out = claim(planned_, length);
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
      for (uint64_t& cell : cells) cell = bounds_.place(shape_, mirrored<S>(cell, shape_.length));
    });
  }

  void walk(uint64_t* out) {
    while (walkers_.size() < std::min(kWalkers, stretches_.size())) {
      walkers_.emplace_back(steps_, sampling_);
    }
    size_t going = 0;
    for (size_t started = 0; started < stretches_.size() || going > 0;) {
      while (going < walkers_.size() && started < stretches_.size()) {
        walkers_[going++].start(stretches_[started++], out);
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
  const engine::Shape& shape_;
  const engine::Bounds& bounds_;
  std::vector<Found> found_;        // each shrinks from the front as it is planned
  size_t planned_ = 0;              // searches that are used up
  std::optional<uint64_t> resume_;  // the last depth of a search that the window cut short
  std::vector<Stretch> stretches_;
  std::vector<Walker<S>> walkers_;
};

}  // namespace runfold::rindex
