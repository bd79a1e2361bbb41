#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string_view>

namespace runfold::input {

/// Decodes the members of a compressed file, one after the other.
///
/// These call each format's own library. libarchive's filters (3.6) do not check gzip's CRC, and
/// report success when garbage or the start of a cut-off member follows a gzip or bzip2 member.
class Decoder {
 public:
  enum class Status : uint8_t { kMore, kMemberEnd, kBadData, kBadChecksum };

  struct Step {
    size_t consumed;
    size_t produced;
    Status status;
  };

  Decoder() = default;
  Decoder(const Decoder&) = delete;
  Decoder& operator=(const Decoder&) = delete;
  virtual ~Decoder() = default;

  /// Must be called before each member.
  virtual void start_member() = 0;

  /// Decodes as much as fits. A step that does nothing needs more input.
  virtual Step decode(std::string_view in, std::span<char> out) = 0;
};

struct Codec {
  std::string_view name;
  std::string_view magic;

  /// Whether a member can start with `head`, which is kCodecHead bytes or all that are left.
  bool (*starts)(std::string_view head);
  std::unique_ptr<Decoder> (*make_decoder)();
};

inline constexpr size_t kCodecHead = 16;

/// gzip, bzip2, xz, lzma and zstd.
[[nodiscard]] std::span<const Codec> codecs() noexcept;

}  // namespace runfold::input
