#include <gtest/gtest.h>

#include <set>

#include "runfold/runfold.hpp"
#include "support/oracle.hpp"

namespace runfold::test {
namespace {

/// Definitions 2.1 and 3.1, word for word.
std::vector<Phrase> naive_parse(const std::string& text, bool at_phrase_ends) {
  std::vector<Phrase> phrases;
  std::vector<size_t> ends;
  for (size_t start = 0; start < text.size(); start += phrases.back().length + 1) {
    Phrase best;
    for (size_t source = 0; source < start; ++source) {
      for (size_t length = 1; source + length <= start && start + length <= text.size() &&
                              text[source + length - 1] == text[start + length - 1];
           ++length) {
        if (length > best.length &&
            (!at_phrase_ends || std::ranges::binary_search(ends, source + length))) {
          best = {source, length, std::nullopt};
        }
      }
    }
    if (start + best.length < text.size()) best.byte = text[start + best.length];
    phrases.push_back(best);
    ends.push_back(start + best.length + 1);
  }
  return phrases;
}

uint64_t naive_height(const std::vector<Phrase>& phrases) {
  std::vector<uint64_t> copies = {};
  for (const Phrase& phrase : phrases) {
    for (uint64_t i = 0; i < phrase.length; ++i) copies.push_back(copies[phrase.source + i] + 1);
    copies.push_back(1);
  }
  return copies.empty() ? 0 : std::ranges::max(copies);
}

std::string decoded(const std::vector<Phrase>& phrases) {
  std::string text;
  for (const Phrase& phrase : phrases) {
    text += text.substr(phrase.source, phrase.length);
    if (phrase.byte) text += *phrase.byte;
  }
  return text;
}

Measures measured(const Documents& documents) {
  Measurer measurer({.threads = 1});
  for (const std::string& document : documents) {
    measurer.begin_document("", "");
    measurer.append(document);
  }
  return measurer.finish();
}

TEST(Parsers, CutThePapersExample) {
  const auto pieces = [](const std::vector<Phrase>& phrases) {
    std::string text = decoded(phrases);
    size_t end = 0;
    for (const Phrase& phrase : phrases) text.insert((end += phrase.length + 2) - 1, "|");
    return text;
  };
  EXPECT_EQ(pieces(parse_lz77("alabar_a_la_alabarda$")), "a|l|ab|ar|_|a_|la_|alabard|a$|");
  EXPECT_EQ(pieces(parse_lzend("alabar_a_la_alabarda$")), "a|l|ab|ar|_|a_|la|_a|labard|a$|");
}

TEST(Parsers, EqualNaiveOnesOnTinyAndOnRandomTexts) {
  std::vector<std::string> texts = all_strings("ab", 9);
  std::mt19937_64 random(1);
  for (int round = 0; round < 60; ++round) {
    texts.emplace_back();
    for (const std::string& part : random_collection(random)) texts.back() += part.substr(0, 300);
  }
  texts.push_back(all_bytes() + all_bytes());
  texts.push_back(repeated("N", 1500) + "A" + repeated("N", 2500));
  for (const std::string& text : texts) {
    ASSERT_EQ(parse_lz77(text), naive_parse(text, false)) << text;
    ASSERT_EQ(parse_lzend(text), naive_parse(text, true)) << text;
  }
}

TEST(Parsers, DoubleTheirWayThroughALongRunOnThreads) {
  const std::string text = repeated("N", 1'100'000);
  for (const std::vector<Phrase>& phrases : {parse_lz77(text), parse_lzend(text)}) {
    EXPECT_LE(phrases.size(), 23U);
    EXPECT_TRUE(decoded(phrases) == text);
  }
}

TEST(Measures, EqualNaiveOnes) {
  std::mt19937_64 random(2);
  std::vector<Documents> collections;
  for (const std::string& text : all_strings("ab|", 4))
    collections.push_back(split_documents(text));
  for (int round = 0; round < 40; ++round) {
    collections.push_back(mutated_copies(random, 1 + round % 4, 60, 3, round % 2 ? "ab" : "abcd"));
  }
  for (const Documents& documents : collections) {
    std::string text;
    for (const std::string& document : documents) text += document + '|';
    text.pop_back();
    SCOPED_TRACE(text);
    const Measures measures = measured(documents);
    EXPECT_EQ(measures.length, text.size() + 1 - documents.size());
    EXPECT_EQ(measures.lz77, naive_parse(text, false).size());
    EXPECT_EQ(measures.lzend, naive_parse(text, true).size());
    EXPECT_EQ(measures.lz77_height, naive_height(naive_parse(text, false)));
    EXPECT_EQ(measures.lzend_height, naive_height(naive_parse(text, true)));
    std::pair<double, uint64_t> delta;
    for (size_t length = 1; length <= text.size(); ++length) {
      std::set<std::string> distinct;
      for (const std::string& document : documents) {
        for (size_t at = 0; at + length <= document.size(); ++at) {
          distinct.insert(document.substr(at, length));
        }
      }
      if (length == 1) {
        EXPECT_EQ(measures.sigma, distinct.size());
      }
      const double ratio = static_cast<double>(distinct.size()) / static_cast<double>(length);
      if (ratio > delta.first) delta = {ratio, length};
    }
    EXPECT_EQ(std::pair(measures.delta, measures.delta_length), delta);
  }
}

}  // namespace
}  // namespace runfold::test
