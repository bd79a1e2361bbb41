#include "tree/grammar.hpp"

#include <array>
#include <unordered_map>

#include "succinct/dispatch.hpp"

namespace runfold::tree {
namespace {

/// Audits each rule once, however often it is used.
class RuleAudit {
 public:
  RuleAudit(const Grammar& grammar, bool sparse)
      : grammar_(grammar), sparse_(sparse), known_(grammar.levels.size() + 1) {}

  /// The largest value of a rule that has `height` levels below it.
  uint64_t highest(uint64_t height, const Grammar::Use& use) {
    if (height == 0 && sparse_) return use.base;
    const auto [known, fresh] = known_[height].try_emplace(use.rule, Facts{use.length, 0});
    Facts& facts = known->second;
    if (fresh) facts.span = height == 0 ? leaf_span(use) : rule_span(height, use);
    store::require(facts.length == use.length, "a rule has one length");
    return use.base + facts.span;
  }

 private:
  struct Facts {
    uint64_t length;
    uint64_t span;
  };

  [[nodiscard]] uint64_t leaf_span(const Grammar::Use& use) const {
    store::require(use.rule + use.length <= grammar_.cells.size(), "each leaf has its cells");
    uint64_t least = UINT64_MAX;
    uint64_t span = 0;
    for (uint64_t i = use.rule; i < use.rule + use.length; ++i) {
      least = std::min(least, grammar_.cells[i]);
      span = std::max(span, grammar_.cells[i]);
    }
    store::require(least == 0, "a leaf's base is its least cell");
    return span;
  }

  uint64_t rule_span(uint64_t height, const Grammar::Use& use) {
    const Grammar::Level& level = grammar_.levels[height - 1];
    uint64_t least = UINT64_MAX;
    uint64_t span = 0;
    for (uint64_t entry = use.rule, done = 0; done < use.length; ++entry) {
      store::require(entry < level.entries && grammar_.end(level, entry) > done &&
                         grammar_.end(level, entry) <= use.length,
                     "the children of a rule cover it");
      const Grammar::Use child = grammar_.child(level, {use.rule, 0, use.length, 0}, entry);
      least = std::min(least, child.base);
      span = std::max(span, highest(height - 1, child));
      done += child.length;
    }
    store::require(least == 0, "a rule's base is its least child's");
    return span;
  }

  const Grammar& grammar_;
  bool sparse_;
  std::vector<std::unordered_map<uint64_t, Facts>> known_;
};

}  // namespace

Grammar::Use Grammar::leaf_at(uint64_t i) const noexcept {
  return succinct::dispatch([&](auto /*isa*/) {
    Use use = top(top_at(i));
    for (size_t height = levels.size(); height > 0; --height) {
      const Level& level = levels[height - 1];
      prefetch_rule(level, use.rule);
      use = child(level, use, entry_at(level, use, i));
    }
    return use;
  });
}

// Each pass takes all cells of a group one level down, and prefetches for the next.
void Grammar::gather(std::span<const uint64_t> indices, std::span<uint64_t> out) const noexcept {
  constexpr size_t kGroup = 32;
  succinct::dispatch([&](auto /*isa*/) {
    std::array<Use, kGroup> uses;
    for (size_t first = 0; first < indices.size(); first += kGroup) {
      const size_t count = std::min(kGroup, indices.size() - first);
      const uint64_t* wanted = indices.data() + first;
      const auto prefetch = [&](size_t height, size_t k) {
        if (height == 0) return cells.prefetch(uses[k].rule + wanted[k] - uses[k].begin);
        prefetch_rule(levels[height - 1], uses[k].rule);
      };
      for (size_t k = 0; k < count; ++k) {
        uses[k].rule = top_starts.predecessor(wanted[k]);
        top_rules.prefetch(uses[k].rule);
        top_bases.prefetch(uses[k].rule);
      }
      for (size_t k = 0; k < count; ++k) {
        uses[k] = top(uses[k].rule);
        prefetch(levels.size(), k);
      }
      for (size_t height = levels.size(); height-- > 0;) {
        const Level level = levels[height];
        for (size_t k = 0; k < count; ++k) {
          uses[k] = child(level, uses[k], entry_at(level, uses[k], wanted[k]));
          prefetch(height, k);
        }
      }
      for (size_t k = 0; k < count; ++k) {
        out[first + k] = uses[k].base + cells[uses[k].rule + wanted[k] - uses[k].begin];
      }
    }
  });
}

void Grammar::check() const {
  store::require(top_rules.size() >= 1 && top_starts.size() == top_rules.size() + 1 &&
                     top_bases.size() == top_rules.size() && top_starts[0] == 0,
                 "each rule on top has a start and a base");
  store::require(levels.size() <= kMostLevels, "the levels are few");
  uint64_t bit = 0;
  for (const Level& level : levels) {
    store::require(level.first_bit == bit && level.entries >> 48 == 0 &&
                       std::max({level.end_bits, level.base_bits, level.child_bits}) <= 48,
                   "the levels follow one another");
    bit = level.bit(level.entries);
  }
  store::require(words.size() == bit / 64 + 2, "the words hold the levels");
}

void Grammar::audit_rules(bool sparse) const {
  RuleAudit audit(*this, sparse);
  for (uint64_t i = 0; i < top_rules.size(); ++i) {
    store::require(top(i).length > 0 && audit.highest(levels.size(), top(i)) < size(),
                   "the values are below the length");
  }
}

}  // namespace runfold::tree
