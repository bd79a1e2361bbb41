#include "construct/suffix_wave.hpp"

#include <gtest/gtest.h>

#include <map>
#include <set>

#include "support/parse.hpp"

namespace runfold::test {
namespace {

using construct::BucketOptions;
using construct::Parse;

constexpr int kVaries = -2;

/// The phrases that end with a suffix, its length, and the byte before it or kVaries.
using Endings = std::tuple<std::set<uint32_t>, uint64_t, int>;

std::vector<Endings> from_all_suffixes(const Parse& parse) {
  std::map<std::vector<int>, Endings> by_text;
  for (uint32_t id = 0; id < parse.phrase_count(); ++id) {
    std::vector<int> text;
    for (const char byte : parse.phrase(id)) text.push_back(static_cast<uint8_t>(byte));
    if (parse.closes[id]) text.push_back(-1);
    for (size_t i = 0; i + (parse.closes[id] ? 0 : parse.window) < text.size(); ++i) {
      auto& [ids, length, before] = by_text[{text.begin() + static_cast<ptrdiff_t>(i), text.end()}];
      const int byte = i == 0 ? kVaries : text[i - 1];
      before = ids.empty() || before == byte ? byte : kVaries;
      ids.insert(id);
      length = text.size() - i;
    }
  }
  std::vector<Endings> all;
  all.reserve(by_text.size());
  for (const auto& [text, endings] : by_text) all.push_back(endings);
  return all;
}

struct Waves {
  std::vector<Endings> suffixes;
  size_t largest_bucket = 0;
  size_t largest_wave = 0;
};

Waves from_waves(const Parse& parse, const BucketOptions& options,
                 uint64_t longest_short = construct::kLongestShortPhrase, unsigned threads = 1) {
  const std::string bytes = construct::distinct_bytes({parse.bytes.data(), parse.bytes.size()});
  const construct::Dictionary dictionary(parse, bytes, longest_short);
  const construct::SuffixBuckets buckets(dictionary, options);
  Waves found;
  for (construct::SuffixWave wave(buckets); wave.end() < buckets.count();) {
    wave.advance(threads);
    const size_t before_wave = found.suffixes.size();
    for (uint64_t bucket = wave.begin(); bucket < wave.end(); ++bucket) {
      const std::vector<construct::PhraseSuffix> sorted = wave.sorted(bucket);
      found.largest_bucket = std::max(found.largest_bucket, sorted.size());
      for (const construct::PhraseSuffix& suffix : sorted) {
        std::set<uint32_t> ids;
        for (uint32_t i = suffix.first; i < suffix.end; ++i) ids.insert(dictionary.parse_id(i));
        found.suffixes.emplace_back(
            ids, suffix.length,
            suffix.before == construct::PhraseSuffix::kMixed
                ? kVaries
                : static_cast<uint8_t>(bytes.at(suffix.before - construct::kFirstByte)));
      }
    }
    found.largest_wave = std::max(found.largest_wave, found.suffixes.size() - before_wave);
  }
  return found;
}

TEST(SuffixWaves, SortEveryTinyDictionary) {
  for (const std::string& text : all_strings("ab|", 7)) {
    const Parse parse =
        parse_of(split_documents(text), {.window = 1 + text.size() % 2, .spacing = 2});
    const std::vector<Endings> right = from_all_suffixes(parse);
    for (const uint64_t longest_short : {2, 8}) {
      ASSERT_EQ(from_waves(parse, {1, 1, 1}, longest_short).suffixes, right) << text;
    }
  }
}

TEST(SuffixWaves, DoNotDependOnBucketsOrThreads) {
  const std::string alphabets[] = {"a",
                                   "ab",
                                   "ACGT",
                                   "AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAC",
                                   "abcdefghijklmnopq",
                                   all_bytes().substr(1),
                                   all_bytes()};
  for (uint64_t seed = 0; seed < 210; ++seed) {
    std::mt19937_64 random(seed);
    const std::string& letters = alphabets[seed % 7];
    Documents documents = mutated_copies(random, 1 + random() % 8, random() % 300, 2, letters);
    documents.push_back(letters);
    documents.push_back(repeated(random_text(random, 1 + random() % 4, letters), random() % 60));
    const Parse parse = parse_of(documents, {1 + random() % 10, 1 + random() % 100});
    const BucketOptions options{1 + random() % 100, 1 + random() % 500, 1 + random() % 500,
                                seed % 2 == 0};
    ASSERT_EQ(from_waves(parse, options, random() % 400, 1 + seed % 3).suffixes,
              from_all_suffixes(parse))
        << seed;
  }
}

TEST(SuffixWaves, SortPhrasesOnBothSidesOfTheLongestShortLength) {
  Documents documents = {all_bytes()};
  for (const size_t length : {1020, 1021, 1022, 1023}) {
    const std::string periodic = repeated("NNNNA", 205).substr(0, length);
    documents.push_back(periodic + static_cast<char>('B' + length % 4));
    documents.push_back(periodic + static_cast<char>('a' + length % 4));
  }
  const Parse parse = parse_of(documents, {.spacing = UINT64_MAX});
  EXPECT_EQ(from_waves(parse, {}).suffixes, from_all_suffixes(parse));
}

TEST(SuffixWaves, StaySmallWhereMostSuffixesStartAlike) {
  for (const size_t gap : {300, 3000}) {
    std::mt19937_64 random(1);
    Documents documents;
    for (size_t i = 0; i < 60'000 / gap; ++i) {
      documents.push_back(repeated("NNNNA", gap / 5) + random_text(random, 12, "ACGT"));
    }
    const Waves waves = from_waves(parse_of(documents, {.spacing = UINT64_MAX}),
                                   {.bucket_size = 256, .least_wave = 1, .least_slice = 999});
    EXPECT_GT(waves.suffixes.size(), 55'000U);
    EXPECT_LT(waves.largest_bucket, 4 * 256U);
    EXPECT_LT(waves.largest_wave, waves.suffixes.size() / 4);
  }
}

}  // namespace
}  // namespace runfold::test
