#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>

#include "store/buffer.hpp"

namespace runfold::merge {

/// The rows of a BWT that a merge leaves out: a sorted list, or a bit a row if that is smaller.
class DroppedRows {
 public:
  DroppedRows() = default;

  /// For `count` of `length` rows. Add them in any order, and then call `seal`.
  DroppedRows(uint64_t count, uint64_t length)
      : as_bits_(count > length / 64), words_(as_bits_ ? length / 64 + 1 : 0) {}

  void add(uint64_t rank) {
    if (as_bits_) {
      words_[rank / 64] |= uint64_t{1} << (rank % 64);
    } else {
      words_.push_back(rank);
    }
  }

  void seal() {
    if (!as_bits_) std::ranges::sort(words_);
  }

  /// Counts the rows that stay, for ranks that never decrease.
  class Cursor {
   public:
    explicit Cursor(const DroppedRows& rows) noexcept : rows_(&rows), next_(find(0)) {}

    [[nodiscard]] uint64_t staying_before(uint64_t rank) noexcept {
      while (next_ < rank) {
        ++passed_;
        next_ = find(next_ + 1);
      }
      return rank - passed_;
    }

   private:
    [[nodiscard]] uint64_t find(uint64_t from) const noexcept {
      const store::Buffer<uint64_t>& words = rows_->words_;
      if (!rows_->as_bits_) return passed_ < words.size() ? words[passed_] : UINT64_MAX;
      for (; from / 64 < words.size(); from = from / 64 * 64 + 64) {
        const uint64_t bits = words[from / 64] >> (from % 64);
        if (bits != 0) return from + std::countr_zero(bits);
      }
      return UINT64_MAX;
    }

    const DroppedRows* rows_;
    uint64_t passed_ = 0;
    uint64_t next_;  // the first dropped row that has not been passed
  };

 private:
  bool as_bits_ = false;
  store::Buffer<uint64_t> words_;
};

}  // namespace runfold::merge
