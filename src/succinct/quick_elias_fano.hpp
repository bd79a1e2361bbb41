#pragma once

#include "succinct/elias_fano.hpp"

namespace runfold::succinct {

/// Elias-Fano with the place of every 16th number, which costs about one more bit a number. Access
/// then mostly reads one word, in a fifth of the instructions.
class QuickEliasFano : public EliasFano {
 public:
  QuickEliasFano() = default;
  explicit QuickEliasFano(EliasFano numbers);

  [[nodiscard]] Cursor cursor(uint64_t i) const noexcept {
    const uint64_t bit = places_[i / kStep];
    const uint64_t window = high_bits_from(bit);
    if (static_cast<uint64_t>(std::popcount(window)) <= i % kStep) [[unlikely]] {
      return EliasFano::cursor(i);
    }
    return {i, bit + select_in_word(window, i % kStep)};
  }

  [[nodiscard]] uint64_t operator[](uint64_t i) const noexcept { return value(cursor(i)); }

  template <class Self, class Visit>
  static void fields(Self& self, Visit&& visit) {
    EliasFano::fields(self, visit);
    visit("places", self.places_);
  }

  void check() const;
  void audit() const;

 private:
  static constexpr uint64_t kStep = 16;

  PackedArray places_;
};

}  // namespace runfold::succinct
