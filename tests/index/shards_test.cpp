#include <gtest/gtest.h>

#include <thread>

#include "indexing/available_memory.hpp"
#include "parallel/process_limits.hpp"
#include "support/oracle.hpp"
#include "support/recipes.hpp"
#include "support/scratch.hpp"

namespace runfold::test {
namespace {

void write_records(const std::string& path, const std::vector<std::string>& names,
                   const Documents& documents, size_t begin, size_t end, BuildOptions options) {
  options.content = Content::kSequences;
  Builder builder(path, options);
  for (size_t i = begin; i < end; ++i) builder.add(names[i], documents[i], std::to_string(i));
  builder.finish();
}

class Shards : public testing::Test {
 protected:
  void SetUp() override {
    documents[2] = "acgtRRRR";
    write_records(scratch.path("whole"), names, documents, 0, 9, {});
  }

  void expect_same_as_whole(const Index& index) {
    const Index whole = Index::open(scratch.path("whole"));
    index.verify();
    EXPECT_EQ(index.letters(), whole.letters());
    for (uint64_t i = 0; i < 9; ++i) {
      EXPECT_EQ(index.name(i), whole.name(i));
      EXPECT_EQ(index.find(whole.name(i)), i);
      EXPECT_EQ(index.original_name(i), names[i]);
      EXPECT_EQ(index.description(i), std::to_string(i));
      EXPECT_EQ(index.extract({i, 0, index.length(i)}), documents[i]);
    }
    const std::vector<std::string> patterns = present_and_absent_patterns(documents, 30);
    const std::vector<std::string_view> views(patterns.begin(), patterns.end());
    EXPECT_EQ(index.count(views), whole.count(views));
    EXPECT_EQ(matching_statistics(index, views), matching_statistics(whole, views));
    EXPECT_EQ(mems(index, views, {3, 1}), mems(whole, views, {3, 1}));
    EXPECT_EQ(mems(index, views, {3, 5}), mems(whole, views, {3, 5}));
    const auto aligned = [](const Index& one) {
      std::vector<Alignment> all;
      align(one, std::array<std::string_view, 1>{"ACGTNCA"}, {2, true, true},
            [&](size_t /*pattern*/, auto found) { all.assign(found.begin(), found.end()); });
      return all;
    };
    EXPECT_EQ(aligned(index), aligned(whole));
    for (const std::string& pattern : patterns) {
      EXPECT_EQ(collected(index.locate(pattern, {.sorted = true})),
                collected(whole.locate(pattern, {.sorted = true})));
    }
    Builder merged(scratch.path("merged"));
    merged.add(index);
    merged.finish();
    EXPECT_TRUE(read_file(scratch.path("merged")) == read_file(scratch.path("whole")));
  }

