#include <gtest/gtest.h>

#include <filesystem>

#include "support/named_documents.hpp"

namespace runfold::test {
namespace {

using FileNames = std::vector<std::string>;

TEST(WrittenDocuments, AreFastaOrTheirOwnBytes) {
  const Index genomes = index_of_named({{"a", "ACgtA"}, {"empty", ""}}, Content::kSequences);
  const Index texts = index_of_named({{"a", "one"}, {"b", "two\n"}}, Content::kText);
  const std::vector<NamedRegion> regions = {{"part", {0, 1, 3}}};
  EXPECT_EQ(output_of([&](const Output& to) { write_collection(genomes, 2, to); }),
            ">a\nAC\ngt\nA\n>empty\n");
  EXPECT_EQ(output_of([&](const Output& to) { write_collection(texts, 2, to); }), "onetwo\n");
  EXPECT_EQ(output_of([&](const Output& to) { write_regions(genomes, regions, 0, to); }),
            ">part\nCg\n");
  EXPECT_EQ(output_of([&](const Output& to) { write_regions(texts, regions, 0, to); }), "ne");
}

TEST(WrittenDocuments, StartOnlyIfEveryRegionIsGood) {
  const Index index = index_of_named({{"a", "one"}}, Content::kText);
  for (const Region& bad : {Region{0, 2, 1}, Region{0, 0, 4}, Region{1, 0, 0}}) {
    const std::vector<NamedRegion> regions = {{"good", {0, 0, 3}}, {"bad", bad}};
    EXPECT_EQ(output_of([&](const Output& to) {
                EXPECT_THROW(write_regions(index, regions, 0, to), ArgumentError);
              }),
              "");
  }
}

TEST(Restoring, GivesFilesBackOnSeveralThreads) {
  const NamedTexts files = {{"/top", std::string(3 << 20, 'x')}, {"d/e", ""}, {"top", "second"}};
  const Scratch scratch;
  uint64_t restored = 0;
  std::string messages;
  Restorer restorer(index_of_named(files, Content::kText), scratch.path("out"),
                    {.threads = 3,
                     .on_progress = [&](uint64_t done, uint64_t /*total*/) { restored = done; },
                     .on_message = [&](std::string_view message) { messages += message; }});
  restorer.run();
  EXPECT_TRUE(read_file(scratch.path("out/top")) == files[0].second);
  EXPECT_EQ(std::filesystem::file_size(scratch.path("out/d/e")), 0U);
  EXPECT_EQ(read_file(scratch.path("out/top#2")), "second");
  EXPECT_TRUE(mentions(messages, "'top' goes to 'top#2'"));
  EXPECT_EQ(restored, (3U << 20) + 6);
  EXPECT_THROW(restorer.run(), ArgumentError);
}

TEST(Restoring, ChecksEveryPathBeforeItWrites) {
  const Index index = index_of_named({{"a", "new"}, {"../b", "new"}}, Content::kText);
  const Scratch scratch;
  const std::string folder = scratch.path("");
  write_file(scratch.path("b"), "old");
  EXPECT_THROW(Restorer(index, ""), ArgumentError);
  EXPECT_THROW(Restorer(index, folder, {.replace = true}).run(), Error);
  EXPECT_THROW(Restorer(index, folder, {.drop_parents = true}).run(), IoError);
  RestoreOptions options{.replace = true, .drop_parents = true, .index_path = scratch.path("b")};
  EXPECT_THROW(Restorer(index, folder, options).run(), IoError);
  EXPECT_EQ(scratch.names(), FileNames{"b"});
  options.index_path.clear();
  Restorer(index, folder, options).run();
  EXPECT_EQ(read_file(scratch.path("b")), "new");
}

TEST(Restoring, KeepsOnlyCompleteFilesWhenItIsStopped) {
  const Index index =
      index_of_named({{"a", "small"}, {"b", std::string(20 << 20, 'x')}}, Content::kText);
  const Scratch scratch;
  const auto stop = [](uint64_t done, uint64_t /*total*/) {
    if (done > 0) throw Error("stopped");
  };
  Restorer restorer(index, scratch.path(""), {.on_progress = stop});
  EXPECT_THROW(restorer.run(), Error);
  EXPECT_EQ(scratch.names(), FileNames{"a"});
}

TEST(Restoring, CreatesNoFileOnceItsScratchIsDiscarded) {
  const Scratch scratch;
  Restorer restorer(index_of_named({{"a", "text"}}, Content::kText), scratch.path(""));
  restorer.discard_scratch();
  EXPECT_THROW(restorer.run(), IoError);
  EXPECT_EQ(scratch.names(), FileNames{});
}

}  // namespace
}  // namespace runfold::test
