#include "compact/inverse_phi.hpp"

#include <gtest/gtest.h>

#include <numeric>
#include <optional>
#include <random>

#include "engine/place_finder.hpp"

namespace runfold::test {
namespace {

TEST(InversePhi, ShiftsWhereItIsValidAndDoubtsAllElse) {
  for (uint64_t seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937_64 random(seed);
    const uint64_t length = 1 + random() % 70'000;
    const uint64_t spacing = uint64_t{1} << random() % 7;
    // The guess at the number of pieces sets the size of the buckets, from the least to the most.
    compact::InversePhi::Builder builder(length, 1 + (length >> random() % 16), spacing);
    std::vector<std::optional<uint64_t>> right;  // nothing where it is doubtful
    std::vector<uint64_t> to_doubt;              // how far the next doubtful position may lie
    while (right.size() < length) {
      const uint64_t end =
          std::min(length, right.size() + 1 + random() % (uint64_t{1} << random() % 13));
      const uint64_t valid_end =
          end -
          std::min(end - right.size(), random() % 2 * (random() % (uint64_t{1} << random() % 11)));
      const uint64_t shift = random() % length;
      builder.add(valid_end, end, shift);
      for (uint64_t at = right.size(); at < end; ++at) {
        right.push_back(at < valid_end ? std::optional((at + shift) % length) : std::nullopt);
        to_doubt.push_back(valid_end == end ? UINT64_MAX : valid_end - at);
      }
    }

    const compact::InversePhi map = std::move(builder).finish();
    const compact::InversePhi::Reader reader(map);
    for (uint64_t at = 0; at < length; ++at) {
      const auto [piece, doubtful] = succinct::dispatch(
          [&](auto isa) { return reader.piece_of(isa, at, reader.bucket_of(at)); });
      ASSERT_EQ(piece, reader.piece_of(succinct::Portable{}, at, reader.bucket_of(at)).piece);
      if (!right[at]) {
        ASSERT_TRUE(doubtful) << at;
        continue;
      }
      ASSERT_EQ(right[at], reader.shifted(at, piece)) << at;
      ASSERT_TRUE(!doubtful || to_doubt[at] <= spacing) << at;
    }
  }
}

TEST(PlaceFinder, FindsEveryPositionAmongLongAndShortDocuments) {
  std::mt19937_64 random(1);
  std::vector<uint64_t> starts = {0};
  std::vector<uint64_t> right;
  for (uint64_t document = 0; document < 900; ++document) {
    const uint64_t length = 1 + random() % (document % 30 == 0 ? 9000 : 4);
    for (uint64_t offset = 0; offset < length; ++offset) right.push_back((document << 14) + offset);
    starts.push_back(right.size());
  }
  engine::TextMetadata metadata;
  metadata.length = right.size();
  metadata.documents = starts.size() - 1;
  metadata.offset_bits = 14;
  std::vector<uint64_t> cells(right.size());
  std::iota(cells.begin(), cells.end(), 0);
  engine::PlaceFinder(metadata, {succinct::SortedArray(succinct::PackedArray::of(starts))})
      .turn_into_places(cells);
  EXPECT_TRUE(cells == right);
}

}  // namespace
}  // namespace runfold::test
