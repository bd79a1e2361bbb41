#include <gtest/gtest.h>

#include <algorithm>
#include <random>
#include <set>

#include "succinct/elias_fano.hpp"
#include "succinct/rank_bits.hpp"
#include "succinct/sorted_array.hpp"
#include "succinct/successor_set.hpp"

namespace runfold::succinct {
namespace {

TEST(PackedArray, HoldsWhatWasSetAtEveryWidth) {
  std::mt19937_64 random(1);
  for (uint64_t width = 0; width <= kMaxWidth; ++width) {
    std::vector<uint64_t> values(130);
    PackedBuffer buffer(width);
    for (size_t i = 0; i < values.size(); ++i) buffer.push_back(low_mask(width));
    for (size_t step = 0; step < values.size(); ++step) {
      const size_t i = step * 7 % values.size();
      values[i] = random() & low_mask(width);
      buffer.set(i, values[i]);
    }
    const PackedArray array(std::move(buffer));
    for (size_t i = 0; i < values.size(); ++i) ASSERT_EQ(array[i], values[i]) << width;
  }
}

TEST(SelectBits, FindsEveryBitInDenseAndSparseStretches) {
  std::mt19937_64 random(2);
  for (int round = 0; round < 40; ++round) {
    std::vector<uint64_t> positions[2];
    store::Buffer<uint64_t> words(SelectBits::words_for(0));
    uint64_t size = 0;
    for (int stretch = 0; stretch < round % 7; ++stretch) {
      const uint64_t ones_in_1000 = std::array{0, 1, 500, 999, 1000}[random() % 5];
      for (const uint64_t end = size + random() % 9000; size < end; ++size) {
        const uint64_t bit = random() % 1000 < ones_in_1000 ? 1 : 0;
        positions[bit].push_back(size);
        words.grow_to(SelectBits::words_for(size + 1));
        words[size / 64] |= bit << (size % 64);
      }
    }
    const SelectBits bits(std::move(words), size);
    bits.check();
    bits.audit();
    for (size_t i = 0; i < positions[0].size(); ++i)
      ASSERT_EQ(bits.select<false>(i), positions[0][i]);
    for (size_t i = 0; i < positions[1].size(); ++i)
      ASSERT_EQ(bits.select<true>(i), positions[1][i]);
  }
}

TEST(EliasFano, AgreesWithASortedVector) {
  std::mt19937_64 random(3);
  for (int round = 0; round < 300; ++round) {
    const uint64_t universe = 1 + (random() >> (2 + round % 62));
    const uint64_t crowded = std::min<uint64_t>(universe, 50);
    std::vector<uint64_t> values(random() % 700);
    for (uint64_t& value : values) value = random() % (random() % 2 == 0 ? universe : crowded);
    std::sort(values.begin(), values.end());
    EliasFano::Builder builder(values.size(), universe);
    for (size_t i = values.size(); i-- > 0;) builder.set(i, values[i]);
    const EliasFano sequence = std::move(builder).finish();
    sequence.check();
    store::audit(sequence);

    std::vector<uint64_t> visited;
    sequence.for_each([&](uint64_t value) { visited.push_back(value); });
    ASSERT_EQ(visited, values);
    ASSERT_EQ(sequence.rank(universe), values.size());
    for (size_t i = 0; i < values.size(); ++i) {
      ASSERT_EQ(sequence[i], values[i]);
      for (const uint64_t probe : {values[i], values[i] + 1, random() % universe}) {
        ASSERT_EQ(sequence.rank(probe),
                  std::lower_bound(values.begin(), values.end(), probe) - values.begin());
      }
    }
  }
}

TEST(RankBits, CountsTheOnesBeforeEveryPosition) {
  std::mt19937_64 random(4);
  for (const size_t size : {0, 1, 63, 64, 511, 512, 513, 3000}) {
    for (const uint64_t ones_in_10 : {0, 5, 10}) {
      std::vector<bool> plain;
      while (plain.size() < size) plain.push_back(random() % 10 < ones_in_10);
      const RankBits bits(plain);
      for (size_t i = 0, ones = 0; i <= size; ++i) {
        ASSERT_EQ(bits.rank(i), ones);
        ones += i < size && plain[i] ? 1 : 0;
      }
    }
  }
}

TEST(SuccessorSet, FindsTheNeighboursOfEveryValue) {
  std::mt19937_64 random(6);
  for (const uint64_t universe : {1, 31, 32, 33, 2048, 40000}) {
    for (const uint64_t draws : {0, 1, 20, 3000}) {
      std::set<uint64_t> members = {universe};
      SuccessorSet::Builder builder(universe);
      for (uint64_t i = 0; i < draws; ++i) builder.add(*members.insert(random() % universe).first);
      const SuccessorSet set = std::move(builder).finish();
      for (uint64_t value = 0; value <= universe; ++value) {
        const auto next = members.lower_bound(value);
        ASSERT_EQ(set.from(value), *next);
        if (next == members.begin()) continue;
        ASSERT_EQ(set.before(value), *std::prev(next));
      }
    }
  }
}

TEST(SortedArray, FindsThePredecessorOfEveryValue) {
  std::mt19937_64 random(5);
  for (int round = 0; round < 200; ++round) {
    std::vector<uint64_t> values = {random() % 50};
    for (int i = 0; i <= round % 40; ++i) {
      values.push_back(values.back() + 1 + random() % (random() % 9 == 0 ? 300 : 2));
    }
    const SortedArray array(PackedArray::of(values));
    for (uint64_t value = values.front(), i = 0; value < values.back(); ++value) {
      i += values[i + 1] == value ? 1 : 0;
      ASSERT_EQ(array.predecessor(value), i);
    }
  }
}

}  // namespace
}  // namespace runfold::succinct
