// Steps over tables made from bare runs, which can be longer and more mixed than a test's text.

#include <gtest/gtest.h>

#include <random>

#include "compact/stepper.hpp"

namespace runfold::test {
namespace {

using SymbolRun = std::pair<construct::Symbol, uint64_t>;

/// The suffixes that are smaller than `symbol` followed by the suffix of this rank.
uint64_t naive_lf(const std::vector<SymbolRun>& bwt, construct::Symbol symbol, uint64_t rank) {
  uint64_t smaller = 0;
  uint64_t start = 0;
  for (const auto& [own, length] : bwt) {
    if (own < symbol) smaller += length;
    if (own == symbol && start < rank) smaller += std::min(length, rank - start);
    start += length;
  }
  return smaller;
}

/// Stretches of short runs, of runs of some hundreds and of runs up to a million. The symbols from
/// `frequent` on are seldom.
std::vector<SymbolRun> mixed_runs(std::mt19937_64& random, size_t letters, size_t frequent) {
  std::vector<SymbolRun> bwt = {{construct::kTerminator, 1}};
  for (int stretch = 0; stretch < 24; ++stretch) {
    const uint64_t longest = std::array<uint64_t, 4>{1, 40, 1100, 1'000'000}[random() % 4];
    const size_t choice = random() % 3 == 0 ? 2 : frequent;  // so that letters are missing for long
    for (int i = 0; i < (longest > 2000 ? 5 : 150); ++i) {
      const uint64_t symbol = random() % 40 == 0 ? 1 + random() % (letters + 1)
                                                 : construct::kFirstByte + random() % choice;
      bwt.emplace_back(symbol, 1 + random() % longest);
    }
  }
  return bwt;
}

template <class Stepper>
[[gnu::noinline]] void expect_right_steps(const Stepper& stepper, const compact::LineTable& table,
                                          const std::vector<SymbolRun>& bwt,
                                          std::mt19937_64& random, size_t letters) {
  uint64_t start = 0;
  for (const auto& [own, length] : bwt) {
    const uint64_t rank = start + (random() % 2 == 0 ? 0 : random() % length);
    start += length;
    const compact::LfStep step = stepper.lf(table.address_of(rank));
    ASSERT_EQ(step.symbol, own);
    compact::Address landed = step.next;
    for (int lines = 0; !stepper.settle(landed); ++lines) ASSERT_LT(lines, 16);
    ASSERT_EQ(landed, table.address_of(naive_lf(bwt, own, rank)));

    const auto symbol = static_cast<construct::Symbol>(construct::kFirstByte + random() % letters);
    const uint64_t end =
        std::min(rank + 1 + random() % (uint64_t{1} << random() % 22), table.starts.back());
    const std::pair right(naive_lf(bwt, symbol, rank), naive_lf(bwt, symbol, end));
    compact::Address first = table.address_of(rank);
    compact::Address last = table.address_of(end - 1);
    const unsigned key = stepper.key(symbol);
    const compact::StepResult result = key == Stepper::kNoKey
                                           ? stepper.step_rare(first, last, symbol)
                                           : stepper.template step<true>(first, last, key);
    ASSERT_EQ(result == compact::StepResult::kAbsent, right.first == right.second);
    if (right.first == right.second) continue;
    ASSERT_EQ(std::pair(table.rank_of(first), table.rank_of(last) + 1), right);
    ASSERT_EQ(result == compact::StepResult::kKept, symbol == own);
    if (symbol == own) continue;
    const uint64_t next = table.rank_of(stepper.next_run(table.address_of(rank), symbol));
    ASSERT_EQ(std::pair(naive_lf(bwt, symbol, next), naive_lf(bwt, symbol, next + 1)),
              std::pair(right.first, right.first + 1));
  }
}

TEST(CompactLines, StepAsLfDoesOnRunsFromOneToAMillion) {
  for (uint64_t seed = 0; seed < 12; ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937_64 random(seed);
    const bool is_dna = seed % 3 != 0;
    const std::string letters = is_dna ? "ACGTWY" : "abcdefghijklmnopqrst";
    const std::vector<SymbolRun> bwt =
        mixed_runs(random, letters.size(), is_dna ? 4 : letters.size());
    construct::Bwt::Builder builder(letters);
    for (const auto& [symbol, length] : bwt) builder.add(symbol, length);
    const construct::Bwt runs = std::move(builder).finish();
    const compact::LineTable table = compact::build_lines(runs, compact::choose_coding(runs));
    ASSERT_EQ(table.coding.has_own_alphabets(), !is_dna);
    // Long runs cost a line for each kLongestLine symbols, and spoil no others.
    EXPECT_LT(table.lines.size(),
              runs.length() / compact::kLongestLine + runs.run_count() / (is_dna ? 14 : 6));

    succinct::force_portable_kernels(seed % 2 == 0);
    compact::with_stepper(table, [&](const auto stepper) {
      expect_right_steps(stepper, table, bwt, random, letters.size());
    });
    succinct::force_portable_kernels(false);
  }
}

}  // namespace
}  // namespace runfold::test
