#pragma once

#include <cstdint>
#include <variant>
#include <vector>

#include "construct/dictionary.hpp"

namespace runfold::construct {

/// The own suffixes of the long phrases of a Dictionary, in order.
///
/// Such phrases are runs of N or of a short unit, and comparing their suffixes would take quadratic
/// time. So they are sorted by induction, in 4 bytes a symbol, or 8 beyond 2^31 of them.
class LongSuffixes {
 public:
  LongSuffixes() = default;
  LongSuffixes(const Dictionary& dictionary, bool wide);

  [[nodiscard]] uint64_t size() const noexcept { return size_; }
  [[nodiscard]] SuffixPlace operator[](uint64_t rank) const;

 private:
  static constexpr uint64_t kBlock = 128;

  template <class Index, class Cell>
  void sort(const Dictionary& dictionary);
  [[nodiscard]] SuffixPlace place_of(uint64_t position) const noexcept;

  std::vector<uint32_t> phrases_;
  std::vector<uint64_t> ends_;          // of each of them, where they stand back to back
  std::vector<uint32_t> ended_before_;  // each block of positions
  std::variant<store::Buffer<int32_t>, store::Buffer<int64_t>> order_;
  uint64_t size_ = 0;
};

}  // namespace runfold::construct
