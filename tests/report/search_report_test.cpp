#include <gtest/gtest.h>

#include "support/named_documents.hpp"

namespace runfold::test {
namespace {

Index two_genomes() {
  return index_of_named({{"one", "TTGACCGATTACAGGCTAAGCC"}, {"two", "ggcttagcctgaatcggtcaa"}},
                        Content::kSequences);
}

PatternSource source_of_named(const NamedTexts& patterns) {
  PatternBatch batch;
  for (const auto& [name, pattern] : patterns) batch.add(name, pattern);
  return pattern_source(std::move(batch));
}

std::string hits_as(std::string_view format, const NamedTexts& reads, const QueryOptions& options) {
  return output_of([&](const Output& output) {
    write_hits(two_genomes(), source_of_named(reads), format, options, output);
  });
}

TEST(HitReports, ComeInEachFormat) {
  const NamedTexts reads = {{"r", "GATTACAGG"}, {"none", ""}};
  const QueryOptions options{.errors = 1, .edits = true};
  EXPECT_EQ(hits_as("bed", reads, options), "one\t6\t15\tr\t0\t+\ntwo\t7\t15\tr\t1\t-\n");
  EXPECT_EQ(hits_as("paf", reads, {}),
            "r\t9\t0\t9\t+\tone\t22\t6\t15\t9\t9\t255\ttp:A:P\tNM:i:0\tcg:Z:9M\n");
  EXPECT_EQ(
      hits_as("jsonl", reads, {}),
      R"({"document":"one","start":6,"end":15,"name":"r","errors":0,"strand":"+","cigar":"9M"})"
      "\n");
  EXPECT_EQ(hits_as("sam", reads, options),
            "@HD\tVN:1.6\tSO:unsorted\tGO:query\n@SQ\tSN:one\tLN:22\n@SQ\tSN:two\tLN:21\n"
            "@PG\tID:runfold\tPN:runfold\tVN:" +
                std::string(version()) +
                "\n"
                "r\t0\tone\t7\t255\t9M\t*\t0\t0\tGATTACAGG\t*\tNM:i:0\tNH:i:2\n"
                "r\t272\ttwo\t8\t255\t4M1I4M\t*\t0\t0\tCCTGTAATC\t*\tNM:i:1\tNH:i:2\n"
                "none\t4\t*\t0\t0\t*\t*\t0\t0\t*\t*\n");
}

TEST(HitReports, EqualAScanOnAnyNumberOfThreads) {
  std::string text;
  for (int i = 0; i < 3000; ++i) text += std::to_string(i * i);
  const Index index = index_of_named({{"a\tb", text}}, Content::kText);
  NamedTexts patterns;
  std::string expected;
  for (int i = 0; i < 200; ++i) {
    const std::string pattern = std::to_string(i % 70);
    patterns.emplace_back(pattern, pattern);
    for (size_t at = text.find(pattern); at != text.npos; at = text.find(pattern, at + 1)) {
      expected.append("a\\tb\t").append(std::to_string(at)).append("\t");
      expected.append(std::to_string(at + pattern.size())).append("\t" + pattern + "\t0\t.\n");
    }
  }
  const auto write = [&](const Output& output) {
    write_hits(index, source_of_named(patterns), "bed", {.sorted = true}, output);
  };
  for (const unsigned threads : {0, 1, 5}) EXPECT_TRUE(output_of(write, threads) == expected);
}

TEST(CountReports, SayHowManyPatternsWereCutAndAnswered) {
  const Index index = two_genomes();
  const NamedTexts patterns = {{"p", "GATT"}, {"empty", ""}, {"q", "GATTACA"}};
  const auto table = [&](auto write, const QueryOptions& options, uint64_t cut) {
    return output_of([&](Output output) {
      uint64_t answered = 0;
      output.on_progress = [&](uint64_t done, uint64_t /*total*/) { answered = done; };
      EXPECT_EQ(write(index, source_of_named(patterns), options, output), cut);
      EXPECT_EQ(answered, patterns.size());
    });
  };
  EXPECT_EQ(table(write_counts, {}, 0), "p\t2\nempty\t0\nq\t1\n");
  EXPECT_EQ(table(write_counts, {.max_hits = 1}, 1), "p\t1\nempty\t0\nq\t1\n");
  EXPECT_EQ(table(write_existence, {}, 0), "p\t1\nempty\t0\nq\t1\n");
  EXPECT_EQ(table(write_document_counts, {}, 0), "p\tone\t1\np\ttwo\t1\nq\tone\t1\n");
}

TEST(ReadReports, GiveMemsWithPlacesAndMatchingStatistics) {
  const Index index = two_genomes();
  const Scratch scratch;
  write_file(scratch.path("reads.fa"), ">r\nGATTCAN\n");
  const auto reads = [&] {
    return pattern_source(PatternReader(scratch.path("reads.fa"), index.content()));
  };
  EXPECT_EQ(output_of([&](const Output& to) { write_mems(index, reads(), {5}, 9, to); }),
            "r\t0\t6\t1\ttwo:-:9\n");
  EXPECT_EQ(output_of([&](const Output& to) {
              write_matching_statistics(index, reads(), Strands::kBoth, to);
            }),
            "r\t6,5,4,3,2,1,0\n");
}

TEST(SearchReports, WriteAllBeforeAFaultOnAnyNumberOfThreads) {
  const Index index = two_genomes();
  const NamedTexts patterns(3, {"fine", "GATTACAGG"});
  const auto write = [&](const Output& output) {
    const PatternSource failing = [source = source_of_named(patterns)](size_t most) {
      std::optional<PatternBatch> batch = source(most);
      if (!batch) throw InputError("cut off");
      return batch;
    };
    EXPECT_THROW(write_counts(index, failing, {.errors = 1}, output), InputError);
  };
  for (const unsigned threads : {1, 4}) {
    EXPECT_EQ(output_of(write, threads), "fine\t1\nfine\t1\nfine\t1\n");
  }
}

TEST(SearchReports, RefuseBadArgumentsAndPassOnTheErrorOfASink) {
  const Index index = two_genomes();
  const auto source = [] { return source_of_named({{"p", "A"}}); };
  const ByteSink failing = [](std::string_view /*bytes*/) { throw IoError("full"); };
  EXPECT_THROW(write_hits(index, source(), "bam", {}, {failing}), ArgumentError);
  EXPECT_THROW(write_hits(index, source(), "bed", {}, {}), ArgumentError);
  EXPECT_THROW(write_hits(index, {}, "bed", {}, {failing}), ArgumentError);
  EXPECT_THROW(write_hits(index, source(), "bed", {}, {failing, Output::kMostThreads + 1}),
               ArgumentError);
  for (const std::string_view format : hit_formats()) {
    EXPECT_THROW(write_hits(index, source(), format, {}, {failing, 2}), IoError) << format;
  }
}

TEST(GrepReports, ComeInEachForm) {
  const Index index =
      index_of_named({{"v1", "n=1\nm=0\n"}, {"v2", "other\n"}, {"v3", "n=2\nn=1"}}, Content::kText);
  const std::vector<std::string_view> patterns = {"n="};
  const auto report = [&](const GrepStyle& style) {
    return output_of([&](const Output& output) {
      EXPECT_TRUE(write_grep(index, patterns, {.after = 1}, style, output.sink));
    });
  };
  EXPECT_EQ(report({.separate_groups = true}), "v1:1:n=1\nv1-2-m=0\n--\nv3:1:n=2\nv3:2:n=1\n");
  EXPECT_EQ(report({GrepStyle::Form::kCounts}), "v1:1\nv2:0\nv3:2\n");
  EXPECT_EQ(report({GrepStyle::Form::kNames}), "v1\nv3\n");
  EXPECT_EQ(report({GrepStyle::Form::kDistinct}), "v1\tv3\tn=1\nv3\tv3\tn=2\n");
  EXPECT_EQ(distinct_lines(index, patterns, {.max_lines = 1}),
            (std::vector<DistinctLine>{{0, 0, "n=1"}, {2, 2, "n=2"}}));
}

}  // namespace
}  // namespace runfold::test
