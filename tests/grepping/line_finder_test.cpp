// Each way in which lines are found in a history, against a search of each line.

#include "grepping/line_finder.hpp"

#include <gtest/gtest.h>

#include <sstream>

#include "support/forgery.hpp"
#include "support/histories.hpp"
#include "support/scratch.hpp"

namespace runfold::test {
namespace {

/// Document, offset, lines before it and text.
using PlacedLines = std::vector<std::tuple<uint64_t, uint64_t, uint64_t, std::string>>;

/// Versions of `files` files in turn. Each moves a piece of the one before, and has some new bytes.
Documents edited_versions(size_t count, size_t files, size_t length) {
  std::mt19937_64 random(1);
  Documents versions;
  for (size_t i = 0; i < count; ++i) {
    std::string text = i < files ? random_text(random, length, "aabbcdefg\n") : versions[i - files];
    const size_t from = random() % text.size();
    const std::string piece = text.substr(from, random() % 300);
    text.erase(from, piece.size());
    text.insert(random() % (text.size() + 1), piece + random_text(random, i % 9, "ab\n"));
    versions.push_back(text);
  }
  return versions;
}

PlacedLines lines_holding(const Documents& documents, std::string_view pattern) {
  PlacedLines found;
  for (size_t document = 0; document < documents.size(); ++document) {
    std::istringstream in(documents[document]);
    std::string line;
    for (uint64_t offset = 0, number = 0; std::getline(in, line); offset += line.size() + 1) {
      if (line.find(pattern) != line.npos) found.emplace_back(document, offset, number, line);
      ++number;
    }
  }
  return found;
}

TEST(LineFinder, FindsTheSameLinesWithAnyThreadsMemoryAndTurnToTheIndex) {
  const Scratch scratch;
  const Documents documents = edited_versions(200, 3, 2000);
  build_history(scratch.path("x"), documents, 3, recipe_with({}));
  const Index index = Index::open(scratch.path("x"));
  const std::vector<std::string_view> patterns = {"aba"};
  const PlacedLines expected = lines_holding(documents, patterns[0]);
  for (const unsigned threads : {1, 3}) {
    for (const size_t memory : {0, 900, 1 << 20}) {
      for (const uint64_t scanned : {0, 3000, 20'000, 1 << 30}) {
        const GrepOptions options{.threads = threads};
        const grepping::LineMatcher matcher(index, patterns, options);
        const grepping::Scope scope(index, options);
        grepping::LineFinder finder(index, matcher, scope, options,
                                    {.text = true, .most_held_bytes = memory});
        finder.plan().locate_after(scanned);
        PlacedLines found;
        finder.run([&](const grepping::FoundLine& line) {
          found.emplace_back(line.document, line.start.bytes, line.start.lines, line.text);
          return grepping::LineFinder::Next::kLine;
        });
        EXPECT_TRUE(found == expected) << threads << ' ' << memory << ' ' << scanned;
      }
    }
  }
}

TEST(HitChanges, AreThoseOfCountingInEachVersionOnAnyThreads) {
  const Scratch scratch;
  const Documents documents = edited_versions(250, 2, 6000);
  build_history(scratch.path("x"), documents, 2, recipe_with({}));
  const Index index = Index::open(scratch.path("x"));
  for (const std::string_view pattern : {"a", "aa", "abab"}) {
    std::vector<HitChange> expected;
    uint64_t counts[2] = {};
    for (size_t i = 0; i < documents.size(); ++i) {
      const uint64_t before = std::exchange(counts[i % 2], 0);
      for (size_t at = 0; (at = documents[i].find(pattern, at)) != pattern.npos;) {
        ++counts[i % 2];
        at += pattern.size();
      }
      if (before != counts[i % 2])
        expected.push_back({i, "f" + std::to_string(i % 2), before, counts[i % 2]});
    }
    for (const unsigned threads : {1, 3}) {
      EXPECT_TRUE(hit_changes(index, {&pattern, 1}, {.threads = threads}) == expected);
      EXPECT_TRUE(hit_changes(index, {&pattern, 1}, {.regex = true, .threads = threads}) ==
                  expected);
    }
  }
}

TEST(ForgedHistory, IsRefusedByVerifyOrSafeToUse) {
  const Scratch scratch;
  const std::string path = scratch.path("x");
  build_history(path, edited_versions(9, 2, 400), 2, recipe_with({}));
  const std::string whole = read_file(path);
  const store::Reader reader(path, store::Access::kCopy);
  std::vector<size_t> places;
  for (size_t i = 0; i < reader.entries().size(); ++i) {
    const store::Entry& entry = reader.entries()[i];
    if (!std::string_view(entry.name.data()).starts_with("history.")) continue;
    places.push_back(whole.size() - (reader.entries().size() - i) * sizeof entry +
                     offsetof(store::Entry, size));
    for (size_t k = 0; entry.offset != 0 && k < std::min<size_t>(entry.size, 48); ++k)
      places.push_back(entry.offset + k);
  }
  std::mt19937_64 random(2);
  int refused = 0;
  for (int round = 0; round < 1500; ++round) {
    std::string file = whole;
    char& byte = file[places[random() % places.size()]];
    byte = static_cast<char>(byte ^ (1 << (random() % 8)));
    reseal(file);
    write_file(path, file);
    try {
      const Index index = Index::open(path);
      index.verify();
      static_cast<void>(all_answers(index));
    } catch (const FormatError&) {
      ++refused;
    }
  }
  EXPECT_GT(refused, 200);
}

}  // namespace
}  // namespace runfold::test
