#pragma once

#include <bit>
#include <cassert>
#include <cstdint>

#include "succinct/elias_fano.hpp"
#include "succinct/rank_bits.hpp"

namespace runfold::succinct {

/// A set of numbers below u that finds the neighbours of any number in constant time.
///
/// It is a bit vector of which only the *words* of 32 bits that are not zero are kept, each with
/// its number. That takes u / 25 bits, and 32 + log u for each such word, so it suits members that
/// come in clusters. A query is one rank and at most two words.
class SuccessorSet {
 public:
  /// Takes the members in any order, in u / 8 bytes of which only those around members are touched.
  class Builder {
   public:
    explicit Builder(uint64_t universe) : universe_(universe), words_(universe / kBits + 1) {}

    void add(uint64_t value) noexcept { words_[value / kBits] |= uint32_t{1} << (value % kBits); }

    [[nodiscard]] SuccessorSet finish() &&;

   private:
    uint64_t universe_;
    store::Buffer<uint32_t> words_;
  };

  [[nodiscard]] uint64_t universe() const noexcept { return universe_; }

  /// The least member from `value` on, or else the universe. Requires value <= universe().
  [[nodiscard]] uint64_t from(uint64_t value) const noexcept {
    const uint64_t before = kept_.rank(value / kBits);
    const uint32_t own = kept_[value / kBits] ? words_[before] >> (value % kBits) : 0;
    if (own != 0) return value + std::countr_zero(own);
    const uint64_t next = before + (kept_[value / kBits] ? 1 : 0);
    return numbers_[next] * kBits + std::countr_zero(words_[next]);
  }

  /// The greatest member before `value`; there must be one.
  [[nodiscard]] uint64_t before(uint64_t value) const noexcept {
    const uint64_t before = kept_.rank(value / kBits);
    const uint64_t own = kept_[value / kBits] ? words_[before] & low_mask(value % kBits) : 0;
    if (own != 0) return value - value % kBits + std::bit_width(own) - 1;
    assert(before > 0);
    return numbers_[before - 1] * kBits + std::bit_width(words_[before - 1]) - 1;
  }

  template <class Self, class Visit>
  static void fields(Self& self, Visit&& visit) {
    visit("universe", self.universe_);
    visit("kept", self.kept_);
    visit("words", self.words_);
    visit("numbers", self.numbers_);
  }

  /// Its owner audits it by building it again.
  void check() const;

  /// Format 1 has the members in Elias-Fano form.
  using Earlier = EliasFano;
  static constexpr const char* kOnlyInEarlier = "low.size";
  [[nodiscard]] static SuccessorSet from_earlier(const EliasFano& members, uint64_t file_bytes);

 private:
  static constexpr uint64_t kBits = 32;

  uint64_t universe_ = 0;  // which is stored as a member too, so that each search finds one
  RankBits kept_;
  store::Array<uint32_t> words_;
  PackedArray numbers_;
};

}  // namespace runfold::succinct
