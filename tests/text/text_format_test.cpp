#include <gtest/gtest.h>

#include <algorithm>
#include <cstring>

#include "store/reader.hpp"
#include "store/writer.hpp"
#include "stored_text.hpp"
#include "support/scratch.hpp"

namespace runfold::text::test {
namespace {

/// A reader that follows docs/text-store.md and shares no code with the product.
class DocumentedReader {
 public:
  explicit DocumentedReader(Sections sections) : sections_(std::move(sections)) {
    const std::vector<uint64_t> sources = packed("text.sources");
    const std::vector<uint64_t> patches = positions("text.patches");
    const std::vector<uint64_t> codes = packed("text.codes");
    std::vector<uint64_t> starts = positions("text.starts");
    starts.push_back(number("text.length"));
    std::string space = sections_.at("text.bytes");
    for (const uint8_t byte : sections_.at("text.bases.packed")) {
      space += sections_.at("text.bases.quartets").substr(4 * byte, 4);
    }
    const uint64_t pools = space.size();
    std::vector<uint8_t> depths(pools);
    for (size_t i = 0, patch = 0; i < sources.size(); ++i) {
      const uint64_t source = sources[i] / 2;
      for (uint64_t at = starts[i]; at < starts[i + 1]; ++at) {
        const uint64_t address = (source - 256 + at) % (pools + starts.back());
        space += source < 256 ? static_cast<char>(source) : space.at(address);
        depths.push_back(source < 256 || address < pools ? 0 : depths.at(address) + 1);
        depth = std::max<uint64_t>(depth, depths.back());
        if (sources[i] % 2 == 1 && patch < patches.size() && patches[patch] == at) {
          space.back() = sections_.at("text.letters").at(codes[patch++]);
        }
      }
    }
    text = space.substr(pools);
  }

  std::string text;
  uint64_t depth = 0;

 private:
  static uint64_t bits(const std::string& bytes, uint64_t first, uint64_t count) {
    uint64_t value = 0;
    for (uint64_t i = 0; i < count; ++i) {
      value |= static_cast<uint64_t>((bytes.at((first + i) / 8) >> ((first + i) % 8)) & 1) << i;
    }
    return value;
  }

  [[nodiscard]] uint64_t number(const std::string& name) const {
    return bits(sections_.at(name), 0, 64);
  }

  [[nodiscard]] std::vector<uint64_t> packed(const std::string& name) const {
    std::vector<uint64_t> cells(number(name + ".size"));
    const uint64_t width = number(name + ".width");
    const std::string& words = sections_.at(name + ".words");
    for (size_t i = 0; i < cells.size(); ++i) cells[i] = bits(words, i * width, width);
    return cells;
  }

  [[nodiscard]] std::vector<uint64_t> positions(const std::string& name) const {
    std::vector<uint64_t> cells = packed(name + ".low");
    const std::vector<uint64_t> buckets = packed(name + ".buckets");
    const uint64_t width = number(name + ".low.width");
    for (uint64_t bucket = 0; bucket + 1 < buckets.size(); ++bucket) {
      for (uint64_t i = buckets[bucket]; i < buckets[bucket + 1]; ++i) cells[i] += bucket << width;
    }
    return cells;
  }

