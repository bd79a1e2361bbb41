#include "tree/finger.hpp"

#include "succinct/dispatch.hpp"

namespace runfold::tree {

Finger::Finger(const Grammar& grammar, uint64_t i) noexcept
    : grammar_(grammar), levels_(grammar.levels), index_(i) {
  if (i == grammar.size()) return;
  succinct::dispatch([&](auto /*isa*/) {
    entries_[levels_.size()] = grammar.top_at(i);
    for (size_t height = levels_.size(); enter(height), height-- > 0;) {
      grammar.prefetch_rule(levels_[height], uses_[height + 1].rule);
      entries_[height] = grammar.entry_at(levels_[height], uses_[height + 1], i);
    }
    if (grammar.cells.size() > 0) value_ = cell(i);
  });
}

uint64_t Finger::right_below(uint64_t bound, uint64_t limit) noexcept {
  if (value_ < bound || index_ == limit) return UINT64_MAX;
  return succinct::dispatch([&](auto /*isa*/) { return go_right(bound, limit); });
}

uint64_t Finger::left_below(uint64_t bound) noexcept {
  if (value_ < bound || index_ == 0) return UINT64_MAX;
  return succinct::dispatch([&](auto /*isa*/) { return go_left(bound); });
}

inline uint64_t Finger::go_right(uint64_t bound, uint64_t limit) noexcept {
  uint64_t least = UINT64_MAX;
  const auto scan_leaf = [&] {
    for (const uint64_t end = uses_[0].begin + uses_[0].length; index_ < end; ++index_) {
      value_ = cell(index_);
      if (value_ < bound || index_ == limit) return true;
      least = std::min(least, value_);
    }
    return false;
  };
  // Looks at the entries after the current one.
  const auto scan_rule = [&](size_t height, uint64_t end) {
    const Grammar::Use& rule = uses_[height + 1];
    for (uint64_t& entry = entries_[height]; end < rule.length;) {
      end = grammar_.end(levels_[height], ++entry);
      const uint64_t base = rule.base + grammar_.base(levels_[height], entry);
      if (base < bound || rule.begin + end > limit) return true;
      least = std::min(least, base);
    }
    return false;
  };
  if (scan_leaf()) return least;
  size_t height = 0;
  while (height < levels_.size() &&
         !scan_rule(height, uses_[height].begin + uses_[height].length - uses_[height + 1].begin)) {
    ++height;
  }
  if (height == levels_.size()) {
    const uint64_t count = grammar_.top_rules.size();
    const uint64_t last = limit == grammar_.size() ? count : grammar_.top_starts.predecessor(limit);
    entries_[height] = grammar_.top_bases.next_below(entries_[height], bound, last, least);
    if (entries_[height] == count) {
      index_ = limit;
      value_ = 0;
      return least;
    }
  }
  for (; enter(height), height-- > 0; scan_rule(height, 0)) {
    entries_[height] = uses_[height + 1].rule - 1;
  }
  index_ = uses_[0].begin;
  scan_leaf();
  return least;
}

inline uint64_t Finger::go_left(uint64_t bound) noexcept {
  uint64_t least = UINT64_MAX;
  const auto scan_leaf = [&] {
    for (;; --index_) {
      value_ = cell(index_);
      if (value_ < bound || index_ == 0) return true;
      least = std::min(least, value_);
      if (index_ == uses_[0].begin) return false;
    }
  };
  // Looks at the entries before the current one.
  const auto scan_rule = [&](size_t height) {
    const Grammar::Use& rule = uses_[height + 1];
    for (uint64_t& entry = entries_[height]; entry > rule.rule;) {
      const uint64_t base = rule.base + grammar_.base(levels_[height], --entry);
      if (base < bound || (rule.begin == 0 && entry == rule.rule)) return true;
      least = std::min(least, base);
    }
    return false;
  };
  if (scan_leaf()) return least;
  size_t height = 0;
  while (height < levels_.size() && !scan_rule(height)) ++height;
  if (height == levels_.size()) {
    entries_[height] = grammar_.top_bases.previous_below(entries_[height], bound, least);
  }
  for (; enter(height), height-- > 0; scan_rule(height)) {
    const Grammar::Use& rule = uses_[height + 1];
    entries_[height] = grammar_.entry_at(levels_[height], rule, rule.begin + rule.length - 1) + 1;
  }
  index_ = uses_[0].begin + uses_[0].length - 1;
  scan_leaf();
  return least;
}

void Finger::next_leaf() noexcept {
  index_ = uses_[0].begin + uses_[0].length;
  size_t height = 0;
  while (height < levels_.size() && index_ == uses_[height + 1].begin + uses_[height + 1].length) {
    ++height;
  }
  for (++entries_[height]; enter(height), height-- > 0;) entries_[height] = uses_[height + 1].rule;
}

void read_cells(const Grammar& grammar, uint64_t first, std::span<uint64_t> out) noexcept {
  if (out.empty()) return;
  const uint64_t end = first + out.size();
  uint64_t* cell = out.data();
  for (Finger finger(grammar, first);; finger.next_leaf()) {
    const Grammar::Use leaf = finger.leaf();
    for (const uint64_t to = std::min(leaf.begin + leaf.length, end); first < to; ++first) {
      *cell++ = leaf.base + grammar.cells[leaf.rule + first - leaf.begin];
    }
    if (first == end) return;
  }
}

}  // namespace runfold::tree
