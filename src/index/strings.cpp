#include "index/strings.hpp"

#include <zstd.h>

#include <algorithm>
#include <cstring>
#include <new>

#include "runfold/limits.hpp"

namespace runfold::index {
namespace {

constexpr int kZstdLevel = 6;

/// A name, its length, and the number that makes it distinct.
constexpr uint64_t kLongestEntry = limits::kNameLength + 32;

uint64_t group_count(uint64_t strings) {
  return (strings + PackedStrings::kGroup - 1) / PackedStrings::kGroup;
}

}  // namespace

PackedStrings::PackedStrings(uint64_t count,
                             const std::function<std::string_view(uint64_t)>& string) {
  const std::unique_ptr<ZSTD_CCtx, size_t (*)(ZSTD_CCtx*)> zstd(ZSTD_createCCtx(), ZSTD_freeCCtx);
  if (!zstd) throw std::bad_alloc();
  store::Buffer<char> all;
  std::vector<uint64_t> ends = {0};
  std::string plain;
  std::string frame;
  for (uint64_t first = 0; first < count; first += kGroup) {
    const uint64_t size = std::min(kGroup, count - first);
    plain.assign(size * sizeof(uint32_t), '\0');
    for (uint64_t i = 0; i < size; ++i) {
      const std::string_view text = string(first + i);
      const auto length = static_cast<uint32_t>(text.size());
      std::memcpy(&plain[i * sizeof length], &length, sizeof length);
      plain.append(text);
    }
    if (plain.size() > size * sizeof(uint32_t)) {
      frame.resize(ZSTD_compressBound(plain.size()));
      const size_t packed = ZSTD_compressCCtx(zstd.get(), frame.data(), frame.size(), plain.data(),
                                              plain.size(), kZstdLevel);
      if (ZSTD_isError(packed) != 0) throw std::bad_alloc();  // the room always suffices
      all.append({frame.data(), packed});
    }
    ends.push_back(all.size());
  }
  frames = store::Array(std::move(all));
  starts = succinct::PackedArray::of(ends);
}

void PackedStrings::check_against(const engine::TextMetadata& metadata) const {
  store::require(starts.size() == group_count(metadata.documents) + 1,
                 "each document has a string");
}

StringTable::StringTable(PackedStrings packed, uint64_t count)
    : packed_(std::move(packed)), count_(count), ready_(group_count(count)) {}

const StringTable::Group& StringTable::unpack(uint64_t number) const {
  const std::lock_guard lock(mutex_);
  if (const Group* group = ready_[number].load(); group != nullptr) return *group;
  const uint64_t size = std::min(PackedStrings::kGroup, count_ - number * PackedStrings::kGroup);
  const uint64_t begin = packed_.starts[number];
  const uint64_t end = packed_.starts[number + 1];
  store::require(begin <= end && end <= packed_.frames.size(), "a frame lies in its section");

  auto group = std::make_unique<Group>();
  std::string& bytes = group->bytes;
  bytes.resize(size * sizeof(uint32_t));
  if (begin < end) {
    constexpr uint64_t kMostFromAByte = 1 << 15;  // a block of 128 KiB takes at least 4 bytes
    const char* frame = packed_.frames.data() + begin;
    const uint64_t length = ZSTD_getFrameContentSize(frame, end - begin);
    store::require(length >= bytes.size() && length <= size * kLongestEntry &&
                       length / kMostFromAByte <= end - begin,
                   "a frame's size is in range");
    bytes.resize(length);
    store::require(ZSTD_decompress(bytes.data(), length, frame, end - begin) == length,
                   "a frame can be unpacked");
  }
  group->edges.push_back(static_cast<uint32_t>(size * sizeof(uint32_t)));
  for (uint64_t i = 0; i < size; ++i) {
    uint32_t length = 0;
    std::memcpy(&length, &bytes[i * sizeof length], sizeof length);
    store::require(length <= bytes.size() - group->edges.back(), "a string lies in its frame");
    group->edges.push_back(group->edges.back() + length);
  }
  groups_.push_back(std::move(group));
  ready_[number].store(groups_.back().get(), std::memory_order_release);
  return *groups_.back();
}

}  // namespace runfold::index
