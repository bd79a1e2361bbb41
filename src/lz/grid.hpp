#pragma once

#include <cstdint>

#include "engine/text_metadata.hpp"
#include "succinct/wavelet_matrix.hpp"

namespace runfold::lz {

struct Phrases;

/// The first symbols of every `step`-th string of a sorted list, as numbers that sort alike. They
/// stand in for the top of the paper's tries: a search among them reads no text.
struct Keys {
  uint64_t step = 1;
  succinct::PackedArray values;  ///< None in the smallest LZ77 index.

  /// A key has key_length(metadata) symbols, each plus 1, and zeros where the string has ended.
  [[nodiscard]] static uint64_t symbol_bits(const engine::TextMetadata& metadata) noexcept {
    return succinct::width_for(metadata.symbol_count());
  }
  [[nodiscard]] static uint64_t key_length(const engine::TextMetadata& metadata) noexcept {
    return std::min<uint64_t>(succinct::kMaxWidth / symbol_bits(metadata), 16);
  }

  template <class Self, class Visit>
  static void fields(Self& self, Visit&& visit) {
    visit("step", self.step);
    visit("values", self.values);
  }

  [[nodiscard]] bool suit(uint64_t strings) const noexcept {
    return step >= 1 && (values.size() == 0 || values.size() == (strings - 1) / step + 1);
  }
};

/// A point for the end of each phrase (section 4.2 of Kreft and Navarro). Its x is the rank of the
/// phrase read backwards, and its y that of the text after it.
///
/// Unlike in the paper, y may be kept only up to a *band* of neighbouring ranks, and the text is
/// searched by the first point of each band. That saves log(band) bits a phrase, and the points of
/// the two bands at the edges of a search are compared one by one.
struct Grid {
  uint64_t band = 1;
  succinct::WaveletMatrix points;
  succinct::PackedArray leaves;  ///< The phrase of each leaf.
  succinct::PackedArray firsts;  ///< The phrase of the first point of each band.
  Keys backward_keys;            ///< For the phrases in the order of x.
  Keys forward_keys;             ///< For the text after each of `firsts`.

  [[nodiscard]] uint64_t phrase_at(uint64_t x) const noexcept { return leaves[points.leaf(x)]; }

  template <class Self, class Visit>
  static void fields(Self& self, Visit&& visit) {
    visit("band", self.band);
    visit("points", self.points);
    visit("leaves", self.leaves);
    visit("firsts", self.firsts);
    visit("backward", self.backward_keys);
    visit("forward", self.forward_keys);
  }

  void check_against(const engine::TextMetadata& /*metadata*/) const {
    const uint64_t count = leaves.size();
    store::require(count >= 1 && band >= 1 && points.size() == count &&
                       firsts.size() == (count - 1) / band + 1 && backward_keys.suit(count) &&
                       forward_keys.suit(firsts.size()),
                   "the orders are of the same phrases");
  }

  void audit_against(const engine::TextMetadata& metadata, const Phrases& phrases) const;
};

}  // namespace runfold::lz
