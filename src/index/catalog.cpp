#include "index/catalog.hpp"

#include <algorithm>

namespace runfold::index {

void NameOrder::check_against(const engine::TextMetadata& metadata) const {
  store::require((sorted.size() == 0 || sorted.size() == metadata.documents) &&
                     suffixes.size() == metadata.documents,
                 "each document has an entry");
}

void NameOrder::audit_against(const engine::TextMetadata& metadata) const {
  store::require(sorted.all_below(metadata.documents), "each entry is a document");
}

Catalog::Catalog(const store::Reader& reader, const engine::TextMetadata& metadata)
    : reader_(reader),
      metadata_(metadata),
      names_(lazy_strings("names")),
      descriptions_(lazy_strings("descriptions")),
      order_(reader, metadata, "name_order") {}

Catalog::LazyStrings Catalog::lazy_strings(const char* part) const {
  return LazyStrings([this, part] {
    const engine::Part<PackedStrings> packed(reader_, metadata_, part);
    return std::make_unique<StringTable>(*packed, metadata_.documents);
  });
}

std::string_view Catalog::read(const LazyStrings& strings, const char* part,
                               uint64_t document) const {
  std::string_view text;
  reader_.blaming(part, [&] { text = (**strings)[document]; });
  return text;
}

std::string_view Catalog::name(uint64_t document) const { return read(names_, "names", document); }

std::string_view Catalog::original_name(uint64_t document) const {
  const std::string_view distinct = name(document);
  return distinct.substr(0, distinct.size() - order_->suffixes[document]);
}

std::string_view Catalog::description(uint64_t document) const {
  return read(descriptions_, "descriptions", document);
}

std::optional<uint64_t> Catalog::find(std::string_view wanted) const {
  const succinct::PackedArray& sorted = order_->sorted;
  for (uint64_t low = 0, high = metadata_.documents; low < high;) {
    const uint64_t middle = low + (high - low) / 2;
    const uint64_t document =
        sorted.size() == 0 ? middle : std::min(sorted[middle], metadata_.documents - 1);
    const int order = name(document).compare(wanted);
    if (order == 0) return document;
    if (order < 0) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return std::nullopt;
}

void Catalog::verify() const {
  order_.audit();
  for (uint64_t document = 0; document < metadata_.documents; document += PackedStrings::kGroup) {
    static_cast<void>(name(document));
    static_cast<void>(description(document));
  }
}

}  // namespace runfold::index
