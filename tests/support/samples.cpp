#include "support/samples.hpp"

#include <algorithm>
#include <utility>

namespace runfold::test {

std::string all_bytes() {
  std::string bytes;
  for (int byte = 0; byte < 256; ++byte) bytes.push_back(static_cast<char>(byte));
  return bytes;
}

std::string repeated(std::string_view unit, size_t times) {
  std::string text;
  for (size_t i = 0; i < times; ++i) text += unit;
  return text;
}

std::string random_text(std::mt19937_64& random, size_t length, std::string_view letters) {
  std::string text(length, '\0');
  for (char& letter : text) letter = letters[random() % letters.size()];
  return text;
}

Documents mutated_copies(std::mt19937_64& random, size_t copies, size_t length, size_t edits,
                         std::string_view letters) {
  Documents documents = {random_text(random, length, letters)};
  while (documents.size() < copies) {
    std::string copy = documents[random() % documents.size()];
    for (size_t edit = 0; edit < edits; ++edit) {
      const size_t position = random() % (copy.size() + 1);
      const size_t removed = random() % 3;
      const size_t added = random() % 3;
      const size_t times = random() % 8 == 0 ? 1 + random() % 40 : 1;
      copy.replace(position, removed, repeated(random_text(random, added, letters), times));
    }
    documents.push_back(copy);
  }
  return documents;
}

Documents random_collection(std::mt19937_64& random) {
  const std::string letters = random_text(random, 1 + random() % 6, all_bytes());
  const size_t copies = 1 + random() % 12;
  const size_t length = random() % 120;
  Documents documents = mutated_copies(random, copies, length, random() % 4, letters);
  for (std::string& document : documents) {
    const uint64_t twist = random() % 12;
    if (twist == 0) document.clear();
    if (twist == 1) document = repeated(document.substr(0, 1 + length % 7), random() % 40);
    if (twist == 2) document = random_text(random, random() % 60, letters);
  }
  return documents;
}

const std::vector<Sample>& awkward_collections() {
  static const std::vector<Sample> samples = [] {
    std::mt19937_64 random(1);
    std::string shorter = "a";
    std::string fibonacci = "ab";
    while (fibonacci.size() < 4000) fibonacci += std::exchange(shorter, fibonacci);
    Documents binary = mutated_copies(random, 6, 900, 5, all_bytes());
    binary.push_back(all_bytes());
    Documents tiny;
    for (int i = 0; i < 1500; ++i) tiny.push_back(random_text(random, i % 4, "ab"));
    Documents rare = mutated_copies(random, 3, 6000, 20, "ACGT");
    rare[0][3000] = 'x';
    rare[2][17] = 'x';
    return std::vector<Sample>{
        {"one empty document", {""}},
        {"only empty documents", {"", "", ""}},
        {"one byte", {"a"}},
        {"zero bytes", {std::string(3, '\0'), "", std::string(1, '\0') + "\x01\x02"}},
        {"empty among others", {"", "abracadabra", "", "cadabra", ""}},
        {"255 bytes", {all_bytes().substr(1), all_bytes().substr(100)}},
        {"all bytes", binary},
        {"runs longer than a block", {std::string(70000, 'N'), "AC" + std::string(40000, 'N')}},
        {"short periods", {repeated("ab", 900), repeated("abc", 500), repeated("abaabab", 300)}},
        {"Fibonacci word", {fibonacci}},
        {"equal documents", Documents(300, random_text(random, 70, "ACGT"))},
        {"many tiny documents", tiny},
        {"mutated copies", mutated_copies(random, 150, 300, 2, "ACGT")},
        {"a rare letter", rare},
        {"unrelated", {random_text(random, 3000, "abcdefghij"), random_text(random, 2000, "xyz")}},
    };
  }();
  return samples;
}

std::vector<std::string> all_strings(std::string_view letters, size_t max_length) {
  std::vector<std::string> strings = {""};
  for (size_t i = 0; strings[i].size() < max_length; ++i) {
    for (const char letter : letters) strings.push_back(strings[i] + letter);
  }
  return strings;
}

Documents split_documents(std::string_view text) {
  Documents documents(1);
  for (const char letter : text) {
    if (letter == '|') {
      documents.emplace_back();
    } else {
      documents.back().push_back(letter);
    }
  }
  return documents;
}

std::vector<std::string> present_and_absent_patterns(const Documents& documents, size_t pieces) {
  std::mt19937_64 random(documents.size());
  std::vector<std::string> patterns = {"x", std::string(1, '\0'), "\x01", "\xff"};
  const auto tail = [](const std::string& text, size_t length) {
    return text.substr(text.size() - std::min(text.size(), length));
  };
  patterns.push_back(documents.front());
  patterns.push_back(documents.front().substr(0, 5));
  patterns.push_back(tail(documents.back(), 5));
  patterns.push_back(documents.back() + documents.back() + "a");
  for (size_t i = 0; i < pieces; ++i) {
    const size_t number = random() % documents.size();
    const std::string& document = documents[number];
    const size_t length = 1 + random() % (i % 2 == 0 ? 6 : 120);
    std::string piece = document.substr(random() % (document.size() + 1), length);
    patterns.push_back(piece);
    if (piece.empty()) continue;
    const char other = document[random() % document.size()];
    piece[random() % piece.size()] = other;
    patterns.push_back(piece);
    if (i % 4 == 0 && number + 1 < documents.size()) {
      patterns.push_back(tail(document, length) + documents[number + 1].substr(0, length));
    }
  }
  std::erase(patterns, "");
  std::sort(patterns.begin(), patterns.end());
  patterns.erase(std::unique(patterns.begin(), patterns.end()), patterns.end());
  return patterns;
}

}  // namespace runfold::test
