#pragma once

#include <cstdint>
#include <variant>
#include <vector>

#include "construct/parse.hpp"
#include "construct/symbols.hpp"

namespace runfold::construct {

/// A string that ends one or more phrases. The text's suffixes that start with it, where it ends a
/// phrase, are one segment of the suffix array.
struct PhraseSuffix {
  static constexpr Symbol kMixed = UINT16_MAX;

  uint32_t first;  ///< The phrases [first, end), numbered as in the Dictionary, end with it.
  uint32_t end;
  uint64_t length;
  Symbol before;  ///< The symbol before it in all of them, or kMixed.
};

/// The distinct suffixes of the phrases of a Parse, in order.
///
/// Phrases are numbered by their text read backwards, so those that share a suffix are neighbours,
/// and one common-suffix length a phrase does the job of the usual LCP array. Space is 5.3 bytes a
/// symbol of the phrases, or 9.3 beyond 2^31 of them.
class Dictionary {
 public:
  Dictionary() = default;
  Dictionary(const Parse& parse, std::string_view bytes, bool wide);

  /// Entries in the suffix array of the phrases; not all are suffixes to be reported.
  [[nodiscard]] uint64_t size() const noexcept { return size_; }

  /// The suffixes among the entries [from, to): each once, and none that lies in an overlap.
  [[nodiscard]] std::vector<PhraseSuffix> suffixes(uint64_t from, uint64_t to) const;

  /// The phrase's number in the Parse.
  [[nodiscard]] uint32_t parse_id(uint32_t phrase) const noexcept { return phrases_[phrase].id; }

  /// In symbols, with the separator if it has one.
  [[nodiscard]] uint64_t length(uint32_t phrase) const noexcept { return phrases_[phrase].length; }

  /// Requires suffix_length < length(phrase).
  [[nodiscard]] Symbol symbol_before(uint32_t phrase, uint64_t suffix_length) const noexcept {
    return symbol_at(phrases_[phrase].end - suffix_length - 1);
  }

 private:
  struct Phrase {
    uint64_t end;
    uint64_t length;
    uint64_t shared;  // the length of the suffix that it shares with the phrase before
    uint32_t id;
    uint32_t overlap;
  };

  /// Maps 32 positions to their phrases.
  struct PhraseEnds {
    uint32_t ended_before;
    uint32_t ends;  // a bit for each position that is the last of its phrase
  };

  void order_phrases(const Parse& parse);
  template <class Cell>
  void sort(const Parse& parse, std::string_view bytes, bool wide, store::Buffer<Cell>& text);

  /// Cells hold a symbol less one, as no phrase holds the terminator; so 255 bytes fit in a byte.
  [[nodiscard]] Symbol symbol_at(uint64_t position) const noexcept {
    return 1 + (byte_text_.empty() ? word_text_[position] : byte_text_[position]);
  }

  uint64_t size_ = 0;
  store::Buffer<Phrase> phrases_;  // and one more that shares nothing
  store::Buffer<PhraseEnds> phrase_ends_;
  store::Buffer<uint8_t> byte_text_;
  store::Buffer<uint16_t> word_text_;
  std::variant<store::Buffer<int32_t>, store::Buffer<int64_t>> order_;
};

}  // namespace runfold::construct
