#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "engine/part.hpp"
#include "index/strings.hpp"

namespace runfold::index {

/// What it takes to find a document by its name, and to give the name back as it came.
struct NameOrder {
  succinct::PackedArray sorted;    ///< The documents by name; empty if they are in that order.
  succinct::PackedArray suffixes;  ///< The bytes that were added to each name to make it distinct.

  template <class Self, class Visit>
  static void fields(Self& self, Visit&& visit) {
    visit("sorted", self.sorted);
    visit("suffixes", self.suffixes);
  }

  void check_against(const engine::TextMetadata& metadata) const;
  void audit_against(const engine::TextMetadata& metadata) const;
};

/// The names and descriptions of an index's documents. It borrows the reader and the metadata.
class Catalog {
 public:
  Catalog(const store::Reader& reader, const engine::TextMetadata& metadata);

  [[nodiscard]] std::string_view name(uint64_t document) const;
  [[nodiscard]] std::string_view original_name(uint64_t document) const;
  [[nodiscard]] std::string_view description(uint64_t document) const;
  [[nodiscard]] std::optional<uint64_t> find(std::string_view wanted) const;

  void verify() const;

 private:
  using LazyStrings = store::Lazy<std::unique_ptr<StringTable>>;

  [[nodiscard]] LazyStrings lazy_strings(const char* part) const;
  [[nodiscard]] std::string_view read(const LazyStrings& strings, const char* part,
                                      uint64_t document) const;

  const store::Reader& reader_;
  const engine::TextMetadata& metadata_;
  LazyStrings names_;
  LazyStrings descriptions_;
  engine::Part<NameOrder> order_;
};

}  // namespace runfold::index
