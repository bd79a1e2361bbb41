#include "move/stride_search.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <vector>

#include "move/block_starts.hpp"

namespace runfold::move {
namespace {

using Word = StrideTable::Word;

/// The step that last moved the first suffix: the ranks before it, and the letters then to come.
/// All is 0 if no word has.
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

/// `Long` says whether a word has more than one chunk.
template <class Isa, class Block, bool Long>
class WordSearch {
 public:
  WordSearch(const StrideTable& table, const Block* blocks) noexcept
      : table_(table),
        blocks_(blocks),
        words_(table.words.data()),
        stride_(table.stride),
        mask_(UINT64_MAX >> 8 * (8 - std::min<uint64_t>(table.stride, 8))) {}

  /// Goes on from the results of all but the first `lefts` letters of each pattern.
  void find(engine::Patterns patterns, const uint64_t* lefts, SearchResult* results,
            Turn* turns) const {
    std::vector<Lane> waiting = lanes_for(patterns, lefts, results, turns);
    std::array<Lane, kLanes> lanes;
    auto next = waiting.begin();
    auto found = waiting.begin();  // those that are done take the places of those that have started
    const auto start = [&](Lane& lane) {
      if (next == waiting.end()) return false;
      look_ahead(lane = *next++);
      return true;
    };
    Lane* end = lanes.data();
    while (end != lanes.data() + kLanes && start(*end)) ++end;
    while (end != lanes.data()) {
      for (Lane* lane = lanes.data(); lane < end; ++lane) {
        const bool done = lane->left == 0;
        if (__builtin_expect(done || !advance(*lane), 0)) {
          if (done) *found++ = *lane;
          if (!start(*lane)) *lane = *--end;
        }
      }
    }
    for (const Lane& lane : std::span(waiting.begin(), found)) {
      SearchResult& match = *lane.match;
      match.rank = rank(resolve(Isa{}, lane.first));
      match.count = std::max(rank(resolve(Isa{}, lane.last)) + 1, match.rank) - match.rank;
    }
  }

 private:
  static constexpr size_t kLanes = 32;
  static constexpr size_t kAhead = 8;
  static constexpr int kNearBlocks = 2;  // that are scanned before the holders are asked

  struct Lane {
    BlockOffset<Block> first;
    BlockOffset<Block> last;
    const char* text;
    uint64_t left;
    uint64_t letters;  // the first chunk of the next word
    const Word* home;
    SearchResult* match;
    Turn* turn;
  };

  /// Turns ranks into addresses. A match counts 0 until its lane is done.
  [[nodiscard]] std::vector<Lane> lanes_for(engine::Patterns patterns, const uint64_t* lefts,
                                            SearchResult* results, Turn* turns) const {
    const succinct::SortedArray& starts = table_.starts;
    const auto aim_at = [&](uint64_t rank) {
      return BlockOffset(blocks_, address_among<Block>(starts, rank));
    };
    std::vector<Lane> lanes;
    lanes.reserve(patterns.size());
    for (size_t i = 0; i < patterns.size(); ++i) {
      if (i + 2 * kAhead < patterns.size()) {
        const SearchResult& far = results[i + 2 * kAhead];
        const SearchResult& near = results[i + kAhead];
        starts.prefetch_table(far.rank);
        starts.prefetch_table(far.rank + far.count);
        starts.prefetch_values(near.rank);
        starts.prefetch_values(near.rank + near.count);
      }
      SearchResult& match = results[i];
      if (match.count == 0 || lefts[i] == 0) continue;
      lanes.push_back({aim_at(match.rank), aim_at(match.rank + match.count - 1), patterns[i].data(),
                       lefts[i], 0, nullptr, &match, turns == nullptr ? turns : turns + i});
      match.count = 0;
    }
    return lanes;
  }

  /// Asks for all that the lane's next step will read.
  void look_ahead(Lane& lane) const noexcept {
    lane.first.prefetch();
    lane.last.prefetch();
    if (lane.left == 0) return;
    store::prefetch(lane.text + lane.left - std::min<uint64_t>(lane.left, Long ? 64 : 32));
    const char* letters = lane.text + lane.left - stride_;
    lane.letters = succinct::load_word(letters) & mask_;
    lane.home = words_ + table_.home_slot(Long ? table_.mixed(letters) : lane.letters);
    store::prefetch(lane.home);
    if constexpr (Long) store::prefetch(tail_of(lane.home));
  }

  [[nodiscard]] const uint64_t* tail_of(const Word* word) const noexcept {
    return table_.tails.data() + (word - words_) * table_.tail_chunks();
  }

