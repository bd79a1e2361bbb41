#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string_view>

struct XXH3_state_s;

/// The fixed parts of an index file, as docs/format.md specifies them.
namespace runfold::store {

static_assert(std::endian::native == std::endian::little, "index files are mapped as they are");

/// The high bit and the line ends show up a transfer that took the file for text.
inline constexpr std::array<char, 8> kMagic = {'\x89', 'R', 'F', 'X', '\r', '\n', '\x1a', '\n'};
inline constexpr uint64_t kFormatVersion = 2;
inline constexpr uint64_t kAlignment = 64;
inline constexpr uint64_t kMaxEntries = uint64_t{1} << 20;

struct Header {
  std::array<char, 8> magic;
  uint64_t version;
  uint64_t file_size;
  uint64_t entry_count;  ///< The directory is the last `entry_count` entries of the file.
  uint64_t directory_checksum;
  std::array<uint64_t, 2> reserved;
  uint64_t checksum;  ///< Of the bytes above.
};

/// A section, or with `offset` 0 a named number, which is then held in `size`.
struct Entry {
  std::array<char, 40> name;
  uint64_t offset;
  uint64_t size;
  uint64_t checksum;
};

static_assert(sizeof(Header) == kAlignment && sizeof(Entry) == kAlignment);

[[nodiscard]] constexpr uint64_t aligned(uint64_t offset) noexcept {
  return (offset + kAlignment - 1) / kAlignment * kAlignment;
}

/// XXH3 with 64 bits and no seed.
[[nodiscard]] uint64_t checksum(const void* data, size_t size) noexcept;

/// The same checksum, of bytes that come in pieces.
class Hasher {
 public:
  Hasher();

  void add(std::string_view bytes) noexcept;
  [[nodiscard]] uint64_t digest() const noexcept;

 private:
  std::unique_ptr<XXH3_state_s, void (*)(XXH3_state_s*)> state_;
};

}  // namespace runfold::store
