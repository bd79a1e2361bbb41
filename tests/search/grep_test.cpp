// grep against a search of each line, where hits are so many that it scans the text.

#include <gtest/gtest.h>

#include <algorithm>
#include <sstream>

#include "support/recipes.hpp"

namespace runfold::test {
namespace {

using NumberedLines = std::vector<std::tuple<uint64_t, uint64_t, std::string>>;

NumberedLines lines_with(const Documents& documents, Index::Patterns patterns, uint64_t most) {
  NumberedLines found;
  for (size_t document = 0; document < documents.size(); ++document) {
    std::istringstream in(documents[document]);
    const size_t before = found.size();
    std::string line;
    for (uint64_t number = 1; found.size() - before < most && std::getline(in, line); ++number) {
      if (std::ranges::any_of(patterns, [&](auto one) { return line.find(one) != line.npos; })) {
        found.emplace_back(document, number, line);
      }
    }
  }
  return found;
}

TEST(Grep, FindsTheSameLinesByScanningAndThroughTheIndex) {
  std::mt19937_64 random(1);
  const std::string filler = random_text(random, 997, "cdefghij") + "\n";
  const std::string dense = random_text(random, 12'000, "aaaabbb\n");
  Documents documents = {"", dense, "b", dense + "ab"};
  documents.emplace_back();  // The scan ends inside this one, and leaves the rest to the index.
  for (int i = 0; i < 1500; ++i) documents.back().append(filler).append(i % 50 == 0 ? "xaab" : "");
  documents.push_back(dense);
  for (const Kind kind : {Kind::kMove, Kind::kLz77}) {
    BuildOptions options;
    options.kind = kind;
    const Index index = build_and_reopen(documents, recipe_with(options));
    for (const std::vector<std::string_view>& patterns :
         {std::vector<std::string_view>{"a"}, {"aa"}, {"bab", "aa", "aab", "x", "bbbbbbb"}}) {
      for (const uint64_t most : {uint64_t{2}, UINT64_MAX}) {
        NumberedLines found;
        grep(index, patterns, {.max_lines = most},
             [&](const Line& line) { found.emplace_back(line.document, line.number, line.text); });
        EXPECT_TRUE(found == lines_with(documents, patterns, most)) << patterns[0] << ' ' << most;
      }
    }
  }
}

}  // namespace
}  // namespace runfold::test