  /// Whether `word` is the lane's next, once `fold` has been applied to each chunk of that.
  template <class Fold>
  [[nodiscard]] bool spells(const Word* word, const Lane& lane, Fold fold) const noexcept {
    uint64_t differences = word->letters ^ fold(lane.letters);
    for (uint64_t k = 0; Long && k < table_.tail_chunks(); ++k)
      differences |= tail_of(word)[k] ^ fold(table_.tail_chunk(lane.text + lane.left - stride_, k));
    return differences == 0;
  }

  [[nodiscard]] const Word* look_up(const Lane& lane) const noexcept {
    if (__builtin_expect(spells(lane.home, lane, std::identity()) && lane.home->number != 0, 1)) {
      return lane.home;
    }
    const auto fold = [&](uint64_t chunk) {
      return table_.case_bits != 0 ? upper_case(chunk) : chunk;
    };
    for (const Word* word = lane.home; word->number != 0; ++word) {
      if (spells(word, lane, fold)) return word;
    }
    return nullptr;
  }

  [[nodiscard]] uint64_t rank(const Cell<Block>& cell) const noexcept {
    return table_.starts[cell.block - blocks_] + cell.offset;
  }

  /// Takes the next word. Returns false if the pattern does not occur.
  bool advance(Lane& lane) const noexcept {
    const Cell<Block> front = resolve(Isa{}, lane.first);
    const Cell<Block> back = resolve(Isa{}, lane.last);
    const Word* word = look_up(lane);
    if (word == nullptr) return false;
    const uint64_t base = word->first + kBias<Block>;
    uint64_t first = front.mapped() - base;
    uint64_t last = back.mapped() - base;
    if (__builtin_expect(first > word->span, 0)) {
      const Cell<Block> next = next_with(*word, front, back);
      if (next.block == nullptr) return false;
      if (lane.turn != nullptr) *lane.turn = {rank(front), rank(back), lane.left};
      first = next.mapped() - base;
    }
    if (__builtin_expect(last > word->span, 0)) {
      const Cell<Block> previous = previous_with(*word, front, back);
      if (previous.block == nullptr) return false;  // only in a forged table
      last = previous.mapped() - base;
    }
    lane.first = BlockOffset(blocks_, word->first + first);
    lane.last = BlockOffset(blocks_, word->first + last);
    lane.left -= stride_;
    look_ahead(lane);
    return true;
  }

  [[nodiscard]] static unsigned rows(const Block* block, const Word& word) noexcept {
    return rows_into(Isa{}, *block, word.first, word.span);
  }

  /// The block of the word's holders from `block` on, or before it; beyond all blocks if none.
  [[nodiscard, gnu::noinline]] uint64_t holder(const Word& word, uint64_t block,
                                               bool before) const noexcept {
    const succinct::EliasFano& holders = table_.holders;
    const uint64_t base = (word.number - 1) * table_.blocks.size();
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
  const Word* words_;
  uint64_t stride_;
  uint64_t mask_;
};

}  // namespace

void StrideSearch::find(engine::Patterns patterns, const BlockStarts* lf_starts,
                        std::span<SearchResult> results) const {
  std::vector<uint64_t> lefts(patterns.size());
  std::vector<std::string_view> ends(patterns.size());
  for (size_t i = 0; i < patterns.size(); ++i) {
    const uint64_t rest = patterns[i].size() - std::min(patterns[i].size(), plain_letters_);
    lefts[i] = rest < (lf_starts == nullptr ? 1 : 4) * table_.stride
                   ? 0
                   : rest / table_.stride * table_.stride;
    ends[i] = patterns[i].substr(lefts[i]);
  }
  plain_.find(ends, results);
  std::vector<Turn> turns(lf_starts == nullptr ? 0 : patterns.size());
  table_.blocks.visit([&]<class Block>(const Block* blocks) {
    succinct::dispatch([&]<class Isa>(Isa /*isa*/) {
      const auto run = [&](const auto& search) {
        search.find(patterns, lefts.data(), results.data(), turns.empty() ? nullptr : turns.data());
      };
      if (table_.tail_chunks() > 0) return run(WordSearch<Isa, Block, true>(table_, blocks));
      run(WordSearch<Isa, Block, false>(table_, blocks));
    });
  });

  for (size_t i = 0; i < turns.size(); ++i) {
    SearchResult& match = results[i];
    if (match.count == 0 || lefts[i] == 0) continue;
    match.slot = plain_.finish(plain_.range_of(*lf_starts, match.rank, match.rank)).slot;
    match.steps_back += lefts[i];
    const auto [first, last, left] = turns[i];
    if (left == 0) continue;
    Range range = plain_.range_of(*lf_starts, first, last);
    for (uint64_t k = 1; k <= table_.stride; ++k) plain_.extend(range, patterns[i][left - k]);
    match.toehold = range.toehold;
    match.steps_back = range.steps_back + (left - table_.stride);
  }
}

}  // namespace runfold::move
