#pragma once

#include <cstdint>

#include "construct/parse.hpp"
#include "construct/symbols.hpp"
#include "succinct/packed_array.hpp"

namespace runfold::construct {

/// Where each phrase occurs, ordered by the text that follows.
///
/// An occurrence is known by its rank: the place, among the suffixes of the parse, of the suffix
/// after it. Index is int32_t or int64_t. With the former an occurrence takes about 14 bytes.
template <class Index>
struct Occurrences {
  /// Set in `before` for the first occurrence that starts in each kLandmarkSpacing of the text.
  static constexpr Symbol kLandmark = 0x8000;

  Occurrences() = default;

  /// The first of two steps, which sorts the suffixes of the parse. `sequence` is that of `parse`,
  /// or a copy if another thread still reads it.
  Occurrences(const Parse& parse, store::Buffer<uint32_t> sequence, std::string_view bytes);

  /// The second, which fills `ranks` and `before`. The parse may be freed first.
  void fill_lists();

  /// The number of the occurrence in the text's order.
  [[nodiscard]] uint64_t index(Index rank) const noexcept {
    return (rank == 0 ? order.size() : static_cast<uint64_t>(order[rank - 1])) - 1;
  }

  store::Buffer<Index> list_starts;  ///< Of each phrase in `ranks`, and the end of the last.
  store::Buffer<Index> ranks;        ///< Ascending for each phrase.
  store::Buffer<Symbol> before;      ///< The symbol before each occurrence in `ranks`.
  store::Buffer<Index> order;        ///< The suffix array of the parse; rank 0 is the empty suffix.
  succinct::PackedBuffer ends;       ///< The text position after each occurrence, by index().

 private:
  // Between the two steps. A letter is the rank of a phrase in the order of their text.
  store::Buffer<uint32_t> letters_;     // the text
  store::Buffer<Index> next_slots_;     // of each letter in `ranks`
  store::Buffer<Symbol> last_symbols_;  // of each letter, before its overlap
};

}  // namespace runfold::construct
