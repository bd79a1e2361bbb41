#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "store/buffer.hpp"

namespace runfold::index {

class StringList {
 public:
  void add(std::string_view text) {
    bytes_.append(text);
    ends_.push_back(bytes_.size());
  }
  [[nodiscard]] uint64_t size() const noexcept { return ends_.size() - 1; }
  [[nodiscard]] uint64_t bytes() const noexcept { return bytes_.size(); }
  [[nodiscard]] std::string_view operator[](uint64_t i) const noexcept {
    return {bytes_.data() + ends_[i], ends_[i + 1] - ends_[i]};
  }

  /// The numbers of the strings in their order, equal ones by number.
  [[nodiscard]] store::Buffer<uint32_t> sorted() const;
  [[nodiscard]] std::optional<uint64_t> find(std::string_view text,
                                             const store::Buffer<uint32_t>& sorted) const;

 private:
  store::Buffer<char> bytes_;
  store::Buffer<uint64_t> ends_{1};
};

inline constexpr std::string_view kUnnamed = "unnamed";

/// An empty name becomes kUnnamed, as it would leave a column of a table empty. The second
/// document of a name becomes NAME#2, and so on, passing over names that are taken.
struct DistinctNames {
  explicit DistinctNames(const StringList& given);

  StringList names;
  store::Buffer<uint32_t> sorted;
};

}  // namespace runfold::index
