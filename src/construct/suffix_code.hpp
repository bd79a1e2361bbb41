#pragma once

#include <cstdint>
#include <vector>

#include "construct/symbols.hpp"

namespace runfold::construct {

/// An arithmetic code of strings in 64 bits, computed from their last symbol to their first.
///
/// Of two strings that differ at some symbol, the smaller never has the larger code. Unlike packed
/// symbols, codes spread evenly whatever the alphabet: one covers about 32 letters of DNA, even if
/// a few rare letters occur as well.
class SuffixCode {
 public:
  SuffixCode() = default;

  /// From about how often each symbol occurs. Requires a count that is not zero.
  explicit SuffixCode(const std::vector<uint64_t>& counts) {
    uint64_t total = 0;
    for (const uint64_t count : counts) total += count;
    uint64_t low = 0;
    for (const uint64_t count : counts) {
      shares_.push_back({low, UINT64_MAX / total * count});
      low += shares_.back().width;
    }
  }

  /// The code of `symbol` followed by a string with `code`. That of the empty string is 0.
  [[nodiscard]] uint64_t prepend(Symbol symbol, uint64_t code) const noexcept {
    const Share& share = shares_[symbol];
    return share.low + static_cast<uint64_t>(static_cast<__uint128_t>(code) * share.width >> 64);
  }

 private:
  struct Share {
    uint64_t low;
    uint64_t width;
  };

  std::vector<Share> shares_;
};

}  // namespace runfold::construct
