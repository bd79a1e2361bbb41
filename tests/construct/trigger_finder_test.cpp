#include "construct/trigger_finder.hpp"

#include <gtest/gtest.h>

#include "support/samples.hpp"

namespace runfold::test {
namespace {

bool is_trigger_by_definition(std::string_view window, uint64_t spacing) {
  uint64_t hash = 0;
  for (size_t i = 0; i < window.size(); ++i) {
    const uint64_t factor = i < 8 ? 0x9e3779b97f4a7c15 : 0xd6e8feb86659fd93;
    hash += (uint64_t{static_cast<uint8_t>(window[i])} << 8 * (i % 8)) * factor;
  }
  for (size_t period = 1; period <= 4 && 2 * period <= window.size(); ++period) {
    if (window.starts_with(window.substr(period))) return false;
  }
  return hash <= UINT64_MAX / spacing;
}

TEST(TriggerFinder, FindsWhatTheHashOfEachWindowSays) {
  std::mt19937_64 random(1);
  const std::string text = random_text(random, 30'000, all_bytes()) +
                           random_text(random, 3000, "ACGT") + random_text(random, 3000, "aaaab") +
                           repeated("abc", 30) + repeated("abcd", 30) + repeated("abcde", 50);
  for (size_t window = 1; window <= 16; ++window) {
    for (const uint64_t spacing : {1, 2, 64, 5000}) {
      const size_t from = random() % 70;
      const size_t to = text.size() - construct::TriggerFinder::kReach - random() % 70;
      std::vector<size_t> right;
      for (size_t i = from; i < to; ++i) {
        if (is_trigger_by_definition({&text[i], window}, spacing)) right.push_back(i);
      }
      std::vector<size_t> found;
      construct::TriggerFinder(window, spacing).for_each(text.data(), from, to, [&](size_t start) {
        found.push_back(start);
      });
      ASSERT_EQ(found, right) << window << ' ' << spacing;
    }
  }
}

}  // namespace
}  // namespace runfold::test
