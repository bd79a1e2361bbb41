#pragma once

#include <xxhash.h>

#include <cstdint>
#include <string_view>
#include <unordered_map>
#include <utility>

#include "local/path.hpp"

namespace runfold::local {

/// Stirs a value into a hash.
[[nodiscard]] constexpr uint64_t stirred(uint64_t hash, uint64_t value) noexcept {
  const uint64_t product = (hash ^ value) * 0x9e3779b97f4a7c15;
  return (product ^ product >> 32) + 1;
}

/// A hash that is different for each part of a query.
[[nodiscard]] constexpr uint64_t hash_of(Span part) noexcept {
  return stirred(part.begin << 32, part.end);
}

/// 128 bits that stand for a text.
using Digest = std::pair<uint64_t, uint64_t>;

[[nodiscard]] inline Digest digest_of(std::string_view text, uint64_t setting) noexcept {
  const XXH128_hash_t hash = XXH3_128bits_withSeed(text.data(), text.size(), setting);
  return {hash.low64, hash.high64};
}

struct DigestHash {
  size_t operator()(const Digest& digest) const noexcept { return digest.first; }
};

template <class Value>
using DigestMap = std::unordered_map<Digest, Value, DigestHash>;

}  // namespace runfold::local
