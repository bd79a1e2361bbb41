#pragma once

#include <cstdint>
#include <vector>

#include "tree/grammar.hpp"

namespace runfold::tree {

/// Takes an array cell by cell, and holds only the rules that are new.
class GrammarBuilder {
 public:
  /// What is kept of a leaf's cells.
  enum class Keep : uint8_t {
    kAll,
    kFirst,  ///< This makes a sparse grammar.
    kLeast,  ///< All cells of the leaf then read as that one.
  };

  struct Options {
    uint64_t length;  ///< Of the array; no value is as large.
    uint64_t runs;    ///< About as many rules may stay on top.
    uint64_t leaf;    ///< The usual number of cells in a leaf; at least 2.
    Keep keep;
  };

  explicit GrammarBuilder(const Options& options);

  void add(uint64_t value) {
    open_cells_.push_back(value);
    if (leaf_cutter_.ends_after(value - std::exchange(previous_, value))) close_leaf();
  }

  [[nodiscard]] Grammar finish() &&;

 private:
  /// Ends a piece a fixed way after the highest hash in it (Zhang et al., INFOCOM 2015). Pieces are
  /// of even length, and two cutters that start apart soon agree.
  class Cutter {
   public:
    explicit Cutter(uint64_t usual) noexcept : window_(usual * 4 / 7), longest_(3 * usual) {}

    bool ends_after(uint64_t item) noexcept {
      const uint64_t hash = (item ^ (item >> 29)) * 0x9e3779b97f4a7c15 + 1;
      const bool higher = hash > highest_;
      highest_ = higher ? hash : highest_;
      since_ = higher ? 0 : since_ + 1;
      if (++length_ < longest_ && since_ < window_) return false;
      highest_ = since_ = length_ = 0;
      return true;
    }

   private:
    uint64_t window_;
    uint64_t longest_;
    uint64_t highest_ = 0;
    uint64_t since_ = 0;
    uint64_t length_ = 0;
  };

  /// The distinct lists of numbers so far, back to back.
  class Lists {
   public:
    explicit Lists(uint64_t width) : numbers(width) {}

    /// Where the list starts among the numbers.
    uint64_t find_or_add(std::span<const uint64_t> list);

    succinct::PackedBuffer numbers;

   private:
    struct Slot {
      uint64_t start : 40;
      uint64_t size : 24;  // 0 for an empty slot
      uint64_t hash;
    };

    store::Buffer<Slot> slots_{64};
    uint64_t count_ = 0;
  };

  struct OpenLevel {
    Cutter cutter;
    Lists rules;
    std::vector<uint64_t> entries{};  // of the open rule: the end, base and child of each
    uint64_t previous_base = 0;
  };

  void close_leaf();
  void close_rule(size_t level);
  void add_child(size_t level, uint64_t child, uint64_t length, uint64_t base);

  Keep keep_;
  Cutter leaf_cutter_;
  uint64_t previous_ = 0;
  std::vector<uint64_t> open_cells_;
  Lists leaves_;
  std::vector<OpenLevel> levels_;
  store::Buffer<uint64_t> top_starts_{1};
  store::Buffer<uint64_t> top_rules_;
  store::Buffer<uint64_t> top_bases_;
};

}  // namespace runfold::tree
