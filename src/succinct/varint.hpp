#pragma once

#include <cstdint>

/// Numbers at seven bits a byte, low bits first. A byte's top bit says that another follows.
namespace runfold::succinct {

/// `Bytes` is any container of uint8_t with push_back.
template <class Bytes>
void put_varint(Bytes& bytes, uint64_t value) {
  for (; value >= 0x80; value >>= 7) bytes.push_back(static_cast<uint8_t>(value | 0x80));
  bytes.push_back(static_cast<uint8_t>(value));
}

/// Moves `next` past the number.
[[nodiscard]] inline uint64_t take_varint(const uint8_t*& next) noexcept {
  uint64_t value = 0;
  for (unsigned shift = 0;; shift += 7) {
    const uint64_t byte = *next++;
    value |= (byte & 0x7f) << shift;
    if (byte < 0x80) return value;
  }
}

}  // namespace runfold::succinct
