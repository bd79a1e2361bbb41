#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "construct/dictionary.hpp"

namespace runfold::construct {

/// A suffix of a short phrase, with a key. Within a bucket, a smaller key means a smaller suffix.
class KeyedSuffix {
 public:
  static constexpr uint64_t kKeyBits = 22;

  KeyedSuffix() = default;
  explicit KeyedSuffix(SuffixPlace place) noexcept
      : bits_(uint64_t{place.phrase} << kLengthBits | place.length) {}

  /// Requires that it has no key yet. The key is the highest bits of `fraction`.
  [[nodiscard]] KeyedSuffix with_key(uint64_t fraction) const noexcept {
    KeyedSuffix keyed = *this;
    keyed.bits_ |= fraction >> (64 - kKeyBits) << (64 - kKeyBits);
    return keyed;
  }

  [[nodiscard]] uint64_t key() const noexcept { return bits_ >> (64 - kKeyBits); }
  [[nodiscard]] SuffixPlace place() const noexcept {
    return {static_cast<uint32_t>(bits_ >> kLengthBits), bits_ & succinct::low_mask(kLengthBits)};
  }

 private:
  static constexpr uint64_t kLengthBits = 64 - 32 - kKeyBits;
  static_assert(kLongestShortPhrase <= succinct::low_mask(kLengthBits));

  uint64_t bits_;
};

/// The own suffixes of one bucket in order, from those of short phrases in any order and those of
/// long phrases in theirs.
[[nodiscard]] std::vector<PhraseSuffix> sort_bucket(const Dictionary& dictionary,
                                                    std::vector<KeyedSuffix> of_short,
                                                    std::span<const SuffixPlace> of_long);

}  // namespace runfold::construct
