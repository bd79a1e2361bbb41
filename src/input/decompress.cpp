#include "input/decompress.hpp"

#include <fmt/core.h>

#include <utility>

#include "input/codec.hpp"
#include "input/file.hpp"
#include "input/file_name.hpp"
#include "runfold/error.hpp"
#include "runfold/limits.hpp"

namespace runfold::input {
namespace {

bool starts_bgzip_block(std::string_view head) {
  constexpr int kHasExtraField = 4;
  return head.size() >= 14 && head.starts_with("\x1f\x8b") && (head[3] & kHasExtraField) != 0 &&
         head.substr(12, 2) == "BC";
}

class DecompressedSource final : public Source {
 public:
  DecompressedSource(Stream in, const Codec& codec)
      : in_(std::move(in)), codec_(codec), decoder_(codec.make_decoder()) {
    start_member();
  }

  size_t read(std::span<char> out) override {
    while (in_member_ || find_next_member()) {
      const Decoder::Step step = decoder_->decode(in_.chunk(), out);
      in_.consume(step.consumed);
      if (step.status == Decoder::Status::kBadData) fail("is damaged");
      if (step.status == Decoder::Status::kBadChecksum) fail("is damaged (wrong checksum)");
      in_member_ = step.status == Decoder::Status::kMore;
      if (step.produced > 0) {
        member_is_empty_ = false;
        return step.produced;
      }
      if (in_member_ && step.consumed == 0) fail("is cut off");
    }
    return 0;
  }

 private:
  void start_member() {
    // The checksum of a header can be verified only if the header comes in one chunk. Looking this
    // far ahead ensures that for headers of ordinary length.
    constexpr size_t kUsualHeader = 1024;
    member_is_bgzip_ = starts_bgzip_block(in_.peek(kUsualHeader));
    member_is_empty_ = true;
    in_member_ = true;
    decoder_->start_member();
  }

  bool find_next_member() {
    while (in_.chunk().starts_with('\0')) in_.consume(1);  // Tapes and xz pad with zeros.
    const std::string_view head = in_.peek(kCodecHead);
    if (head.empty()) {
      // An interrupted bgzip leaves whole members; only the empty one at the end is missing.
      if (member_is_bgzip_ && !member_is_empty_) fail("is cut off (bgzip's end mark is missing)");
      return false;
    }
    if (!codec_.starts(head) && !codec_.magic.starts_with(head.substr(0, codec_.magic.size()))) {
      fail(fmt::format("is followed by other bytes from offset {}", in_.position()));
    }
    start_member();
    return true;
  }

  [[noreturn]] void fail(std::string_view cause) const {
    in_.throw_pending_fault();
    throw InputError(fmt::format("{}: the {} data {}; fetch or compress the file again",
                                 display_path(in_.name()), codec_.name, cause));
  }

  Stream in_;
  const Codec& codec_;
  std::unique_ptr<Decoder> decoder_;
  bool in_member_ = false;
  bool member_is_bgzip_ = false;
  bool member_is_empty_ = true;
};

/// Whether `head` really starts compressed data. That data may still be cut off or damaged later.
bool survives_trial(const Codec& codec, std::string_view head) {
  constexpr size_t kShortestMember = 13;
  if (head.size() < kShortestMember) return false;
  const std::unique_ptr<Decoder> decoder = codec.make_decoder();
  decoder->start_member();
  char first = 0;
  const Decoder::Step step = decoder->decode(head, {&first, 1});
  return step.produced > 0 || step.status != Decoder::Status::kBadData;
}

/// The name of a file promises one layer of compression. What that unpacks to may be anything, even
/// nothing.
const Codec* find_codec(Stream& in, bool is_outermost, const MessageCallback& on_message) {
  const std::string_view head = in.peek(Stream::kWindow);
  const bool named = has_compression_suffix(in.name());
  const bool is_promised = named && is_outermost;
  if (is_promised && head.empty() && on_message) {
    on_message(in.name() + ": has no bytes, which no compressor writes; was it cut off?");
  }
  const bool nameless = in.name() == kStdinPath || in.name().starts_with("/dev/fd/");
  for (const Codec& codec : codecs()) {
    if (is_promised && !head.empty() &&
        codec.magic.starts_with(head.substr(0, codec.magic.size()))) {
      return &codec;
    }
    if (!codec.starts(head)) continue;
    if (named || nameless || survives_trial(codec, head)) return &codec;
    if (on_message) {
      on_message(fmt::format("{}: starts like {} data but does not unpack, so it is taken as it is",
                             in.name(), codec.name));
    }
  }
  return nullptr;
}

}  // namespace

Stream decompress(Stream in, unsigned& depth, const MessageCallback& on_message) {
  const unsigned outer_depth = depth;
  while (const Codec* codec = find_codec(in, depth == outer_depth, on_message)) {
    enter_layer(in, depth);
    std::string name = in.name();
    in = Stream(std::move(name), std::make_unique<DecompressedSource>(std::move(in), *codec));
  }
  return in;
}

void enter_layer(const Stream& in, unsigned& depth) {
  if (++depth > limits::kNesting) {
    throw InputError(
        fmt::format("{}: archives and compression are nested more than {} deep; unpack it first",
                    display_path(in.name()), limits::kNesting));
  }
}

}  // namespace runfold::input
