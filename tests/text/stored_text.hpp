#pragma once

#include <cstdint>
#include <map>
#include <random>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "support/parse.hpp"
#include "text/text_builder.hpp"
#include "text/text_store.hpp"

/// What the tests of the text store share.
namespace runfold::text::test {

using runfold::test::all_bytes;
using runfold::test::Documents;
using runfold::test::random_text;

inline TextStore store_of(const Documents& documents, const TextStoreOptions& options = {},
                          const construct::ParserOptions& parsing = {}) {
  TextBuilder builder(options);
  builder.add(runfold::test::parse_of(documents, parsing), 0, true);
  return builder.text();
}

/// The buffer is exactly as long as the range, so that a sanitizer sees any write beyond it.
inline std::string extracted(const TextStore& text, uint64_t position, uint64_t count) {
  std::vector<char> out(count, '?');
  text.extract(position, out);
  return {out.begin(), out.end()};
}

/// Whether the store passes its tests and gives back each document, whole and in random parts.
inline bool spells(const TextStore& text, const Documents& documents) {
  text.check();
  store::audit(text);
  std::mt19937_64 random(1);
  uint64_t start = 0;
  for (const std::string& document : documents) {
    const uint64_t from = random() % (document.size() + 1);
    const uint64_t count = random() % (document.size() - from + 1);
    if (extracted(text, start, document.size()) != document ||
        extracted(text, start + from, count) != document.substr(from, count)) {
      return false;
    }
    start += document.size() + 1;
  }
  return text.length() == start;
}

/// Each revision is the one before with a deletion, an insertion and a substitution.
inline Documents revisions(size_t count, size_t size, std::string_view letters) {
  std::mt19937_64 random(count);
  Documents chain;
  for (std::string text = random_text(random, size, letters); chain.size() < count;) {
    chain.push_back(text);
    text.erase(random() % (size - 8), 8);
    const std::string added = random_text(random, 9, letters);
    text.insert(random() % text.size(), added, 0, 8);
    text[random() % size] = added.back();
  }
  return chain;
}

/// Calls `visit(name, field)` for every number and array inside `structure`.
template <class T, class Visit>
void for_each_field(T& structure, const std::string& name, const Visit& visit) {
  using Plain = std::remove_const_t<T>;
  if constexpr (std::is_same_v<Plain, uint64_t> || store::ArrayField<Plain>) {
    visit(name, structure);
  } else {
    Plain::fields(structure, [&](const char* inner, auto& field) {
      for_each_field(field, name + "." + inner, visit);
    });
  }
}

/// The bytes of every stored field, by its name in an index file.
using Sections = std::map<std::string, std::string>;

template <class T>
Sections sections_of(const T& structure, const std::string& prefix = "text") {
  Sections sections;
  for_each_field(structure, prefix, [&]<class Field>(const std::string& name, const Field& field) {
    if constexpr (std::is_same_v<Field, uint64_t>) {
      sections[name].assign(reinterpret_cast<const char*>(&field), sizeof field);
    } else {
      sections[name].assign(reinterpret_cast<const char*>(field.begin()),
                            reinterpret_cast<const char*>(field.end()));
    }
  });
  return sections;
}

inline uint64_t stored_bytes(const TextStore& text) {
  uint64_t total = 0;
  for (const auto& [name, bytes] : sections_of(text)) total += bytes.size();
  return total;
}

}  // namespace runfold::text::test
