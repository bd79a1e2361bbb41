#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <vector>

#include "engine/engine.hpp"

namespace runfold::engine {

/// A stream that finds a window of places at a time, many of them side by side, and then hands
/// them out in order.
class WindowStream : public PlaceStream {
 public:
  [[nodiscard]] PatternPlaces next() final {
    if (delivered_ == shares_.size()) {
      shares_.clear();
      delivered_ = size_ = longest_ = 0;
      fill_window();
      capacity_ = std::min(8 * capacity_, kLargest);
    }
    if (shares_.empty()) return {};
    const Share share = shares_[delivered_++];
    return {share.pattern, {window_.get() + share.begin, share.end - share.begin}};
  }

 protected:
  /// For a pattern or two the first window is small, so that the first hits come at once.
  explicit WindowStream(size_t patterns) noexcept
      : capacity_(patterns <= 2 ? kSmall / 2 : kLargest) {}

  /// Claims cells while there is room, and then writes them. Claims none at the end of the stream.
  virtual void fill_window() = 0;

  /// The cells that the next claim may take. It is 0 once the window has enough chains to keep
  /// all lanes busy, as a small window stays in the cache.
  [[nodiscard]] uint64_t room() const noexcept {
    return size_ >= std::max(kSmall, longest_ * kChainsAbreast) ? 0 : capacity_ - size_;
  }

  /// Claims cells for one chain, and gives the number of the first.
  uint64_t claim(size_t pattern, uint64_t length) {
    if (shares_.empty() || shares_.back().pattern != pattern) {
      shares_.push_back({pattern, size_, size_});
    }
    shares_.back().end = size_ += length;
    longest_ = std::max(longest_, length);
    return size_ - length;
  }

  /// The claimed cells.
  [[nodiscard]] std::span<Place> window() {
    if (size_ > allocated_) {
      allocated_ = std::min(2 * size_, capacity_);
      window_ = std::make_unique_for_overwrite<Place[]>(allocated_);
    }
    return {window_.get(), size_};
  }

 private:
  static constexpr uint64_t kSmall = 1 << 13;
  static constexpr uint64_t kLargest = 1 << 18;
  static constexpr uint64_t kChainsAbreast = 24;

  struct Share {
    size_t pattern;
    uint64_t begin;
    uint64_t end;
  };

  std::vector<Share> shares_;
  size_t delivered_ = 0;
  uint64_t size_ = 0;
  uint64_t longest_ = 0;
  uint64_t capacity_;
  std::unique_ptr<Place[]> window_;
  uint64_t allocated_ = 0;
};

}  // namespace runfold::engine
