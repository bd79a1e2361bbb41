// CIGAR strings against all alignments, enumerated.

#include <gtest/gtest.h>

#include <algorithm>
#include <sstream>

#include "support/named_documents.hpp"
#include "support/samples.hpp"

namespace runfold::test {
namespace {

/// Adds each way to align the rest within the errors, with a letter for each column.
void enumerate_columns(std::string_view pattern, std::string_view text, int errors,
                       const std::string& columns, std::vector<std::string>& all) {
  if (errors < 0) return;
  if (pattern.empty() && text.empty()) all.push_back(columns);
  if (!pattern.empty() && !text.empty()) {
    enumerate_columns(pattern.substr(1), text.substr(1), errors - (pattern[0] == text[0] ? 0 : 1),
                      columns + 'M', all);
  }
  if (!pattern.empty()) enumerate_columns(pattern.substr(1), text, errors - 1, columns + 'I', all);
  if (!text.empty()) enumerate_columns(pattern, text.substr(1), errors - 1, columns + 'D', all);
}

/// Its gaps, and then its columns from the right, where M is the least.
std::pair<size_t, std::string> rank_of_columns(const std::string& columns) {
  size_t gaps = 0;
  std::string backwards;
  for (size_t i = columns.size(); i-- > 0;) {
    gaps += columns[i] != 'M' && (i == 0 || columns[i - 1] != columns[i]) ? 1 : 0;
    backwards += static_cast<char>(std::string_view("MID").find(columns[i]));
  }
  return {gaps, backwards};
}

std::string columns_of_cigar(const std::string& operations) {
  std::istringstream in(operations);
  std::string columns;
  char operation = 0;
  for (size_t count = 0; in >> count >> operation;) columns.append(count, operation);
  return columns;
}

TEST(Gaps, AreTheFewestAndAsFarLeftAsTheyGo) {
  std::mt19937_64 random(3);
  const std::string text = random_text(random, 400, "AAAC");
  const Index index = index_of_named({{"t", text}}, Content::kText);
  for (int round = 0; round < 300; ++round) {
    const std::string pattern = random_text(random, 6 + round % 7, "AAAC");
    const uint64_t begin = random() % 380;
    const std::string piece = text.substr(begin, pattern.size() + round % 5 - 2);
    std::vector<std::string> all;
    int errors = -1;
    while (all.empty()) enumerate_columns(pattern, piece, ++errors, "", all);
    const Alignment alignment{0, begin, begin + piece.size(), Strand::kForward,
                              static_cast<uint32_t>(errors)};
    EXPECT_EQ(
        columns_of_cigar(cigar(index, pattern, alignment, {alignment.errors + round % 2U, true})),
        std::ranges::min(all, {}, rank_of_columns))
        << pattern << ' ' << piece;
  }
}

TEST(Gaps, OfALongReadArePlacedAsWell) {
  std::mt19937_64 random(4);
  std::string text;
  std::string read;
  std::string expected;
  for (int i = 0; i < 150; ++i) {
    const std::string unique = random_text(random, 59, "ACGT") + "C";
    const bool deleted = i % 2 == 0;
    text += unique + std::string(deleted ? 42 : 40, 'T') + "G";
    read += unique + std::string(deleted ? 40 : 42, 'T') + "G";
    expected += std::string(60, 'M') + (deleted ? "DD" : "II") + std::string(41, 'M');
  }
  const Index index = index_of_named({{"g", text}}, Content::kSequences);
  EXPECT_EQ(
      columns_of_cigar(cigar(index, read, {0, 0, text.size(), Strand::kForward, 300}, {300, true})),
      expected);
}

}  // namespace
}  // namespace runfold::test
