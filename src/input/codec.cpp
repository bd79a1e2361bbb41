#include "input/codec.hpp"

#include <bzlib.h>
#include <isa-l/igzip_lib.h>
#include <lzma.h>
#include <zstd.h>
#include <zstd_errors.h>

#include <bit>
#include <cstring>
#include <new>

namespace runfold::input {
namespace {

using namespace std::string_view_literals;

/// Gives the buffers to a zlib-like state, calls `run`, and reports how much of each it used.
template <class State, class Run>
Decoder::Step step_through(State& state, std::string_view in, std::span<char> out, Run run) {
  state.next_in = reinterpret_cast<decltype(state.next_in)>(const_cast<char*>(in.data()));
  state.avail_in = in.size();
  state.next_out = reinterpret_cast<decltype(state.next_out)>(out.data());
  state.avail_out = out.size();
  const Decoder::Status status = run();
  return {in.size() - state.avail_in, out.size() - state.avail_out, status};
}

class GzipDecoder final : public Decoder {
 public:
  void start_member() override {
    isal_inflate_init(&state_);
    state_.crc_flag = ISAL_GZIP_NO_HDR_VER;
    header_ = {};
    in_header_ = true;
  }

  Step decode(std::string_view in, std::span<char> out) override {
    return step_through(state_, in, out, [&] {
      if (in_header_) {  // Read apart, since isal_inflate forgets a header that spans two calls.
        const int result = isal_read_gzip_header(&state_, &header_);
        if (result == ISAL_END_INPUT) return Status::kMore;
        if (result != ISAL_DECOMP_OK) return Status::kBadData;
        in_header_ = false;
      }
      const int result = isal_inflate(&state_);
      if (result == ISAL_INCORRECT_CHECKSUM) return Status::kBadChecksum;
      if (result != ISAL_DECOMP_OK) return Status::kBadData;
      return state_.block_state == ISAL_BLOCK_FINISH ? Status::kMemberEnd : Status::kMore;
    });
  }

 private:
  inflate_state state_{};
  isal_gzip_header header_{};
  bool in_header_ = true;
};

class Bzip2Decoder final : public Decoder {
 public:
  ~Bzip2Decoder() override { BZ2_bzDecompressEnd(&state_); }

  void start_member() override {
    BZ2_bzDecompressEnd(&state_);
    if (BZ2_bzDecompressInit(&state_, 0, 0) != BZ_OK) throw std::bad_alloc();
  }

  Step decode(std::string_view in, std::span<char> out) override {
    return step_through(state_, in, out, [&] {
      const int result = BZ2_bzDecompress(&state_);
      if (result == BZ_MEM_ERROR) throw std::bad_alloc();
      if (result == BZ_STREAM_END) return Status::kMemberEnd;
      return result == BZ_OK ? Status::kMore : Status::kBadData;
    });
  }

 private:
  bz_stream state_{};
};

/// For xz, or with kLegacy for the .lzma format that came before it.
template <bool kLegacy>
class XzDecoder final : public Decoder {
 public:
  ~XzDecoder() override { lzma_end(&state_); }

  void start_member() override {
    const lzma_ret result = kLegacy ? lzma_alone_decoder(&state_, UINT64_MAX)
                                    : lzma_stream_decoder(&state_, UINT64_MAX, 0);
    if (result != LZMA_OK) throw std::bad_alloc();
  }

  Step decode(std::string_view in, std::span<char> out) override {
    return step_through(state_, in, out, [&] {
      const lzma_ret result = lzma_code(&state_, LZMA_RUN);
      if (result == LZMA_MEM_ERROR) throw std::bad_alloc();
      if (result == LZMA_STREAM_END) return Status::kMemberEnd;
      return result == LZMA_OK || result == LZMA_BUF_ERROR ? Status::kMore : Status::kBadData;
    });
  }

 private:
  lzma_stream state_{};
};

class ZstdDecoder final : public Decoder {
 public:
  ZstdDecoder() : state_(ZSTD_createDCtx()) {
    if (state_ == nullptr) throw std::bad_alloc();
    // Repetitive collections are often packed with --long=31, which the default limit refuses.
    ZSTD_DCtx_setParameter(state_, ZSTD_d_windowLogMax,
                           ZSTD_dParam_getBounds(ZSTD_d_windowLogMax).upperBound);
  }
  ~ZstdDecoder() override { ZSTD_freeDCtx(state_); }

