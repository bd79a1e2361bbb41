#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <vector>

#include "construct/long_phrase.hpp"
#include "construct/parse.hpp"
#include "construct/symbols.hpp"
#include "store/prefetch.hpp"
#include "succinct/packed_array.hpp"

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

/// The last `length` symbols of one phrase.
struct SuffixPlace {
  uint32_t phrase;
  uint64_t length;
};

/// The phrases of a Parse, packed so that their suffixes compare a word at a time.
///
/// Phrases are numbered by their text read backwards, so those that share a suffix are neighbours,
/// and one common-suffix length a phrase does the job of the usual LCP array. A suffix belongs to
/// the first phrase that has it, unless it lies in the overlap. These *own* suffixes are distinct
/// and none is a prefix of another, so comparing two needs no test for their ends.
///
/// Each phrase is stored backwards, which puts the first symbol of a suffix in the highest bits of
/// a word. Space is 20 bytes a phrase, and for each symbol the bits that the alphabet needs.
class Dictionary {
 public:
  /// Where two suffixes part.
  struct Difference {
    uint64_t common_bits;
    bool is_less;
  };

  Dictionary() = default;

  /// Only tests give `longest_short`, and none that is larger.
  Dictionary(const Parse& parse, std::string_view bytes,
             uint64_t longest_short = kLongestShortPhrase);

  /// The symbols in all phrases.
  [[nodiscard]] uint64_t size() const noexcept { return phrases_.back().start - kWindow; }
  [[nodiscard]] uint32_t phrase_count() const noexcept { return parse_ids_.size(); }
  [[nodiscard]] uint64_t symbol_count() const noexcept { return symbol_count_; }

  /// The phrase's number in the Parse.
  [[nodiscard]] uint32_t parse_id(uint32_t phrase) const noexcept { return parse_ids_[phrase]; }

  /// In symbols, with the separator if it has one.
  [[nodiscard]] uint64_t length(uint32_t phrase) const noexcept {
    return phrases_[phrase + 1].start - phrases_[phrase].start;
  }

  /// As is_long_phrase says.
  [[nodiscard]] bool is_long(uint32_t phrase) const noexcept { return is_long_[phrase]; }

  /// The length of the suffix that it shares with the phrase before; 0 for phrase_count().
  [[nodiscard]] uint64_t shared(uint32_t phrase) const noexcept { return phrases_[phrase].shared; }

  /// The phrase owns its suffixes of this length and more.
  [[nodiscard]] uint64_t shortest_own(uint32_t phrase) const noexcept {
    return 1 + std::max(shared(phrase), phrase < closing_count_ ? 0 : overlap_);
  }

  /// Stands for a suffix in the calls below. That of the next longer one is `symbol_bits()` more.
  [[nodiscard]] uint64_t address(SuffixPlace place) const noexcept {
    return (phrases_[place.phrase].start + place.length) * symbol_bits_;
  }
  [[nodiscard]] uint64_t symbol_bits() const noexcept { return symbol_bits_; }

  /// Requires that the suffix is not its whole phrase.
  [[nodiscard]] Symbol symbol_before(uint64_t address) const noexcept {
    return kSeparator + succinct::load_bits(words_.data(), address, symbol_bits_);
  }

  /// Requires two different own suffixes that agree in their first `common_bits`.
  [[nodiscard]] Difference difference(uint64_t a, uint64_t b, uint64_t common_bits) const noexcept {
    for (;; common_bits += kWindow) {
      const uint64_t x = succinct::load_bits(words_.data(), a - common_bits - kWindow, kWindow);
      const uint64_t y = succinct::load_bits(words_.data(), b - common_bits - kWindow, kWindow);
      if (x != y) return {common_bits + std::countl_zero(x ^ y) - (64 - kWindow), x < y};
    }
  }

  /// Requires own suffixes. The time follows the length of the shorter.
  [[nodiscard]] bool is_less(uint64_t a, uint64_t b) const noexcept {
    return a != b && difference(a, b, 0).is_less;
  }

  /// Requires an own suffix. The time follows the number of phrases that end with it.
  [[nodiscard]] PhraseSuffix describe(SuffixPlace place) const noexcept {
    bool mixed = place.length == length(place.phrase);
    uint32_t end = place.phrase + 1;
    for (; shared(end) >= place.length; ++end) mixed |= shared(end) == place.length;
    return {place.phrase, end, place.length,
            mixed ? PhraseSuffix::kMixed : symbol_before(address(place))};
  }

  /// And the next few, which may share its suffixes.
  void prefetch_phrase(uint32_t phrase) const noexcept {
    store::prefetch(&phrases_[phrase]);
    store::prefetch(&phrases_[std::min(phrase + 4, phrase_count())]);
  }

  /// The symbol before a suffix, and its first few windows.
  void prefetch_suffix(uint64_t address) const noexcept {
    store::prefetch(words_.data() + address / 64 + 1);
    store::prefetch(words_.data() + std::max<uint64_t>(address / 64, 4) - 4);
  }

 private:
  /// The bits that are compared at once. As many unused cells come before the first phrase.
  static constexpr uint64_t kWindow = 56;

  struct Phrase {
    uint64_t start;  // in cells
    uint64_t shared;
  };

  void order_phrases(const Parse& parse, const SymbolTable& symbols);
  void pack_phrases(const Parse& parse, const SymbolTable& symbols, uint64_t longest_short);

  uint64_t symbol_count_ = 0;
  uint64_t symbol_bits_ = 0;  // a cell holds a symbol less one, as no phrase has the terminator
  uint64_t overlap_ = 0;
  uint32_t closing_count_ = 0;     // the phrases that end a document come first
  store::Buffer<Phrase> phrases_;  // and one more that shares nothing
  store::Buffer<uint32_t> parse_ids_;
  std::vector<bool> is_long_;
  store::Buffer<uint64_t> words_;
};

}  // namespace runfold::construct
