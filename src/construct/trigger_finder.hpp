#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <cstring>

#include "succinct/packed_array.hpp"

namespace runfold::construct {

/// Finds the triggers of a text. Whether a window is one follows from its bytes alone.
///
/// The hash is a sum of products, so its highest 16 bits can be estimated in 16-bit arithmetic, for
/// many windows at once. Only the few windows that this leaves are hashed in full.
class TriggerFinder {
 public:
  /// The bytes that must be readable from the start of any window.
  static constexpr size_t kReach = 64 + 16;

  /// One window in `spacing` is a trigger. Requires a window of 1 to 16 bytes.
  TriggerFinder(size_t window, uint64_t spacing)
      : window_(window),
        masks_{byte_mask(window), byte_mask(window - std::min<size_t>(window, 8))},
        threshold_(UINT64_MAX / spacing),
        most_estimate_(std::min<uint64_t>((threshold_ >> 48) + kSlack, UINT16_MAX)) {
    for (size_t k = 0; k < digits_.size(); ++k) {
      const uint64_t factor = kFactors[k / 4] << 16 * (k % 4);
      digits_[k] = {static_cast<uint16_t>(masks_[k / 4] >> 16 * (k % 4)),
                    static_cast<uint16_t>(factor >> 48), static_cast<uint16_t>(factor >> 32)};
    }
  }

  /// Calls `visit(start)` for each trigger that starts in [from, to), in order.
  template <class Visit>
  void for_each(const char* text, size_t from, size_t to, Visit visit) const {
    for (; from < to; from += 64) {
      uint64_t left = candidates(text + from);
      if (to - from < 64) left &= succinct::low_mask(to - from);
      for (; left != 0; left &= left - 1) {
        const size_t start = from + std::countr_zero(left);
        if (is_trigger(text + start)) visit(start);
      }
    }
  }

 private:
  static constexpr std::array<uint64_t, 2> kFactors = {0x9e3779b97f4a7c15, 0xd6e8feb86659fd93};
  static constexpr uint16_t kSlack = 16;  // each of 8 digits loses less than 2 by rounding down

  /// Two bytes of the window, and the highest two quarters of what the hash multiplies them by.
  struct Digit {
    uint16_t mask;
    uint16_t high;
    uint16_t next;
  };

  static uint64_t byte_mask(size_t bytes) noexcept {
    return bytes >= 8 ? UINT64_MAX : succinct::low_mask(8 * bytes);
  }

  /// A bit for each of 64 windows that may be a trigger. The compiler vectorises the inner loops.
  [[nodiscard]] uint64_t candidates(const char* text) const noexcept {
    const auto share = [](const char* bytes, Digit digit) {
      uint16_t value = 0;
      std::memcpy(&value, bytes, sizeof value);
      value &= digit.mask;
      return static_cast<uint16_t>(uint32_t{value} * digit.high +
                                   static_cast<uint16_t>(uint32_t{value} * digit.next >> 16));
    };
    std::array<uint16_t, 32> even{};
    std::array<uint16_t, 32> odd{};
    for (size_t k = 0; 2 * k < window_; ++k) {
      const Digit digit = digits_[k];
#pragma GCC unroll 1
      for (size_t i = 0; i < 32; ++i) {
        even[i] += share(text + 2 * (k + i), digit);
        odd[i] += share(text + 2 * (k + i) + 1, digit);
      }
    }
    const auto passes = [most = most_estimate_](uint16_t estimate) {
      return static_cast<uint16_t>(estimate + kSlack) <= most;
    };
    std::array<uint16_t, 32> flags;  // a byte for each window
    for (size_t i = 0; i < 32; ++i)
      flags[i] = (passes(even[i]) ? 1 : 0) | (passes(odd[i]) ? 256 : 0);
    uint64_t bits = 0;
    for (size_t i = 0; i < 8; ++i) {
      bits |= succinct::load_word(&flags[4 * i]) * 0x0102040810204080 >> 56 << 8 * i;
    }
    return bits;
  }

  [[nodiscard]] bool is_trigger(const char* window) const noexcept {
    const uint64_t hash = (succinct::load_word(window) & masks_[0]) * kFactors[0] +
                          (succinct::load_word(window + 8) & masks_[1]) * kFactors[1];
    return hash <= threshold_ && !has_short_period(window);
  }

  /// A trigger inside a run of N would make a phrase of every letter of the run.
  [[nodiscard]] bool has_short_period(const char* window) const noexcept {
    const auto bytes = static_cast<__uint128_t>(succinct::load_word(window + 8)) << 64 |
                       succinct::load_word(window);
    const auto mask = static_cast<__uint128_t>(masks_[1]) << 64 | masks_[0];
    bool found = false;
    for (size_t period = 1; period <= 4; ++period) {
      found |= 2 * period <= window_ && ((bytes ^ bytes >> 8 * period) & mask >> 8 * period) == 0;
    }
    return found;
  }

  size_t window_;
  std::array<uint64_t, 2> masks_;
  uint64_t threshold_;
  uint16_t most_estimate_;
  std::array<Digit, 8> digits_{};
};

}  // namespace runfold::construct
