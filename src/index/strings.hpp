#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <memory>
#include <mutex>
#include <string>
#include <string_view>
#include <vector>

#include "engine/text_metadata.hpp"

namespace runfold::index {

/// One string for each document, compressed with zstd in groups. In a repetitive collection plain
/// names can take more room than the sequences.
struct PackedStrings {
  static constexpr uint64_t kGroup = 1024;

  PackedStrings() = default;
  PackedStrings(uint64_t count, const std::function<std::string_view(uint64_t)>& string);

  /// Each frame holds the 32-bit length of each string of its group, and then their bytes. A group
  /// of empty strings has no frame.
  store::Array<char> frames;
  succinct::PackedArray starts;  ///< Of each frame, and the end of the last.

  template <class Self, class Visit>
  static void fields(Self& self, Visit&& visit) {
    visit("frames", self.frames);
    visit("starts", self.starts);
  }

  void check_against(const engine::TextMetadata& metadata) const;
};

/// Reads PackedStrings. A group is unpacked on first use and kept, so views stay valid.
class StringTable {
 public:
  StringTable(PackedStrings packed, uint64_t count);

  /// Fails a store::require if the group is malformed.
  [[nodiscard]] std::string_view operator[](uint64_t i) const {
    const Group* group = ready_[i / PackedStrings::kGroup].load(std::memory_order_acquire);
    if (group == nullptr) group = &unpack(i / PackedStrings::kGroup);
    const uint32_t* edge = &group->edges[i % PackedStrings::kGroup];
    return {group->bytes.data() + edge[0], edge[1] - edge[0]};
  }

 private:
  struct Group {
    std::string bytes;
    std::vector<uint32_t> edges;
  };

  const Group& unpack(uint64_t number) const;

  PackedStrings packed_;
  uint64_t count_;
  mutable std::vector<std::atomic<const Group*>> ready_;
  mutable std::mutex mutex_;
  mutable std::vector<std::unique_ptr<Group>> groups_;
};

}  // namespace runfold::index