  Sections sections_;
};

/// Has runs, both pools, copies and patches.
Documents mixed_documents() {
  Documents documents = revisions(12, 400, "ACGT");
  documents.push_back("Some words that are not bases, " + std::string(50, 'N') + documents[3]);
  return documents;
}

template <class T>
void run_checks(const T& field) {
  if constexpr (std::is_class_v<T> && !store::ArrayField<T>) {
    T::fields(field, [](const char* /*name*/, const auto& inner) { run_checks(inner); });
    field.check();
  }
}

/// The store with these sections. Throws FormatError as loading and auditing a file would.
TextStore audited_store(const Sections& sections) {
  TextStore text;
  for_each_field(text, "text", [&]<class Field>(const std::string& name, Field& field) {
    const std::string& bytes = sections.at(name);
    if constexpr (std::is_same_v<Field, uint64_t>) {
      std::memcpy(&field, bytes.data(), sizeof field);
    } else {  // on the heap and of its exact size, for the sanitizers
      using Value = typename Field::Value;
      const auto cells = std::make_shared<std::vector<Value>>(bytes.size() / sizeof(Value));
      bytes.copy(reinterpret_cast<char*>(cells->data()), cells->size() * sizeof(Value));
      field = Field(std::shared_ptr<const Value>(cells, cells->data()), cells->size());
    }
  });
  run_checks(text);
  store::audit(text);
  return text;
}

void put_packed(Sections& sections, const std::string& name, uint64_t width,
                const std::vector<uint64_t>& cells) {
  succinct::PackedBuffer buffer(width);
  for (const uint64_t cell : cells) buffer.push_back(cell);
  const succinct::PackedArray array(std::move(buffer));
  for (const auto& [inner, bytes] : sections_of(array, name)) sections.at(inner) = bytes;
}

/// A text of 100 bytes and the pool "x", with a factor from each start and address.
Sections forged_factors(const std::vector<uint64_t>& starts, std::vector<uint64_t> addresses) {
  Sections sections = sections_of(store_of({std::string(99, 'a')}));
  for (size_t i = 0; i < starts.size(); ++i) {
    addresses[i] = 2 * (256 + (addresses[i] + 101 - starts[i]) % 101);
  }
  sections.at("text.bytes") = "x";
  sections.at("text.bases.packed") = "";
  put_packed(sections, "text.starts.low", 7, starts);
  put_packed(sections, "text.starts.buckets", 7, {0, starts.size()});
  put_packed(sections, "text.sources", 10, addresses);
  return sections;
}

TEST(TextFormat, IsWhatItsPageDescribes) {
  const Documents documents = mixed_documents();
  const DocumentedReader reader(sections_of(store_of(documents)));
  uint64_t start = 0;
  for (const std::string& document : documents) {
    EXPECT_EQ(reader.text.substr(start, document.size()), document);
    start += document.size() + 1;
  }
}

TEST(TextFormat, BoundsTheDepthOfALongChainAtASmallCost) {
  const Documents chain = revisions(1'500, 2'000, all_bytes());
  for (const uint64_t depth : {8, 32}) {
    const TextStore text = store_of(chain, {.depth = depth});
    EXPECT_TRUE(spells(text, chain));
    EXPECT_LE(DocumentedReader(sections_of(text)).depth, depth);
    EXPECT_LT(stored_bytes(text), 160 * chain.size()) << depth;
  }
}

TEST(TextFormat, SurvivesAnIndexFile) {
  const runfold::test::Scratch scratch;
  const std::string path = scratch.path("a");
  for (const Documents& documents : {Documents{}, mixed_documents()}) {
    store::Writer writer(path);
    writer.write("text", store_of(documents));
    writer.commit();
    for (const store::Access access : {store::Access::kCopy, store::Access::kMap}) {
      EXPECT_TRUE(spells(store::Reader(path, access).load<TextStore>("text"), documents));
    }
  }
}

TEST(TextFormat, AuditRefusesForgedFactors) {
  const std::vector<uint64_t> doubling = {0, 1, 2, 4, 8, 16, 32, 64};
  const auto forge = [&](const std::vector<uint64_t>& starts, uint64_t last_address) {
    return audited_store(forged_factors(starts, {0, 1, 1, 1, 1, 1, 1, last_address}));
  };
  EXPECT_EQ(extracted(forge(doubling, 29), 0, 100), std::string(100, 'x'));
  EXPECT_THROW(forge(doubling, 30), FormatError);  // overlaps itself
  EXPECT_THROW(forge(doubling, 65), FormatError);  // is its own source
  EXPECT_THROW(forge(doubling, 0), FormatError);   // leaves the pool
  EXPECT_THROW(forge({0, 1, 2, 4, 8, 32, 16, 64}, 1), FormatError);
  EXPECT_THROW(audited_store(forged_factors({99}, {0})), FormatError);
  EXPECT_THROW(audited_store(forged_factors({}, {})), FormatError);
}

TEST(TextFormat, CutsOffAForgedChainThatIsTooDeep) {
  std::vector<uint64_t> steps(100);  // each byte is a copy of the one before
  for (uint64_t i = 0; i < steps.size(); ++i) steps[i] = i;
  const TextStore text = audited_store(forged_factors(steps, steps));
  EXPECT_EQ(extracted(text, TextStore::kMaxDepth, 2), std::string("x\0", 2));
}

TEST(TextFormat, RefusesOrSafelyReadsEveryFlippedBit) {
  const Sections sound = sections_of(store_of(mixed_documents()));
  uint64_t refused = 0;
  uint64_t accepted = 0;
  for (const auto& [name, bytes] : sound) {
    Sections forged = sound;
    for (uint64_t bit = 0; bit < 8 * std::min<uint64_t>(bytes.size(), 200); ++bit) {
      forged[name] = bytes;
      forged[name][bit / 8] ^= static_cast<char>(1 << (bit % 8));
      try {
        const TextStore text = audited_store(forged);
        const uint64_t from = bit % text.length();
        std::string out(text.length() - from, '!');
        text.extract(from, out);
        ASSERT_EQ(out, extracted(text, from, out.size())) << name;  // so every byte was written
        ++accepted;
      } catch (const FormatError&) {
        ++refused;
      }
    }
  }
  EXPECT_GT(refused, 0U);
  EXPECT_GT(accepted, 0U);
}

}  // namespace
}  // namespace runfold::text::test
