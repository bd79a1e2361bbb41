#include "engine/text_metadata.hpp"

#include "runfold/limits.hpp"
#include "store/fields.hpp"

namespace runfold::engine {

void TextMetadata::check() const {
  store::require(documents >= 1 && documents <= length && documents <= limits::kDocuments &&
                     length <= limits::kTotalLength && runs <= length,
                 "the sizes are within the limits");
  store::require(offset_bits < 64 && succinct::width_for(documents - 1) + offset_bits < 64,
                 "a place fits in 63 bits");
  store::require(bytes.size() <= 256 && symbols.size() == 256, "each byte has a symbol");
  for (const construct::Symbol symbol : symbols) {
    store::require(symbol >= construct::kFirstByte && symbol <= symbol_count(),
                   "each byte has a symbol");
  }
}

void Bounds::check_against(const TextMetadata& metadata) const {
  store::require(starts.size() == metadata.documents + 1 && starts[0] == 0 &&
                     starts[metadata.documents] == metadata.length,
                 "the documents cover the text");
}

void Bounds::audit_against(const TextMetadata& metadata) const {
  for (uint64_t document = 0; document < metadata.documents; ++document) {
    store::require(
        starts[document] < starts[document + 1] && length(document) >> metadata.offset_bits == 0,
        "the documents follow one another");
  }
}

}  // namespace runfold::engine
