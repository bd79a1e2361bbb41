#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "engine/text_metadata.hpp"

namespace runfold::engine {

/// Numbers the strings of depth() common letters, for a table that saves a search its first steps.
/// Those are the slowest, as both ends of a wide interval seldom have the wanted symbol.
class ShortStrings {
 public:
  static constexpr uint64_t kMaxDepth = 15;

  ShortStrings() = default;

  /// Chooses the letters and the depth that save the most steps with at most this many entries.
  /// `frequencies` says how often each symbol occurs in the text.
  ShortStrings(const std::vector<uint64_t>& frequencies, const TextMetadata& metadata,
               uint64_t most_entries);

  [[nodiscard]] uint64_t depth() const noexcept { return depth_; }
  [[nodiscard]] uint64_t entry_count() const noexcept;

  /// The entry for the last depth() letters of `pattern`, if it has them and all are common.
  [[nodiscard]] std::optional<uint64_t> find(std::string_view pattern) const noexcept {
    if (pattern.size() < depth_) return std::nullopt;
    uint64_t entry = 0;
    uint64_t rare = 0;
    for (uint64_t i = 1; i <= depth_; ++i) {
      const uint64_t digit = digits_[static_cast<uint8_t>(pattern[pattern.size() - i])];
      entry = entry * base_ + digit;
      rare |= digit;
    }
    return (rare & kRare) == 0 ? std::optional(entry) : std::nullopt;
  }

  /// Searches all the strings from `whole`, and calls `found(entry, state)` for those that occur.
  /// `step(state, symbol)` says whether the longer string does.
  template <class State, class Step, class Found>
  void search_all(const TextMetadata& metadata, const State& whole, Step step, Found found) const {
    std::vector<uint64_t> symbols(base_, metadata.symbol_count());
    for (size_t byte = 0; byte < digits_.size(); ++byte) {
      if (digits_[byte] != kRare) symbols[digits_[byte]] = metadata.symbols[byte];
    }
    const auto descend = [&](auto& self, const State& state, uint64_t entry, uint64_t depth) {
      if (depth == depth_) return found(entry, state);
      for (uint64_t digit = 0; digit < base_; ++digit) {
        State longer = state;
        if (step(longer, symbols[digit])) self(self, longer, entry * base_ + digit, depth + 1);
      }
    };
    descend(descend, whole, 0, 0);
  }

  template <class Self, class Visit>
  static void fields(Self& self, Visit&& visit) {
    visit("base", self.base_);
    visit("depth", self.depth_);
    visit("digits", self.digits_);
  }

  void check() const;

 private:
  static constexpr uint16_t kRare = 0x100;

  uint64_t base_ = 0;
  uint64_t depth_ = 0;
  store::Array<uint16_t> digits_;  // of each byte, or kRare
};

}  // namespace runfold::engine
