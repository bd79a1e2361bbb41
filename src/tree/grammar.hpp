#pragma once

#include <cstdint>
#include <span>

#include "engine/text_metadata.hpp"
#include "succinct/min_tree.hpp"
#include "succinct/sorted_array.hpp"

namespace runfold::tree {

/// An array whose differences repeat, as a grammar of logarithmic height (sections 5 and 6.2 of
/// Gagie, Navarro and Prezza).
///
/// A rule stands for a stretch of the array up to an added constant. Rules come in levels: a leaf
/// has a dozen cells or more, and any other rule about five rules of the level below. Borders
/// depend only on the differences near them, so equal stretches mostly share all but their edges.
/// On real data each level then has about r rules, though nothing guarantees it. There are as many
/// levels as should leave fewer than r rules on top.
///
/// The paper's rules have two children or are a power of one. Wider rules take fewer cache misses,
/// and a run becomes one full rule at each level, so it needs no rule of another form.
struct Grammar {
  static constexpr uint64_t kMostLevels = 20;

  /// A rule is known by the number of its first entry, and a leaf by that of its first cell. An
  /// entry has a child's end within the rule, its least value less the rule's, and its number.
  struct Level {
    uint64_t first_bit;
    uint64_t entries;
    uint64_t end_bits;
    uint64_t base_bits;
    uint64_t child_bits;

    [[nodiscard]] uint64_t bit(uint64_t entry) const noexcept {
      return first_bit + entry * (end_bits + base_bits + child_bits);
    }
  };

  /// A rule at its place in the array.
  struct Use {
    uint64_t rule;
    uint64_t begin;
    uint64_t length;
    uint64_t base;
  };

  succinct::SortedArray top_starts;  ///< And then the length of the array.
  succinct::PackedArray top_rules;
  succinct::MinTree top_bases;
  store::Array<Level> levels;  ///< From that above the leaves up.
  store::Array<uint64_t> words;

  /// Each cell less the least of its leaf. A *sparse* grammar has none: a leaf's base is its first
  /// cell, and the caller steps from there to the others.
  succinct::PackedArray cells;

  [[nodiscard]] uint64_t size() const noexcept { return top_starts.back(); }

  [[nodiscard]] uint64_t end(const Level& level, uint64_t entry) const noexcept {
    return succinct::load_bits(words.data(), level.bit(entry), level.end_bits);
  }
  [[nodiscard]] uint64_t base(const Level& level, uint64_t entry) const noexcept {
    return succinct::load_bits(words.data(), level.bit(entry) + level.end_bits, level.base_bits);
  }

  [[nodiscard]] Use top(uint64_t i) const noexcept {
    const uint64_t begin = top_starts[i];
    return {top_rules[i], begin, top_starts[i + 1] - begin, top_bases[i]};
  }

  [[nodiscard]] Use child(const Level& level, const Use& parent, uint64_t entry) const noexcept {
    const uint64_t begin = entry == parent.rule ? 0 : end(level, entry - 1);
    const uint64_t bit = level.bit(entry) + level.end_bits + level.base_bits;
    return {succinct::load_bits(words.data(), bit, level.child_bits), parent.begin + begin,
            end(level, entry) - begin, parent.base + base(level, entry)};
  }

  [[nodiscard]] uint64_t entry_at(const Level& level, const Use& rule, uint64_t i) const noexcept {
    uint64_t entry = rule.rule;
    while (end(level, entry) <= i - rule.begin) ++entry;
    return entry;
  }

  /// The rule on top that holds cell i. Its fields are fetched while its start is still sought.
  [[nodiscard]] uint64_t top_at(uint64_t i) const noexcept {
    const uint64_t near = top_starts.near(i);
    top_rules.prefetch(near);
    top_bases.prefetch(near);
    return top_starts.predecessor(i);
  }

  /// Most rules lie across two cache lines, and a scan would wait for each in turn.
  void prefetch_rule(const Level& level, uint64_t rule) const noexcept {
    const uint64_t* word = words.data() + level.bit(rule) / 64;
    store::prefetch(word);
    store::prefetch(word + 6);
  }

  /// The leaf that holds cell i.
  [[nodiscard]] Use leaf_at(uint64_t i) const noexcept;

  /// Not for a sparse grammar.
  [[nodiscard]] uint64_t operator[](uint64_t i) const noexcept {
    const Use leaf = leaf_at(i);
    return leaf.base + cells[leaf.rule + i - leaf.begin];
  }

  /// Reads the given cells, many side by side. Not for a sparse grammar.
  void gather(std::span<const uint64_t> indices, std::span<uint64_t> out) const noexcept;

  template <class Self, class Visit>
  static void fields(Self& self, Visit&& visit) {
    visit("starts", self.top_starts);
    visit("rules", self.top_rules);
    visit("bases", self.top_bases);
    visit("levels", self.levels);
    visit("words", self.words);
    visit("cells", self.cells);
  }

  void check() const;

  /// Every rule must be whole, have a child at its base, and keep its values below size().
  void audit_rules(bool sparse) const;
};

}  // namespace runfold::tree
