#pragma once

#include <cstdint>
#include <functional>
#include <string_view>

#include "store/buffer.hpp"
#include "store/writer.hpp"

namespace runfold::index {

/// Gathers names and descriptions, and writes the parts that a Catalog reads.
class CatalogBuilder {
 public:
  void add(std::string_view name, std::string_view description);

  /// The second document of a name becomes NAME#2, and so on, passing over names that are taken.
  void write(store::Writer& out, const std::function<void(std::string_view)>& on_message) &&;

 private:
  /// In place of an empty name, which would leave a column of a table empty.
  static constexpr std::string_view kUnnamed = "unnamed";

  class StringList {
   public:
    void add(std::string_view text) {
      bytes_.append(text);
      ends_.push_back(bytes_.size());
    }
    [[nodiscard]] uint64_t size() const noexcept { return ends_.size() - 1; }
    [[nodiscard]] std::string_view operator[](uint64_t i) const noexcept {
      return {bytes_.data() + ends_[i], ends_[i + 1] - ends_[i]};
    }

    /// The numbers of the strings in their order, equal ones by number.
    [[nodiscard]] store::Buffer<uint32_t> sorted() const;

   private:
    store::Buffer<char> bytes_;
    store::Buffer<uint64_t> ends_{1};
  };

  /// For each document the number to add to its name, or 0.
  [[nodiscard]] store::Buffer<uint64_t> number_repeats(const store::Buffer<uint32_t>& sorted) const;

  StringList names_;
  StringList descriptions_;
  store::Buffer<uint8_t> suffixes_;  // the bytes added to each name
};

}  // namespace runfold::index
