#include <gtest/gtest.h>

#include "support/named_documents.hpp"

namespace runfold::test {
namespace {

TEST(EscapedNames, StayInOneColumnAndComeBack) {
  EXPECT_EQ(escape_name("a\tb\n\r\\"), "a\\tb\\n\\r\\\\");
  std::string every_byte;
  for (int byte = 0; byte < 256; ++byte) every_byte += static_cast<char>(byte);
  EXPECT_EQ(unescape_name(escape_name(every_byte)), every_byte);
  EXPECT_EQ(unescape_name("a\\b\\"), "a\\b\\");
}

TEST(Quantities, ReadAsWords) {
  EXPECT_EQ(counted(1, "run") + ", " + counted(0, "run"), "1 run, 0 runs");
  EXPECT_EQ(readable_size(999) + ", " + readable_size(999'999), "999 B, 1.0 MB");
}

TEST(IndexReports, DescribeTheDocuments) {
  const Index index = index_of_named({{"<a>", "abc"}, {"b\n", ""}}, Content::kText);
  EXPECT_EQ(output_of([&](const Output& to) { write_document_list(index, to.sink); }),
            "<a>\t3\nb\\n\t0\n");
  EXPECT_TRUE(mentions(stats_as_json(index.stats()), "\n  \"documents\": 2,\n  \"length\": 3,\n"));
  EXPECT_TRUE(mentions(stats_as_table(index.stats()), "\nlength" + std::string(38, ' ') + "3\n"));
  const std::string page = stats_as_html(index, "x&y");
  EXPECT_TRUE(mentions(page, "<h1>x&#38;y</h1>") && mentions(page, "<th>&#60;a&#62;</th>"));

  const Measures measures{.lzend = 4, .delta = 2.5};
  EXPECT_TRUE(mentions(measures_as_table(measures), "\nlzend\t4\ndelta\t2.5\n"));
  EXPECT_TRUE(mentions(measures_as_json(measures), "\n  \"lzend\": 4,\n  \"delta\": 2.5,\n"));
}

TEST(IndexReports, GiveTheArraysOfBanana) {
  const Arrays arrays(index_of_named({{"a", "banana"}}, Content::kText, /*with_tree=*/true));
  const auto suffixes = [&](uint64_t begin, uint64_t end) {
    return output_of([&](const Output& to) { write_cells(arrays, Array::kSa, begin, end, to); });
  };
  EXPECT_EQ(suffixes(1, 5), "5\n3\n1\n0\n");
  EXPECT_THROW(suffixes(0, 8), ArgumentError);
  EXPECT_THROW(suffixes(2, 1), ArgumentError);
  EXPECT_EQ(output_of([&](const Output& to) { write_bwt_letters(arrays, 0, 7, to); }),
            "a\nn\nn\nb\n$\na\na\n");
}

TEST(IndexReports, ListRepeatsAndMums) {
  const Index index =
      index_of_named({{"a", "1word2"}, {"b", "word3"}}, Content::kText, /*with_tree=*/true);
  const SuffixTree tree(index);
  const std::string both = "a\t1\t5\t1\t2\nb\t0\t4\t1\t2\n";
  EXPECT_EQ(output_of([&](const Output& to) { write_repeats(index, tree, {2}, 9, to.sink); }),
            both);
  EXPECT_EQ(output_of([&](const Output& to) { write_mums(index, tree, {2}, 2, 9, to.sink); }),
            both);
}

}  // namespace
}  // namespace runfold::test
