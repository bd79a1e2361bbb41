#include "merge/join.hpp"

#include <gtest/gtest.h>

#include "construct/parse_source.hpp"
#include "merge/samples.hpp"
#include "support/oracle.hpp"
#include "support/parse.hpp"
#include "support/recipes.hpp"

namespace runfold::test {
namespace {

constexpr construct::ParserOptions kShortPhrases = {.window = 2, .spacing = 3, .batch = 64};

/// The part for text[begin, end), in which '|' separates documents. Every `every`-th head is known.
merge::Part part_of(const std::string& text, size_t begin, size_t end, size_t every) {
  construct::ParseSource source(
      parse_of(split_documents(text.substr(begin, end - begin)), kShortPhrases), {});
  const construct::SampledBwt built = construct::collect_bwt(source);
  const construct::Runs runs = construct::unpack(built.copy());
  merge::Part part{begin, built.bwt, {}};
  for (uint64_t run = 0; every > 0 && run < runs.count(); run += every)
    part.heads.push_back({runs.firsts[run], runs.starts[run]});

  // Landmarks this close together give even a short walk many stretches.
  const std::vector<uint64_t> order =
      suffix_array(joined(split_documents(text.substr(begin, end - begin))));
  for (uint64_t rank = 0; rank < order.size(); ++rank) {
    if (rank == 0 || order[rank] % 5 == 3) part.landmarks.push_back({order[rank], rank});
  }
  std::ranges::sort(part.landmarks, {}, &construct::Landmark::position);
  return part;
}

merge::Text readable(const std::string& text, uint64_t from) {
  return {text.size() + 1, from, [&text, from](uint64_t position, std::span<merge::Letter> out) {
            for (merge::Letter& letter : out) {
              EXPECT_GE(position, from);
              const char byte = text.at(position++);
              letter = byte == '|' ? 1 : 2 + static_cast<uint8_t>(byte);
            }
          }};
}

void expect_samples_of(const std::string& text, construct::SampledBwt sampled) {
  const std::vector<uint32_t> symbols = joined(split_documents(text));
  const std::vector<uint64_t> order = suffix_array(symbols);
  const auto before = [&](uint64_t rank) {
    return symbols[(order[rank] + order.size() - 1) % order.size()];
  };
  const construct::Runs runs = construct::unpack(std::move(sampled));
  ASSERT_EQ(runs.length, order.size());
  uint64_t run = 0;
  for (uint64_t begin = 0, end = 0; begin < order.size(); begin = end, ++run) {
    while (end < order.size() && before(end) == before(begin)) ++end;
    ASSERT_LT(run, runs.count());
    const uint32_t symbol = runs.symbols[run];
    ASSERT_EQ(symbol < 2 ? symbol : 2 + static_cast<uint8_t>(runs.bytes[symbol - 2]),
              before(begin));
    ASSERT_EQ(runs.starts[run + 1], end);
    ASSERT_EQ(runs.firsts[run], order[begin]);
    ASSERT_EQ(runs.lasts[run], order[end - 1]);
  }
  for (const auto [position, rank] : runs.landmarks) ASSERT_EQ(order[rank], position);
}

/// The earlier part has text[0, end), and the later starts at `start`. `variant` picks the ways.
void expect_right_join(const std::string& text, size_t end, size_t start, uint64_t variant) {
  SCOPED_TRACE(text.substr(0, 200) + " " + std::to_string(end) + " " + std::to_string(start) + " " +
               std::to_string(variant));
  const size_t every = variant / 2 % 3;
  const merge::MergeOptions options{.threads = variant % 31 == 0 ? 3U : 1U,
                                    .room = variant % 2 == 0 ? UINT64_MAX : 0,
                                    .parser = kShortPhrases,
                                    .longest_bridge = 1 + variant / 6 % 5 * (1 + text.size() / 20),
                                    .wide = variant % 7 == 0};
  const uint64_t unreadable = start > end && variant % 5 == 0 ? start : 0;
  merge::Part whole =
      merge::join(part_of(text, 0, end, every), part_of(text, start, text.size(), 0),
                  readable(text, unreadable), options);
  expect_samples_of(text, every > 0
                              ? merge::sample_from_heads(std::move(whole), options)
                              : merge::sample_by_walking(std::move(whole), options, std::nullopt));
}

TEST(Join, GivesTheBwtOfTheWholeForEveryTinyTextAndEveryCut) {
  uint64_t variant = 0;
  for (const std::string& text : all_strings("ab|", kSanitized ? 4 : 6)) {
    for (size_t end = 0; end <= text.size(); ++end) {
      const size_t latest = end < text.size() && text[end] == '|' ? end + 1 : end;
      for (size_t start = 1; start <= latest && !HasFailure(); ++start)
        expect_right_join(text, end, start, variant++);
    }
  }
}

TEST(Join, GivesTheBwtOfTheWholeForRandomCollectionsAlsoOnThreads) {
  for (uint64_t seed = 0; seed < (kSanitized ? 40 : 600) && !HasFailure(); ++seed) {
    std::mt19937_64 random(seed);
    const std::string unit = random_text(random, 1 + random() % 9, "ab|");
    const std::vector<Documents> sorts = {
        mutated_copies(random, 6, 80, seed % 3, "ACGTN"),
        Documents(2 + seed % 7, random_text(random, seed % 40, "ACGT")),
        {repeated(unit, 60) + random_text(random, 2, "ab|") + repeated(unit, seed % 50)},
        {random_text(random, 90, "ACGT"), "", "",
         random_text(random, 90, "abcdefghijklmnopqrstuvwxyz\xff")}};
    std::string text;
    for (const std::string& document : sorts[seed % sorts.size()]) text += document + "|";
    const size_t end = 1 + random() % (text.size() - 1);
    const size_t after_document = text.find('|', end);
    expect_right_join(text, end, end - random() % std::min<size_t>(end, 20), random());
    expect_right_join(text, after_document, after_document + 1, random());
  }
}

TEST(Join, CountsMoreRowsInOneRunThanACounterHolds) {
  const std::string text = std::string(100'000, 'a') + "b|" + repeated("aab|", 70'000) + "c";
  expect_right_join(text, 100'001, 100'002, 26);
  expect_right_join(text, 200'000, 199'000, 25);
}

TEST(Join, RefusesAGuestWhoseBwtIsNotThatOfItsText) {
  const std::string text = "ACGTTGCAAGGCTTAACCGT|GATTACAGATTACC";
  const std::string other = "ACGTTGCAAGGCTTAACCGT|CCGGTTGGCCTTGA";
  EXPECT_THROW(
      static_cast<void>(merge::join(part_of(text, 0, 20, 1), part_of(other, 21, other.size(), 0),
                                    readable(text, 21), {.parser = kShortPhrases})),
      FormatError);
}

TEST(Samples, RefuseABwtWhoseLfHasSeveralCycles) {
  // The cycle through rank 0 has 8 ranks, so 24 steps also end there.
  const std::string letters = "TCATG$ATACGCCTTGTACACGGA";
  const construct::Bwt bwt = construct::checked_bwt(letters.size(), "ACGT", [&](const auto& visit) {
    for (const char letter : letters) visit(std::string_view("$#ACGT").find(letter), 1);
  });
  const std::vector<construct::Landmark> landmarks = {{letters.size() - 1, 0}};
  EXPECT_THROW(static_cast<void>(merge::sample_by_walking({0, bwt, landmarks}, {}, std::nullopt)),
               FormatError);
  EXPECT_THROW(static_cast<void>(merge::sample_from_heads({0, bwt, landmarks}, {})), FormatError);
}

}  // namespace
}  // namespace runfold::test
