#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <ostream>
#include <string_view>
#include <vector>

#include "runfold/hit.hpp"
#include "support/samples.hpp"

namespace runfold {

inline void PrintTo(const Hit& hit, std::ostream* out) {
  *out << hit.document << ':' << hit.offset << (hit.strand == Strand::kForward ? '+' : '-');
}

}  // namespace runfold

/// Naive answers, which share no code with the library.
namespace runfold::test {

/// The occurrences of a pattern, in order.
[[nodiscard]] inline std::vector<Hit> scan(const Documents& documents, std::string_view pattern,
                                           Strand strand = Strand::kForward) {
  std::vector<Hit> hits;
  for (size_t i = 0; i < documents.size(); ++i) {
    for (size_t at = documents[i].find(pattern); at != std::string::npos;
         at = documents[i].find(pattern, at + 1)) {
      hits.emplace_back(i, at, strand);
    }
  }
  return hits;
}

/// A circle, and the `more` letters that follow its end.
[[nodiscard]] inline std::string round_and_round(std::string circle, size_t more) {
  for (size_t i = 0; i < more && !circle.empty(); ++i) circle += circle[i];
  return circle;
}

/// The reverse complement of DNA in upper case.
[[nodiscard]] inline std::string other_strand(const std::string& pattern) {
  const std::string letters = "ACGTRYKMBVDH";
  const std::string partners = "TGCAYRMKVBHD";
  std::string result(pattern.rbegin(), pattern.rend());
  for (char& letter : result) {
    if (letters.find(letter) != std::string::npos) letter = partners[letters.find(letter)];
  }
  return result;
}

/// The documents as one text: 1 after each but the last, 0 after that, and each byte plus 2.
[[nodiscard]] inline std::vector<uint32_t> joined(const Documents& documents) {
  std::vector<uint32_t> text;
  for (const std::string& document : documents) {
    for (const char byte : document) text.push_back(static_cast<uint8_t>(byte) + 2);
    text.push_back(1);
  }
  text.back() = 0;
  return text;
}

/// By prefix doubling.
[[nodiscard]] inline std::vector<uint64_t> suffix_array(const std::vector<uint32_t>& text) {
  std::vector<uint64_t> order(text.size());
  std::iota(order.begin(), order.end(), 0);
  std::vector<uint64_t> ranks(text.begin(), text.end());
  std::vector<uint64_t> keys(text.size());
  for (size_t known = 1; known < text.size(); known *= 2) {
    for (size_t i = 0; i < text.size(); ++i) {
      keys[i] = (ranks[i] << 32) + (i + known < text.size() ? ranks[i + known] + 1 : 0);
    }
    std::stable_sort(order.begin(), order.end(),
                     [&](uint64_t a, uint64_t b) { return keys[a] < keys[b]; });
    uint64_t rank = 0;
    for (size_t i = 0; i < order.size(); ++i) {
      ranks[order[i]] = rank += i > 0 && keys[order[i]] != keys[order[i - 1]] ? 1 : 0;
    }
    if (rank + 1 == text.size()) break;
  }
  return order;
}

}  // namespace runfold::test