  void start_member() override { ZSTD_DCtx_reset(state_, ZSTD_reset_session_only); }

  Step decode(std::string_view in, std::span<char> out) override {
    ZSTD_inBuffer from{in.data(), in.size(), 0};
    ZSTD_outBuffer to{out.data(), out.size(), 0};
    const size_t result = ZSTD_decompressStream(state_, &to, &from);
    switch (ZSTD_getErrorCode(result)) {
      case ZSTD_error_no_error:
        return {from.pos, to.pos, result == 0 ? Status::kMemberEnd : Status::kMore};
      case ZSTD_error_memory_allocation:
        throw std::bad_alloc();
      case ZSTD_error_checksum_wrong:
        return {from.pos, to.pos, Status::kBadChecksum};
      default:
        return {from.pos, to.pos, Status::kBadData};
    }
  }

 private:
  ZSTD_DCtx* state_;
};

constexpr std::string_view kGzipMagic = "\x1f\x8b\x08";
constexpr std::string_view kBzip2Magic = "BZh";
constexpr std::string_view kXzMagic = "\3757zXZ\0"sv;
constexpr std::string_view kLzmaMagic = "\x5d\0"sv;  // the settings of every preset
constexpr std::string_view kZstdMagic = "\x28\xb5\x2f\xfd";

bool starts_gzip(std::string_view head) {
  constexpr int kReservedFlags = 0xe0;
  return head.size() > 3 && head.starts_with(kGzipMagic) && (head[3] & kReservedFlags) == 0;
}

bool starts_bzip2(std::string_view head) {
  if (head.size() < 4 || !head.starts_with(kBzip2Magic) || head[3] < '1' || head[3] > '9') {
    return false;
  }
  head.remove_prefix(4);  // A block follows, or the end mark of an empty member.
  return head.starts_with("1AY&SY") || head.starts_with("\x17\x72\x45\x38\x50\x90");
}

bool starts_xz(std::string_view head) { return head.starts_with(kXzMagic); }

// The format has no magic number, so the whole header must be as compressors write it: a dictionary
// of 2^n or 3 * 2^n bytes, a length that is unknown or below 2^40, and the range coder's first
// byte.
bool starts_lzma(std::string_view head) {
  constexpr size_t kHeader = 13;
  if (head.size() <= kHeader || !head.starts_with(kLzmaMagic) || head[kHeader] != 0) return false;
  uint32_t dictionary = 0;
  uint64_t length = 0;
  std::memcpy(&dictionary, &head[1], sizeof dictionary);
  std::memcpy(&length, &head[1 + sizeof dictionary], sizeof length);
  return dictionary >= LZMA_DICT_SIZE_MIN &&
         std::has_single_bit(dictionary % 3 == 0 ? dictionary / 3 : dictionary) &&
         (length == UINT64_MAX || length >> 40 == 0);
}

bool starts_zstd(std::string_view head) {
  const bool skippable =  // pzstd puts such a frame before each real one.
      head.size() >= 4 && (head[0] & 0xf0) == 0x50 && head.substr(1, 3) == "\x2a\x4d\x18";
  return skippable || head.starts_with(kZstdMagic);
}

template <class Kind>
std::unique_ptr<Decoder> make_decoder_of() {
  return std::make_unique<Kind>();
}

constexpr Codec kCodecs[] = {
    {"gzip", kGzipMagic, starts_gzip, make_decoder_of<GzipDecoder>},
    {"bzip2", kBzip2Magic, starts_bzip2, make_decoder_of<Bzip2Decoder>},
    {"xz", kXzMagic, starts_xz, make_decoder_of<XzDecoder<false>>},
    {"lzma", kLzmaMagic, starts_lzma, make_decoder_of<XzDecoder<true>>},
    {"zstd", kZstdMagic, starts_zstd, make_decoder_of<ZstdDecoder>},
};

}  // namespace

std::span<const Codec> codecs() noexcept { return kCodecs; }

}  // namespace runfold::input
