#pragma once

#include <cstdint>

#include "construct/symbols.hpp"
#include "store/array.hpp"
#include "succinct/sorted_array.hpp"

namespace runfold::engine {

/// A document and an offset in it, as one number that orders like the pair. Its top bit is zero.
using Place = uint64_t;

/// The sizes and the alphabet of an indexed text: the documents in order, each followed by one
/// separator. It loads in constant time.
struct TextMetadata {
  uint64_t length = 0;  ///< Separators included.
  uint64_t documents = 0;
  uint64_t runs = 0;
  uint64_t offset_bits = 0;  ///< The low bits of a Place.

  store::Array<char> bytes;  ///< The byte of each symbol from kFirstByte on.

  /// The symbol for each byte of a pattern, which folds case where the index does. A byte that
  /// cannot match has symbol_count().
  store::Array<construct::Symbol> symbols;

  [[nodiscard]] uint64_t symbol_count() const noexcept {
    return construct::kFirstByte + bytes.size();
  }
  [[nodiscard]] construct::Symbol symbol(char byte) const noexcept {
    return symbols[static_cast<uint8_t>(byte)];
  }

  /// Separators come out as zero bytes.
  [[nodiscard]] char byte(construct::Symbol symbol) const noexcept {
    return symbol < construct::kFirstByte ? '\0' : bytes[symbol - construct::kFirstByte];
  }

  [[nodiscard]] Place place(uint64_t document, uint64_t offset) const noexcept {
    return (document << offset_bits) | offset;
  }

  template <class Self, class Visit>
  static void fields(Self& self, Visit&& visit) {
    visit("length", self.length);
    visit("documents", self.documents);
    visit("runs", self.runs);
    visit("offset_bits", self.offset_bits);
    visit("bytes", self.bytes);
    visit("symbols", self.symbols);
  }

  void check() const;
};

/// Where each document starts in the text.
struct Bounds {
  succinct::SortedArray starts;  ///< And then the length of the text.

  [[nodiscard]] uint64_t length(uint64_t document) const noexcept {
    return starts[document + 1] - starts[document] - 1;
  }

  [[nodiscard]] Place place(const TextMetadata& metadata, uint64_t position) const noexcept {
    const uint64_t document = starts.predecessor(position);
    return metadata.place(document, position - starts[document]);
  }

  [[nodiscard]] uint64_t position(const TextMetadata& metadata, Place place) const noexcept {
    return starts[place >> metadata.offset_bits] +
           (place & succinct::low_mask(metadata.offset_bits));
  }

  template <class Self, class Visit>
  static void fields(Self& self, Visit&& visit) {
    visit("starts", self.starts);
  }

  void check_against(const TextMetadata& metadata) const;
  void audit_against(const TextMetadata& metadata) const;
};

}  // namespace runfold::engine
