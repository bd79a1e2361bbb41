#include "construct/suffix_sort.hpp"

#include <gtest/gtest.h>

#include "support/oracle.hpp"

namespace runfold::test {
namespace {

template <class Index, class Symbol>
std::vector<uint64_t> induced(const std::vector<uint32_t>& text, size_t alphabet_size) {
  const std::vector<Symbol> symbols(text.begin(), text.end());
  const auto order = construct::sort_suffixes<Index, Symbol>(symbols, alphabet_size);
  return {order.begin(), order.end()};
}

TEST(SuffixSort, SortsEveryShortText) {
  for (const std::string& letters : all_strings({"\0\1\2", 3}, 8)) {
    const std::vector<uint32_t> text(letters.begin(), letters.end());
    ASSERT_EQ((induced<int32_t, uint8_t>(text, 3)), suffix_array(text));
  }
}

TEST(SuffixSort, SortsAwkwardTextsAtEveryWidth) {
  for (const auto& [name, documents] : awkward_collections()) {
    const std::vector<uint32_t> text = joined(documents);
    const std::vector<uint64_t> right = suffix_array(text);
    EXPECT_TRUE((induced<int32_t, uint16_t>(text, 258)) == right) << name;
    EXPECT_TRUE((induced<int64_t, uint32_t>(text, 258)) == right) << name;
  }
}

}  // namespace
}  // namespace runfold::test
