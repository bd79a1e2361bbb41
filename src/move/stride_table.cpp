#include "move/stride_table.hpp"

#include <numeric>
#include <vector>

#include "construct/radix_sort.hpp"
#include "move/audit.hpp"
#include "move/encoder.hpp"

namespace runfold::move {
namespace {

/// The suffixes that start with a string, or with a separator within its length.
struct Prefix {
  uint64_t begin;
  uint64_t end;
  uint64_t length;  // 0 with a separator
};

/// The intervals that k steps of LF move whole, in the order of their targets.
template <class Word>
struct Power {
  struct MappedInterval {
    Word source;
    Word length;
    Word prefix;  // of its targets
  };

  store::Buffer<MappedInterval> pieces;
  store::Buffer<Prefix> prefixes;
  uint64_t width;               // of a prefix's letters, which zeros fill up; at least 8
  store::Buffer<char> letters;  // of all prefixes

  /// One step more than `steps`: each target is split where a run ends, and goes on as that run
  /// does.
  [[nodiscard]] Power next(const construct::Runs& runs, uint64_t steps) const {
    const auto for_each_part = [&](auto visit) {
      uint64_t run = 0;
      uint64_t target = 0;
      for (MappedInterval rest : pieces) {
        while (rest.length > 0) {
          const auto length =
              static_cast<Word>(std::min<uint64_t>(rest.length, runs.starts[run + 1] - target));
          visit(runs.symbols[run], MappedInterval{rest.source, length, rest.prefix});
          rest.source += length;
          rest.length -= length;
          run += (target += length) == runs.starts[run + 1] ? 1 : 0;
        }
      }
    };
    std::vector<uint64_t> ends(runs.symbol_count() + 1);
    for_each_part([&](construct::Symbol symbol, MappedInterval /*part*/) { ++ends[symbol + 1]; });
    std::partial_sum(ends.begin(), ends.end(), ends.begin());
    Power longer{store::Buffer<MappedInterval>(ends.back()), {}, width, {}};
    for_each_part([&](construct::Symbol symbol, MappedInterval part) {
      longer.pieces[ends[symbol]++] = part;
    });

    for (uint64_t symbol = 0, i = 0, target = 0; symbol < runs.symbol_count(); ++symbol) {
      for (uint64_t previous = UINT64_MAX; i < ends[symbol]; ++i) {
        MappedInterval& piece = longer.pieces[i];
        if (std::exchange(previous, piece.prefix) != piece.prefix) {
          Prefix prefix{target, target, 0};
          longer.letters.grow_to(longer.letters.size() + width);
          if (symbol >= construct::kFirstByte && prefixes[piece.prefix].length == steps) {
            char* spelt = longer.letters.end() - width;
            *spelt = runs.bytes[symbol - construct::kFirstByte];
            std::copy_n(&letters[piece.prefix * width], steps, spelt + 1);
            prefix.length = steps + 1;
          }
          longer.prefixes.push_back(prefix);
        }
        piece.prefix = static_cast<Word>(longer.prefixes.size() - 1);
        longer.prefixes.back().end = target += piece.length;
      }
    }
    return longer;
  }
};

template <class Word>
Intervals<Word> intervals_of(store::Buffer<typename Power<Word>::MappedInterval> pieces,
                             uint64_t length) {
  succinct::PackedBuffer sources(succinct::width_for(length), pieces.size());
  for (uint64_t i = 0; i < pieces.size(); ++i) sources.set(i, pieces[i].source);
  Intervals<Word> intervals{store::Buffer<Word>(pieces.size() + 1),
                            store::Buffer<Word>(pieces.size()),
                            construct::order_by_keys<Word>(sources, length)};
  for (uint64_t i = 0; i < pieces.size(); ++i) {
    const Word piece = intervals.labels[i];
    intervals.starts[i] = pieces[piece].source;
    intervals.order[piece] = static_cast<Word>(i);
    intervals.labels[i] = pieces[piece].prefix;
  }
  intervals.starts.back() = static_cast<Word>(length);
  return intervals;
}

/// The commonest words come first, so that they are found at the first probe.
void fill_hash_table(StrideTable& table, const store::Buffer<char>& letters, uint64_t width,
                     std::vector<std::pair<uint64_t, StrideTable::Word>> counted) {
  std::ranges::stable_sort(counted, std::greater(), [](const auto& one) { return one.first; });
  table.homes =
      counted.size() + counted.size() / 2 + std::min<uint64_t>(3 * counted.size(), 2048) + 1;
  store::Buffer<StrideTable::Word> words(table.homes + 1);
  const auto spelling = [&](const StrideTable::Word& word) {
    return &letters[(word.number - 1) * width];
  };
  for (const auto& [count, word] : counted) {
    uint64_t slot = table.home_slot(table.mixed(spelling(word)));
    while (words[slot].number != 0) ++slot;
    words[slot] = word;
    words.grow_to(std::max(words.size(), slot + 2));
  }
  const uint64_t chunks = table.tail_chunks();
  store::Buffer<uint64_t> tails(words.size() * chunks);
  for (uint64_t slot = 0; slot < words.size(); ++slot) {
    for (uint64_t k = 0; k < chunks && words[slot].number != 0; ++k)
      tails[slot * chunks + k] = table.tail_chunk(spelling(words[slot]), k);
  }
  table.tails = store::Array(std::move(tails));
  table.words = store::Array(std::move(words));
}

template <class Block, class Word>
void encode(Power<Word> power, const engine::BuildContext& context, StrideTable& table) {
  Encoder<Block, Word> encoder(intervals_of<Word>(std::move(power.pieces), context.metadata.length),
                               {}, context.options.balance, 0);
  const uint64_t count = power.prefixes.size();
  const auto for_each_row = [&](auto visit) {
    Word prefix = 0;
    encoder.for_each_row([&](uint64_t slot, Word label) {
      if (label != Intervals<Word>::kPiece) prefix = label;
      if (power.prefixes[prefix].length > 0)
        visit(prefix, slot / Block::kRows, slot % Block::kRows);
    });
  };
  std::vector<StrideTable::Word> words(count);
  std::vector<uint64_t> latest(count, UINT64_MAX);
  std::vector<uint64_t> next(count + 1);
  for_each_row([&](Word prefix, uint64_t block, size_t slot) {
    const Block& rows = encoder.blocks[block];
    if (latest[prefix] == UINT64_MAX) words[prefix].first = row_target(rows, slot);
    words[prefix].span = rows.word(slot) + rows.ends[slot] - 1 - kBias<Block> - words[prefix].first;
    next[prefix + 1] += std::exchange(latest[prefix], block) != block ? 1 : 0;
  });
  std::partial_sum(next.begin(), next.end(), next.begin());
  if (succinct::width_for(count) + succinct::width_for(encoder.blocks.size()) > 62) {
    throw InputError(
        "the collection has too many distinct strings for this stride; take a smaller one");
  }
  succinct::EliasFano::Builder holders(next.back(), (count + 1) * encoder.blocks.size());
  std::ranges::fill(latest, UINT64_MAX);
  for_each_row([&](Word prefix, uint64_t block, size_t /*slot*/) {
    if (std::exchange(latest[prefix], block) == block) return;
    holders.set(next[prefix]++, prefix * encoder.blocks.size() + block);
  });

  std::vector<std::pair<uint64_t, StrideTable::Word>> counted;
  for (uint64_t i = 0; i < count; ++i) {
    const Prefix& prefix = power.prefixes[i];
    if (prefix.length == 0) continue;
    counted.emplace_back(prefix.end - prefix.begin,
                         StrideTable::Word{succinct::load_word(&power.letters[i * power.width]),
                                           words[i].first, words[i].span, i + 1});
  }
  fill_hash_table(table, power.letters, power.width, std::move(counted));
  table.holders = std::move(holders).finish();
  table.starts = succinct::SortedArray(succinct::PackedArray::of(encoder.block_starts));
  table.blocks.assign(std::move(encoder.blocks));
}

template <class Word>
void compose(const construct::Runs& runs, const engine::BuildContext& context, StrideTable& table) {
  const uint64_t width = std::max<uint64_t>(table.stride, 8);
  Power<Word> power{{}, {}, width, store::Buffer<char>(width)};
  power.pieces.push_back({0, static_cast<Word>(runs.length), 0});
  power.prefixes.push_back({0, runs.length, 0});
  for (uint64_t steps = 0; steps < table.stride; ++steps) {
    context.options.on_progress("composing steps", steps, table.stride);
    power = power.next(runs, steps);
  }
  const uint64_t count = power.pieces.size();
  if (!context.wide && suits_narrow<LfBlock>(count, runs.length, 0, context.options.balance, 0)) {
    encode<LfBlock>(std::move(power), context, table);
  } else {
    encode<WideBlock>(std::move(power), context, table);
  }
}

}  // namespace

StrideTable build_stride_table(const construct::Runs& runs, const engine::BuildContext& context) {
  StrideTable table;
  table.stride = context.options.stride;
  table.case_bits = context.options.content == Content::kSequences ? 0x2020202020202020 : 0;
  if (context.wide || runs.length >= UINT32_MAX) {
    compose<uint64_t>(runs, context, table);
  } else {
    compose<uint32_t>(runs, context, table);
  }
  return table;
}

void StrideTable::check_against(const engine::TextMetadata& metadata) const {
  store::require(stride >= 2 && stride <= kLongest && homes < words.size() &&
                     words[words.size() - 1].number == 0,
                 "each probe ends");
  store::require(tails.size() == words.size() * tail_chunks(), "each word has all its letters");
  store::require(starts.size() == blocks.size() + 1 && starts[0] == 0 &&
                     starts[blocks.size()] == metadata.length,
                 "the blocks cover the BWT");
}

void StrideTable::audit_against(const engine::TextMetadata& metadata) const {
  blocks.visit([&]<class Block>(const Block* all) {
    audit_rows(all, blocks.size(), starts);
    const auto in_table = [&](Address address) {
      const uint64_t block = address >> Block::kOffsetBits;
      const int64_t offset = signed_offset<Block>(address);
      return block < blocks.size() && offset >= -block_length(all[block]) &&
             starts[offset < 0 ? block + 1 : block] + offset < metadata.length;
    };
    for (const Word& word : words) {
      store::require(
          word.number == 0 || (in_table(word.first) && word.span >> succinct::kMaxWidth == 0 &&
                               in_table(word.first + word.span) &&
                               word.number < holders.universe() / blocks.size()),
          "each word has a range and a number");
    }
  });
}

}  // namespace runfold::move