  Scratch scratch;
  std::mt19937_64 random{1};
  Documents documents = mutated_copies(random, 9, 200, 4, "ACGT");
  std::vector<std::string> names = {"a", "", "a", "b", "a#2", "", "a", "unnamed", "b"};
};

TEST_F(Shards, AppendedOnesAnswerAsOneIndexWhileOldReadersGoOn) {
  const std::string path = scratch.path("grown");
  write_records(path, names, documents, 0, 2, {});
  const Index old = Index::open(path);
  BuildOptions options;
  options.append = options.as_shard = true;
  write_records(path, names, documents, 2, 3, options);
  write_records(path, names, documents, 3, 9, options);
  EXPECT_EQ(Index::open(path).stats().shards, 3U);
  expect_same_as_whole(Index::open(path, {.map = true}));
  EXPECT_EQ(old.extract({1, 0, old.length(1)}), documents[1]);
  EXPECT_PRED2(mentions, message_of<ArgumentError>([&] { const Arrays arrays(Index::open(path)); }),
               "runfold merge");
}

TEST_F(Shards, LinkedOnesOfAnyKindsAnswerAsOneIndexAndMoveTogether) {
  namespace fs = std::filesystem;
  fs::create_directories(scratch.path("here/parts"));
  std::vector<fs::path> shards;
  for (const Kind kind : {Kind::kMove, Kind::kSr, Kind::kLzEnd}) {
    BuildOptions options;
    options.kind = kind;
    shards.emplace_back(scratch.path("here/parts/" + std::string(to_string(kind))));
    write_records(shards.back(), names, documents, 3 * shards.size() - 3, 3 * shards.size(),
                  options);
  }
  link_shards(scratch.path("here/parts/two"), std::span(shards).first(2));
  link_shards(scratch.path("here/all"),
              std::vector<fs::path>{scratch.path("here/parts/two"), shards[2]});
  EXPECT_THROW(link_shards(shards[0], std::vector<fs::path>{scratch.path("here/all")}),
               ArgumentError);
  fs::rename(scratch.path("here"), scratch.path("there"));
  const auto open = [&] { return Index::open(scratch.path("there/all")); };
  expect_same_as_whole(open());

  write_file(scratch.path("there/parts/sr"), read_file(scratch.path("there/parts/lzend")));
  EXPECT_PRED2(mentions, message_of<FormatError>(open), "parts/sr is not the file that was linked");
  fs::remove(scratch.path("there/parts/move"));
  EXPECT_PRED2(mentions, message_of<IoError>(open), "a shard is missing");
}

TEST_F(Shards, BuildersThatAppendOnSeveralThreadsLoseNothing) {
  BuildOptions options;
  options.append = true;
  {
    std::vector<std::jthread> adders;
    for (size_t i = 0; i < 4; ++i) {
      adders.emplace_back(
          [&, i] { write_records(scratch.path("whole"), names, documents, i, i + 1, options); });
    }
  }
  EXPECT_EQ(Index::open(scratch.path("whole")).document_count(), 13U);
}

TEST(AvailableMemory, IsTheLeastOfTheSystemsAndOfEachControlGroups) {
  const Scratch scratch;
  const auto put = [&](const std::string& path, const std::string& text) {
    std::filesystem::create_directories(std::filesystem::path(scratch.path(path)).parent_path());
    write_file(scratch.path(path), text);
    return indexing::available_memory(scratch.path(""));
  };
  EXPECT_EQ(put("proc/meminfo", "MemTotal: 99 kB\nMemAvailable:   50 kB\n"), 51200U);
  put("proc/self/cgroup", "4:memory:/old\n0::/job/step\n");
  EXPECT_EQ(put("sys/fs/cgroup/job/step/memory.max", "max\n"), 51200U);
  EXPECT_EQ(put("sys/fs/cgroup/job/memory.max", "9000\n"), 9000U);
  EXPECT_EQ(put("sys/fs/cgroup/job/memory.stat", "anon 1000\nfile 7000\n"), 8000U);
  EXPECT_EQ(put("sys/fs/cgroup/job/step/memory.high", "max\n"), 8000U);
  EXPECT_EQ(put("sys/fs/cgroup/job/memory.high", "5000\n"), 4000U);
  EXPECT_EQ(put("sys/fs/cgroup/memory/old/memory.limit_in_bytes", "700\n"), 700U);
}

TEST(CoreQuota, IsTheLeastOfTheControlGroupsRoundedUp) {
  const Scratch scratch;
  const auto put = [&](const std::string& path, const std::string& text) {
    std::filesystem::create_directories(std::filesystem::path(scratch.path(path)).parent_path());
    write_file(scratch.path(path), text);
    return parallel::core_quota(scratch.path(""));
  };
  EXPECT_EQ(put("proc/self/cgroup", "5:cpuset:/set\n4:cpu,cpuacct:/old\n0::/job/step\n"),
            std::nullopt);
  EXPECT_EQ(put("sys/fs/cgroup/job/step/cpu.max", "max 100000\n"), std::nullopt);
  EXPECT_EQ(put("sys/fs/cgroup/cpu.max", "800000 100000\n"), 8U);
  EXPECT_EQ(put("sys/fs/cgroup/job/cpu.max", "125000 50000\n"), 3U);
  put("sys/fs/cgroup/cpu/old/cpu.cfs_period_us", "100000\n");
  EXPECT_EQ(put("sys/fs/cgroup/cpu/old/cpu.cfs_quota_us", "-1\n"), 3U);
  EXPECT_EQ(put("sys/fs/cgroup/cpu/old/cpu.cfs_quota_us", "10000\n"), 1U);
}

TEST(MaxSize, GivesTheFastestKindThatFitsAsAFreshBuildWould) {
  std::mt19937_64 random(2);
  const Documents documents = mutated_copies(random, 30, 3000, 10, "ACGT");
  const Scratch scratch;
  BuildOptions options;
  std::vector<Kind> kinds;
  for (options.max_size = 1 << 30; kinds.empty() || kinds.back() != Kind::kLz77;) {
    build_file(scratch.path("fit"), documents, recipe_with(options));
    const Index index = Index::open(scratch.path("fit"));
    ASSERT_LE(index.stats().bytes, options.max_size);
    build_file(scratch.path("fresh"), documents, recipe_with(with_settings_of(index)));
    ASSERT_TRUE(read_file(scratch.path("fit")) == read_file(scratch.path("fresh")));
    if (kinds.empty() || kinds.back() != index.kind()) kinds.push_back(index.kind());
    options.max_size = index.stats().bytes - 1;
  }
  EXPECT_EQ(kinds, (std::vector{Kind::kMove, Kind::kCompact, Kind::kSr, Kind::kLz77}));
  options.max_size = 100;
  EXPECT_PRED2(mentions, message_of<InputError>([&] {
                 build_file(scratch.path("fit"), documents, recipe_with(options));
               }),
               "the smallest takes");
}

}  // namespace
}  // namespace runfold::test
