#pragma once

#include <array>
#include <cstddef>
#include <cstring>
#include <string>
#include <string_view>

namespace runfold::history {

/// The SHA-1 name of a commit or a file's bytes.
using ObjectId = std::array<unsigned char, 20>;

inline constexpr size_t kHexDigits = 2 * sizeof(ObjectId);

struct ObjectIdHash {
  size_t operator()(const ObjectId& id) const noexcept {
    size_t hash = 0;
    std::memcpy(&hash, id.data(), sizeof hash);
    return hash;
  }
};

[[nodiscard]] inline std::string to_hex(const ObjectId& id) {
  constexpr std::string_view kDigits = "0123456789abcdef";
  std::string hex;
  for (const unsigned char byte : id) hex += {kDigits[byte >> 4], kDigits[byte & 15]};
  return hex;
}

}  // namespace runfold::history
