#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "output/fields.hpp"
#include "runfold/index.hpp"

namespace runfold::output {

/// Escaped names of documents, for one thread. It is a direct-mapped cache that fills on demand,
/// so that its cost does not grow with the collection. A short name takes one cache line.
class NameCache {
 public:
  /// The index must outlive the cache.
  explicit NameCache(const Index& index) : index_(&index) {}

  /// Valid until the next call.
  [[nodiscard]] PaddedText operator[](uint64_t document) {
    const size_t slot = document & mask_;
    if (entries_.empty() || entries_[slot].document != document) [[unlikely]] {
      return load(document);
    }
    return stored(slot);
  }

  /// Call this some lines ahead. For unsorted hits, a cache miss here is half the cost of a line.
  void prefetch(uint64_t document) const noexcept {
    __builtin_prefetch(entries_.data() + (document & mask_));
  }

 private:
  struct alignas(64) Entry {
    std::array<char, 52> text{};  // The two fields below serve as its padding.
    uint32_t size = 0;
    uint64_t document = UINT64_MAX;
  };

  [[nodiscard]] PaddedText stored(size_t slot) const noexcept {
    const Entry& entry = entries_[slot];
    const bool fits = entry.size <= entry.text.size();
    return {{fits ? entry.text.data() : long_names_[slot].data(), entry.size}};
  }

  PaddedText load(uint64_t document);

  const Index* index_;
  uint64_t mask_ = 0;
  std::vector<Entry> entries_;
  std::vector<std::string> long_names_;  // by slot, for names that do not fit an entry
  std::string scratch_;
};

}  // namespace runfold::output
