#include "move/stride_search.hpp"

#include <algorithm>
#include <array>
#include <vector>

namespace runfold::move {
namespace {

using Word = StrideTable::Word;

/// The step that last moved the first suffix: the ranks before it, and the letters then to come.
/// All is 0 if that was the first step.
struct Turn {
  uint64_t first;
  uint64_t last;
  uint64_t left;
};

uint64_t upper_case(uint64_t letters) noexcept {
  constexpr uint64_t kOnes = 0x0101010101010101;
  const uint64_t low = letters & (0x7f * kOnes);
  const uint64_t lower = (low + (0x80 - 'a') * kOnes) & ~(low + (0x7f - 'z') * kOnes) & ~letters;
  return letters ^ ((lower & (0x80 * kOnes)) >> 2);
}

template <class Isa, class Block>
class WordSearch {
 public:
  WordSearch(const StrideTable& table, const Block* blocks) noexcept
      : table_(table), blocks_(blocks), stride_(table.stride), folds_(table.folds != 0) {}

  void find(engine::Patterns patterns, Match* matches, Turn* turns) const noexcept {
    std::array<Lane, kLanes> lanes;
    size_t started = 0;
    const auto start = [&](Lane& lane) {
      for (; started < patterns.size(); ++started) {
        if (started + kAhead < patterns.size()) {
          const std::string_view later = patterns[started + kAhead];
          store::prefetch(later.data() + later.size() - 1);
          store::prefetch(later.data() + later.size() / 2);
        }
        if (begin(lane, patterns[started], matches[started],
                  turns == nullptr ? turns : turns + started))
          return ++started > 0;
      }
      return false;
    };
    Lane* end = lanes.data();
    while (end != lanes.data() + kLanes && start(*end)) ++end;
    while (end != lanes.data()) {
      for (Lane* lane = lanes.data(); lane < end; ++lane) {
        if (__builtin_expect(!advance(*lane), 0) && !start(*lane)) *lane = *--end;
      }
    }
  }

 private:
  static constexpr size_t kLanes = 24;
  static constexpr size_t kAhead = 4;
  static constexpr int kNearBlocks = 2;  // that are scanned before the holders are asked

  struct Lane {
    Aim<Block> first;
    Aim<Block> last;
    const char* text;
    uint64_t left;
    uint64_t last_load;  // the last offset with 8 bytes after it
    uint64_t letters;    // of the next word
    const Word* home;
    Match* match;
    Turn* turn;
  };

  void look_ahead(Lane& lane, uint64_t length) const noexcept {
    const uint64_t from = lane.left - length;
    const uint64_t at = std::min(from, lane.last_load);
    const uint64_t letters =
        succinct::load_word(lane.text + at) << 8 * (8 + at - from - length) >> 8 * (8 - length);
    lane.letters = folds_ ? upper_case(letters) : letters;
    lane.home = table_.words.data() + table_.home_slot(lane.letters);
    store::prefetch(lane.home);
  }

  [[nodiscard]] static const Word* look_up(const Lane& lane, uint64_t length) noexcept {
    for (const Word* word = lane.home; word->tag != 0; ++word) {
      if (__builtin_expect(word->letters == lane.letters && word->tag % 16 == length, 1))
        return word;
    }
    return nullptr;
  }

  void go_to(Lane& lane, Address first, Address last, uint64_t length) const noexcept {
    lane.first = Aim(blocks_, first);
    lane.last = Aim(blocks_, last);
    lane.first.prefetch();
    lane.last.prefetch();
    lane.left -= length;
    if (lane.left > 0) look_ahead(lane, stride_);
  }

  /// Takes the letters that are left over from whole words.
  bool begin(Lane& lane, std::string_view pattern, Match& match, Turn* turn) const noexcept {
    const uint64_t length = (pattern.size() - 1) % stride_ + 1;
    match = {};
    lane.text = pattern.data();
    lane.left = pattern.size();
    lane.last_load = pattern.size() - 8;
    lane.match = &match;
    lane.turn = turn;
    look_ahead(lane, length);
    const Word* word = look_up(lane, length);
    if (word != nullptr) go_to(lane, word->first, word->first + word->span, length);
    return word != nullptr;
  }

  [[nodiscard]] uint64_t rank(const Cell<Block>& cell) const noexcept {
    return table_.starts[cell.block - blocks_] + cell.offset;
  }

