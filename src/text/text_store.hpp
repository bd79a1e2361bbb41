#pragma once

#include <cstdint>
#include <span>

#include "store/array.hpp"
#include "succinct/packed_array.hpp"
#include "text/base_pool.hpp"
#include "text/position_table.hpp"

namespace runfold::text {

/// The text of a collection, compressed, with random access.
///
/// The text is cut into factors, each a run of one byte, a piece of a pool of literals, or a copy
/// of earlier text. Unlike in LZ77 (Ziv and Lempel 1977), copies nest only to a bounded depth and
/// never overlap their source, and single bytes may be patched, so that a substitution does not
/// end a copy. With z factors and p patches, space is about z (log n + log(n / z) + 7) +
/// p (log(n / p) + 13) bits besides the literals. Extraction takes a search for each copy that it
/// enters, another if that has patches, and moves every byte once.
class TextStore {
 public:
  /// The deepest that copies may nest in any store.
  static constexpr uint64_t kMaxDepth = 64;

  /// Of the text, separators included.
  [[nodiscard]] uint64_t length() const noexcept { return length_; }

  /// Fills `out` with the text from `position` on; a separator comes back as an arbitrary byte.
  /// Requires position + out.size() <= length(). Safe to call from several threads.
  void extract(uint64_t position, std::span<char> out) const noexcept;

  /// Text that is wanted, and where it goes.
  struct Range {
    uint64_t begin;
    uint64_t end;
    char* out;
  };

  /// The same for several ranges. Short ones are searched side by side, so their loads overlap.
  void extract(std::span<const Range> ranges) const noexcept;

  template <class Self, class Visit>
  static void fields(Self& self, Visit&& visit) {
    visit("length", self.length_);
    visit("starts", self.starts_);
    visit("sources", self.sources_);
    visit("bytes", self.bytes_);
    visit("bases", self.bases_);
    visit("patches", self.patches_);
    visit("codes", self.codes_);
    visit("letters", self.letters_);
  }

  void check() const;
  void audit() const;

 private:
  friend class FactorList;

  static constexpr uint64_t kMaxLength = uint64_t{1} << 46;
  static constexpr size_t kBatch = 32;        // ranges that are searched together
  static constexpr uint64_t kRunCount = 256;  // a source below this is the byte of a run

  /// Addresses count through the pool of bytes, the pool of bases and then the text.
  [[nodiscard]] uint64_t text_address() const noexcept { return bytes_.size() + bases_.size(); }

  /// Where the byte at `position` comes from. A source is stored as a shift, in a cycle of all
  /// addresses, because the start of a factor may lie many buckets back and is slow to find.
  [[nodiscard]] uint64_t address(uint64_t source, uint64_t position) const noexcept {
    const uint64_t cycle = text_address() + length_;
    const uint64_t sum = source - kRunCount + position;
    return sum < cycle ? sum : sum - cycle;
  }

  /// `done` is text that is already in its place, and is copied from there.
  void fill(std::span<const Range> ranges, const Range& done, uint64_t depth) const noexcept;
  void fill_batch(std::span<const Range> ranges, const Range& done, uint64_t depth) const noexcept;
  void patch(std::span<const Range* const> ranges) const noexcept;

  uint64_t length_ = 0;
  PositionTable starts_;           // of the factors
  succinct::PackedArray sources_;  // of the factors, each doubled, plus 1 if it has patches
  store::Array<char> bytes_;
  BasePool bases_;
  PositionTable patches_;
  succinct::PackedArray codes_;  // of the patches, into `letters_`
  store::Array<char> letters_;
};

struct TextStoreOptions {
  /// How deep copies may nest, up to TextStore::kMaxDepth. Deeper is smaller and slower.
  uint64_t depth = 32;
  /// The least distance of a copy from its source, which keeps periodic text in large blocks.
  uint64_t min_distance = 64;
  /// What a factor and a patch are taken to cost; both at least 1.
  int64_t factor_bits = 46;
  int64_t patch_bits = 20;
};

}  // namespace runfold::text
