#include <gtest/gtest.h>

#include <algorithm>
#include <array>

#include "stored_text.hpp"
#include "succinct/dispatch.hpp"

namespace runfold::text::test {
namespace {

/// Costs so low that a few bytes already make copies, runs and patches.
constexpr TextStoreOptions kEagerCosts{
    .depth = 2, .min_distance = 1, .factor_bits = 1, .patch_bits = 3};

/// New text, runs, periods and altered copies of earlier text, in a few documents.
Documents patchwork(std::mt19937_64& random, std::string_view letters) {
  std::string text = random_text(random, 1 + random() % 100, letters);
  for (uint64_t steps = random() % 60; steps > 0; --steps) {
    const uint64_t size = 1 + random() % 300;
    const uint64_t kind = random() % 8;
    if (kind == 0) {
      text += random_text(random, size, letters);
    } else if (kind == 1) {
      text.append(size, static_cast<char>(random()));
    } else {
      const uint64_t distance = 1 + random() % std::min<uint64_t>(text.size(), kind == 2 ? 9 : 999);
      for (uint64_t i = 0; i < size; ++i) {
        text += random() % 50 == 0 ? static_cast<char>(random()) : text[text.size() - distance];
      }
    }
  }
  Documents documents;
  for (uint64_t start = 0; start < text.size(); start += documents.back().size()) {
    documents.push_back(text.substr(start, random() % 2000));
  }
  return documents;
}

TEST(TextStore, HoldsNoDocumentsAndEmptyOnes) {
  EXPECT_TRUE(spells(store_of({}), {}));
  EXPECT_TRUE(spells(store_of({"", "", ""}), {"", "", ""}));
}

TEST(TextStore, ExtractsEveryRangeOfEveryTinyCollection) {
  uint64_t number = 0;
  for (const std::string& symbols : runfold::test::all_strings("ab|", 7)) {
    const Documents documents = runfold::test::split_documents(symbols);
    const TextStore text = store_of(
        documents, kEagerCosts, {.window = 1 + number++ % 2, .spacing = 1 + symbols.size() % 2});
    ASSERT_TRUE(spells(text, documents)) << symbols;
    uint64_t start = 0;
    for (const std::string& document : documents) {
      for (uint64_t from = 0; from < document.size(); ++from) {
        for (uint64_t count = 0; from + count <= document.size(); ++count) {
          ASSERT_EQ(extracted(text, start + from, count), document.substr(from, count));
        }
      }
      start += document.size() + 1;
    }
  }
}

TEST(TextStore, ExtractsPatchworkUnderAnyOptionsAndKernels) {
  for (uint64_t seed = 0; seed < 400; ++seed) {
    std::mt19937_64 random(seed);
    const Documents documents =
        patchwork(random, std::array<std::string, 3>{"ab", "ACGT", all_bytes()}[seed % 3]);
    const TextStoreOptions options{.depth = random() % 7,
                                   .min_distance = 1 + random() % 20,
                                   .factor_bits = static_cast<int64_t>(1 + random() % 50),
                                   .patch_bits = static_cast<int64_t>(1 + random() % 25)};
    const TextStore text =
        store_of(documents, options, {.window = 1 + random() % 10, .spacing = 1 + random() % 20});
    succinct::force_portable_kernels(seed % 2 == 0);
    EXPECT_TRUE(spells(text, documents)) << seed;
  }
  succinct::force_portable_kernels(false);
}

TEST(TextStore, KeepsAllByteValuesAsLiteralsRunsAndPatches) {
  std::mt19937_64 random(2);
  const std::string base = random_text(random, 600, all_bytes());
  Documents documents = {base};
  for (int byte = 0; byte < 256; ++byte) {
    documents.push_back(base + std::string(40, static_cast<char>(byte)));
    documents.back()[300] = static_cast<char>(byte);
  }
  EXPECT_TRUE(spells(store_of(documents), documents));
}

TEST(TextStore, StoresUnrelatedTextAtItsOwnSize) {
  std::mt19937_64 random(3);
  const Documents bytes = {random_text(random, 200'000, all_bytes())};
  const Documents bases = {random_text(random, 200'000, "ACGU")};
  EXPECT_TRUE(spells(store_of(bytes), bytes));
  EXPECT_TRUE(spells(store_of(bases), bases));
  EXPECT_LT(stored_bytes(store_of(bytes)), 202'000U);
  EXPECT_LT(stored_bytes(store_of(bases)), 52'000U);
}

TEST(TextStore, StoresRunsAndPeriodsInAlmostNoSpace) {
  std::mt19937_64 random(4);
  for (const size_t period : {1, 2, 3, 7, 64, 500}) {
    const std::string unit = random_text(random, period, all_bytes());
    Documents documents(1);
    while (documents[0].size() < 300'000) documents[0] += unit;
    const TextStore text = store_of(documents);
    EXPECT_TRUE(spells(text, documents)) << period;
    EXPECT_LT(stored_bytes(text), 2'500U) << period;
  }
}

TEST(TextStore, SharesTextAcrossManyTinyDocuments) {
  const Documents documents(20'000, "tiny");
  const TextStore text = store_of(documents);
  EXPECT_TRUE(spells(text, documents));
  EXPECT_LT(stored_bytes(text), 2'000U);
}

TEST(TextStore, StoresRevisionsAsWellInOneDocumentAsInMany) {
  const Documents chain = revisions(300, 3'000, all_bytes());
  Documents joined(1);
  for (const std::string& revision : chain) joined[0] += revision;
  const TextStore text = store_of(joined);
  EXPECT_TRUE(spells(text, joined));
  EXPECT_LT(stored_bytes(text), stored_bytes(store_of(chain)) * 5 / 4);
}

TEST(TextStore, DoesNotDependOnTheParsersThreadsOrBatches) {
  const Documents chain = revisions(50, 2'000, "ACGT");
  EXPECT_TRUE(sections_of(store_of(chain)) ==
              sections_of(store_of(chain, {}, {.batch = 4'096, .threads = 2})));
}

}  // namespace
}  // namespace runfold::text::test