  /// Returns false once the search has ended.
  bool advance(Lane& lane) const noexcept {
    const Cell<Block> front = resolve(Isa{}, lane.first);
    const Cell<Block> back = resolve(Isa{}, lane.last);
    if (__builtin_expect(lane.left == 0, 0)) {
      lane.match->rank = rank(front);
      lane.match->count = std::max(rank(back) + 1, lane.match->rank) - lane.match->rank;
      return false;
    }
    const Word* word = look_up(lane, stride_);
    if (word == nullptr) return false;
    const uint64_t base = word->first + kBias<Block>;
    uint64_t first = front.mapped() - base;
    uint64_t last = back.mapped() - base;
    if (first > word->span) {
      const Cell<Block> next = next_with(*word, front, back);
      if (next.block == nullptr) return false;
      if (lane.turn != nullptr) *lane.turn = {rank(front), rank(back), lane.left};
      first = next.mapped() - base;
    }
    if (last > word->span) {
      const Cell<Block> previous = previous_with(*word, front, back);
      if (previous.block == nullptr) return false;  // only in a forged table
      last = previous.mapped() - base;
    }
    go_to(lane, word->first + first, word->first + last, stride_);
    return true;
  }

  [[nodiscard]] static unsigned rows(const Block* block, const Word& word) noexcept {
    return rows_into(Isa{}, *block, word.first, word.span);
  }

  /// The block of the word's holders from `block` on, or before it; beyond all blocks if none.
  [[nodiscard, gnu::noinline]] uint64_t holder(const Word& word, uint64_t block,
                                               bool before) const noexcept {
    const succinct::EliasFano& holders = table_.holders;
    const uint64_t base = word.tag / 16 * table_.blocks.size();
    return succinct::dispatch([&](auto /*isa*/) {
      const uint64_t i = holders.rank(base + block) - (before ? 1 : 0);
      return i < holders.size() ? holders[i] - base : UINT64_MAX;
    });
  }

  [[nodiscard]] Cell<Block> next_with(const Word& word, const Cell<Block>& from,
                                      const Cell<Block>& to) const noexcept {
    const Block* block = from.block;
    unsigned found = rows(block, word) >> from.slot << from.slot;
    for (int i = 0; found == 0 && block < to.block; ++i) {
      const uint64_t next =
          i < kNearBlocks ? block - blocks_ + 1 : holder(word, block - blocks_ + 1, false);
      if (next > static_cast<uint64_t>(to.block - blocks_)) return {};
      found = rows(block = blocks_ + next, word);
    }
    const size_t slot = std::countr_zero(found);
    if (found == 0 || (block == to.block && slot > to.slot)) return {};
    return {block, slot, row_begin(*block, slot)};
  }

  [[nodiscard]] Cell<Block> previous_with(const Word& word, const Cell<Block>& to,
                                          const Cell<Block>& from) const noexcept {
    const Block* block = from.block;
    unsigned found = rows(block, word) & ((1U << from.slot) - 1);
    for (int i = 0; found == 0; ++i) {
      const uint64_t previous =
          i < kNearBlocks ? block - blocks_ - 1 : holder(word, block - blocks_, true);
      if (block <= to.block || previous >= table_.blocks.size()) return {};
      found = rows(block = blocks_ + previous, word);
    }
    const size_t slot = 31 - std::countl_zero(found);
    return {block, slot, block->ends[slot] - 1};
  }

  const StrideTable& table_;
  const Block* blocks_;
  uint64_t stride_;
  bool folds_;
};

/// With no `turns`, it notes none.
void search_by_words(const StrideTable& table, engine::Patterns patterns, Match* matches,
                     Turn* turns) {
  table.blocks.visit([&]<class Block>(const Block* blocks) {
    succinct::dispatch([&]<class Isa>(Isa /*isa*/) {
      WordSearch<Isa, Block>(table, blocks).find(patterns, matches, turns);
    });
  });
}

}  // namespace

void StrideSearch::count(engine::Patterns patterns, std::span<Match> matches) const {
  search_by_words(table_, patterns, matches.data(), nullptr);
}

void StrideSearch::find(engine::Patterns patterns, const Search& plain,
                        const BlockStarts& lf_starts, std::span<Match> matches) const {
  std::vector<Turn> turns(patterns.size());
  search_by_words(table_, patterns, matches.data(), turns.data());
  for (size_t i = 0; i < patterns.size(); ++i) {
    Match& match = matches[i];
    if (match.count == 0) continue;
    const Turn& turn = turns[i];
    const uint64_t left = turn.left == 0 ? patterns[i].size() : turn.left;
    const uint64_t letters = (left - 1) % table_.stride + 1;
    Range range = turn.left == 0 ? plain.whole() : plain.range_of(lf_starts, turn.first, turn.last);
    for (uint64_t k = 1; k <= letters; ++k) plain.extend(range, patterns[i][left - k]);
    match.slot = plain.finish(plain.range_of(lf_starts, match.rank, match.rank)).slot;
    match.toehold = range.toehold;
    match.distance = range.distance + (left - letters);
  }
}

}  // namespace runfold::move
