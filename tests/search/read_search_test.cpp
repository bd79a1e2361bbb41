// Matching statistics, MEMs and inexact search against their definitions.

#include <gtest/gtest.h>

#include <map>

#include "support/oracle.hpp"
#include "support/recipes.hpp"

namespace runfold {

inline void PrintTo(const Alignment& one, std::ostream* out) {
  *out << one.document << ':' << one.begin << '-' << one.end << '/' << one.errors;
}

namespace test {
namespace {

/// Related documents, as DNA or as text, and reads that are pieces of them with a few edits. Some
/// rounds have circles, and a tiny one among them.
struct ReadCase {
  static constexpr size_t kFirstCircularRound = 100;

  explicit ReadCase(size_t round, size_t copies, size_t length)
      : random(round),
        dna(round % 3 != 0),
        circular(dna && round >= kFirstCircularRound),
        strands(round % 11 < 2 ? Strands::kForward : Strands::kBoth) {
    documents = mutated_copies(random, copies, length, 3, round % 4 == 0 ? "AT" : "ACGTACGTACGTN");
    if (circular) documents.push_back(random_text(random, 1 + round % 7, "ACGT"));
    documents.emplace_back("");
    BuildOptions options;
    options.circular = circular;
    options.threads = 1;
    options.store_text = round % 13 > 1;
    options.kind = round % 2 == 0 ? Kind::kMove : all_kinds()[round / 2 % all_kinds().size()];
    options.content = dna ? Content::kSequences : Content::kText;
    if (dna) options.alphabet = Alphabet::kDna;
    index.emplace_back(build_and_reopen(documents, recipe_with(options)));
  }

  std::string read(size_t length, size_t edits, std::string_view letters) {
    const std::string& source = documents[random() % (documents.size() - 1)];
    std::string piece =
        unrolled(source, length).substr(random() % (source.size() + 1), length) + "A";
    for (size_t i = 0; i < edits; ++i) {
      piece.replace(random() % (piece.size() + 1), random() % 2,
                    random_text(random, random() % 2, letters));
    }
    return random() % 2 == 0 ? piece : other_strand(piece);
  }

  [[nodiscard]] bool two_strands() const { return dna && strands == Strands::kBoth; }

  /// A document with the letters that follow its end.
  [[nodiscard]] std::string unrolled(const std::string& document, size_t more) const {
    return circular ? round_and_round(document, more) : document;
  }

  [[nodiscard]] uint64_t occurrences(const std::string& piece) const {
    Documents texts;
    for (const std::string& document : documents)
      texts.push_back(unrolled(document, piece.size() - 1));
    return scan(texts, piece).size() +
           (two_strands() ? scan(texts, other_strand(piece)).size() : 0);
  }

  std::mt19937_64 random;
  bool dna;
  bool circular;
  Strands strands;
  Documents documents;
  std::vector<Index> index;
};

std::vector<size_t> rounds(size_t linear, size_t circular) {
  std::vector<size_t> all(linear + circular);
  std::iota(all.begin(), all.end(), 0);
  for (size_t i = 0; i < circular; ++i) all[linear + i] = ReadCase::kFirstCircularRound + i;
  return all;
}

TEST(ReadSearch, MatchingStatisticsAndMemsFollowTheirDefinitions) {
  for (const size_t round : rounds(42, 15)) {
    ReadCase sample(round, 5, 120);
    std::vector<std::string> reads = {"", "R", sample.documents[0],
                                      sample.documents[1] + sample.documents[2]};
    for (size_t i = 0; i < 8; ++i) reads.push_back(sample.read(90, i, "ACGTR"));
    const std::vector<std::string_view> views(reads.begin(), reads.end());
    const MemOptions options{std::array<uint64_t, 5>{1, 4, 10, 24, 31}[round % 5],
                             1 + round % 7 / 5 * 2, sample.strands};
    const auto statistics = matching_statistics(sample.index[0], views, sample.strands);
    const auto found = mems(sample.index[0], views, options);
    for (size_t i = 0; i < reads.size(); ++i) {
      const std::string& read = reads[i];
      const auto reach = [&](size_t begin, size_t end, uint64_t count) {
        end = std::max(begin, end);
        while (end < read.size() &&
               sample.occurrences(read.substr(begin, end + 1 - begin)) >= count)
          ++end;
        return end;
      };
      std::vector<uint64_t> lengths;
      std::vector<Mem> right;
      for (size_t begin = 0, end = 0, frequent_end = 0; begin < read.size(); ++begin) {
        lengths.push_back((end = reach(begin, end, 1)) - begin);
        const size_t before =
            std::exchange(frequent_end, reach(begin, frequent_end, options.min_count));
        if (frequent_end > before && frequent_end - begin >= options.min_length) {
          right.push_back(
              {begin, frequent_end, sample.occurrences(read.substr(begin, frequent_end - begin))});
        }
      }
      ASSERT_EQ(statistics[i], lengths) << round << ' ' << read;
      ASSERT_EQ(found[i], right) << round << ' ' << read;
    }
  }
}

TEST(ReadSearch, TandemRepeatsLongerThanTheCollectionsGiveEachMatch) {
  for (const std::string unit : {"A", "AT", "ACCTG"}) {
    std::string repeat;
    while (repeat.size() < 1500) repeat += unit;
    const Documents documents = {"GG" + repeat.substr(0, 150) + "CC",
                                 other_strand(repeat).substr(0, 150), repeat.substr(1, 170)};
    BuildOptions options;
    options.content = Content::kSequences;
    const Index index = build_and_reopen(documents, recipe_with(options));
    const std::string read = "GG" + repeat + "G" + repeat.substr(0, 400) + "CC";
    const auto count = [&](size_t begin, size_t end) {
      const std::string piece = read.substr(begin, end - begin);
      return scan(documents, piece).size() + scan(documents, other_strand(piece)).size();
    };
    for (const uint64_t min_count : {1, 2}) {
      std::vector<Mem> right;
      for (size_t begin = 0, end = 0; begin < read.size(); ++begin) {
        const size_t before = end = std::max(begin, end);
        while (end < read.size() && count(begin, end + 1) >= min_count) ++end;
        if (end > before) right.push_back({begin, end, count(begin, end)});
      }
      EXPECT_EQ(mems(index, std::array{std::string_view(read)}, {1, min_count})[0], right) << unit;
    }
  }
}

uint32_t naive_cost(char of_pattern, char of_text, bool iupac) {
  static const std::map<char, std::string> bases = {
      {'R', "AG"},  {'Y', "CT"},  {'S', "CG"},  {'W', "AT"},  {'K', "GT"},  {'M', "AC"},
      {'B', "CGT"}, {'D', "AGT"}, {'H', "ACT"}, {'V', "ACG"}, {'N', "ACGT"}};
  const bool stands_for = iupac && bases.contains(of_pattern) &&
                          bases.at(of_pattern).find(of_text) != std::string::npos;
  return of_pattern == of_text || stands_for ? 0 : 1;
}

/// Every piece of the text within the errors, by the table of edit distances from each start.
std::vector<Alignment> pieces_within(const std::string& text, const std::string& pattern,
                                     const AlignOptions& options) {
  const uint32_t gap = options.edits ? 1 : 99;
  std::vector<Alignment> all;
  for (size_t begin = 0; begin < text.size(); ++begin) {
    std::vector<uint32_t> column(pattern.size() + 1);
    for (size_t i = 0; i < column.size(); ++i) column[i] = i * gap;
    for (size_t end = begin; end < text.size() && std::ranges::min(column) <= options.errors;) {
      uint32_t corner = std::exchange(column[0], column[0] + gap);
      for (size_t i = 1; i < column.size(); ++i) {
        const uint32_t across = corner + naive_cost(pattern[i - 1], text[end], options.iupac);
        corner = std::exchange(column[i], std::min({across, column[i] + gap, column[i - 1] + gap}));
      }
      ++end;
      if (column.back() <= options.errors)
        all.push_back({0, begin, end, Strand::kForward, column.back()});
    }
  }
  return all;
}

std::vector<Alignment> naive_alignments(const ReadCase& sample, const std::string& pattern,
                                        const AlignOptions& options) {
  const auto rank = [&](const Alignment& one) {
    const auto length = static_cast<int64_t>(one.end - one.begin);
    return std::tuple(one.errors, std::abs(length - std::ssize(pattern)), length);
  };
  std::vector<Alignment> kept;
  for (size_t document = 0; document < sample.documents.size(); ++document) {
    for (size_t strand = 0; strand < (sample.two_strands() ? 2 : 1); ++strand) {
      // In a circle, the alignments are those of a turn that has enough letters on both sides.
      const std::string& text = sample.documents[document];
      const size_t turn =
          sample.circular
              ? text.size() * (2 * options.errors / std::max<size_t>(text.size(), 1) + 1)
              : 0;
      const auto all =
          pieces_within(sample.unrolled(text, turn + pattern.size() + 2 * options.errors),
                        strand == 0 ? pattern : other_strand(pattern), options);
      for (const Alignment& one : all) {
        if (one.begin >= turn && one.begin < turn + text.size() &&
            std::ranges::none_of(all, [&](const Alignment& other) {
              return (other.begin == one.begin || other.end == one.end) && rank(other) < rank(one);
            })) {
          kept.push_back({document, one.begin - turn, one.end - turn, static_cast<Strand>(strand),
                          one.errors});
        }
      }
    }
  }
  std::ranges::sort(kept, {}, [](const Alignment& one) {
    return std::tuple(one.document, one.begin, one.strand);
  });
  return kept;
}

uint32_t errors_along(const std::string& operations, std::string_view pattern,
                      std::string_view text, bool iupac) {
  std::istringstream in(operations);
  uint32_t errors = 0;
  char operation = 0;
  for (size_t count = 0; in >> count >> operation;) {
    for (; count > 0; --count) {
      errors += operation == 'M' ? naive_cost(pattern.at(0), text.at(0), iupac) : 1;
      pattern.remove_prefix(operation == 'D' ? 0 : 1);
      text.remove_prefix(operation == 'I' ? 0 : 1);
    }
  }
  return pattern.empty() && text.empty() ? errors : UINT32_MAX;
}

TEST(ReadSearch, AlignFindsWhatBruteForceDoes) {
  for (const size_t round : rounds(60, 30)) {
    const bool many = round % 6 == 2;  // enough to share contexts and to backtrack
    ReadCase sample(round, many ? 50 : 3, 70);
    const AlignOptions options{round % 5, round % 7 < 3, sample.dna && round % 4 < 2,
                               sample.strands};
    std::vector<std::string> patterns;
    for (const size_t length : {5, 9, 20, 68}) {
      patterns.push_back(
          sample.read(length, options.errors, options.iupac ? "ACRYSWKMBDHVN" : "ACGT"));
      patterns.back().resize(std::max(patterns.back().size(), options.errors + (many ? 4 : 1)),
                             'T');
    }
    const std::vector<std::string_view> views(patterns.begin(), patterns.end());
    size_t next = 0;
    align(sample.index[0], views, options, [&](size_t i, std::span<const Alignment> found) {
      ASSERT_EQ(i, next++);
      ASSERT_EQ(std::vector(found.begin(), found.end()),
                naive_alignments(sample, patterns[i], options))
          << round << ' ' << patterns[i];
      EXPECT_TRUE(std::is_sorted(found.begin(), found.end()));
      for (const Alignment& one : found.first(std::min<size_t>(found.size(), 10))) {
        EXPECT_EQ(
            errors_along(cigar(sample.index[0], patterns[i], one, options),
                         one.strand == Strand::kForward ? patterns[i] : other_strand(patterns[i]),
                         sample.unrolled(sample.documents[one.document], one.end)
                             .substr(one.begin, one.end - one.begin),
                         options.iupac),
            one.errors);
      }
    });
    EXPECT_EQ(next, patterns.size());
  }
}

/// Checks that a search for few hits gives true ones, and none worse than one that it leaves out.
void expect_best_hits(const ReadCase& sample, const std::string& pattern, AlignOptions options) {
  const std::vector<Alignment> all = naive_alignments(sample, pattern, options);
  const auto errors_of = [](std::span<const Alignment> alignments) {
    std::vector<uint32_t> errors;
    for (const Alignment& one : alignments) errors.push_back(one.errors);
    std::ranges::sort(errors);
    return errors;
  };
  for (const uint64_t most : {uint64_t{1}, uint64_t{40}, uint64_t{400}, UINT64_MAX}) {
    options.max_hits = most;
    std::vector<uint32_t> least = errors_of(all);
    least.resize(std::min<uint64_t>(most, all.size()));
    const uint64_t cut = align(sample.index[0], std::array{std::string_view(pattern)}, options,
                               [&](size_t /*pattern*/, std::span<const Alignment> found) {
                                 EXPECT_TRUE(std::ranges::includes(all, found)) << pattern;
                                 EXPECT_EQ(errors_of(found), least) << pattern << ' ' << most;
                               });
    EXPECT_EQ(cut, all.size() > most ? 1U : 0U) << pattern << ' ' << most;
  }
}

TEST(ReadSearch, FewHitsOfManyAreTheBest) {
  for (const size_t round : {2, 4, 5, 19, 101, 106}) {
    ReadCase sample(round, round >= 19 ? 60 : 300, 24);
    const AlignOptions options{round % 4, round % 2 == 1, true, sample.strands};
    for (const std::string& pattern :
         {sample.read(6, 1, "ACGT") + "ACG", sample.read(20, 2, "ACGT") + "TTT",
          std::string(18, 'N'), "NNNN" + sample.read(4, 0, "A") + "NNNNNTNN"}) {
      expect_best_hits(sample, pattern, options);
    }
  }
}

TEST(ReadSearch, EachDegenerateLetterMatchesItsBases) {
  BuildOptions options;
  options.content = Content::kSequences;
  const Index index = build_and_reopen({"ACGT"}, recipe_with(options));
  for (const char letter : std::string("RYSWKMBDHVN")) {
    std::vector<Alignment> right;
    for (uint64_t i = 0; i < 4; ++i) {
      if (naive_cost(letter, "ACGT"[i], true) == 0) right.push_back({0, i, i + 1});
    }
    for (const uint64_t most : {1, 4}) {
      const uint64_t cut = align(index, std::array{std::string_view(&letter, 1)},
                                 {.iupac = true, .strands = Strands::kForward, .max_hits = most},
                                 [&](size_t /*pattern*/, std::span<const Alignment> found) {
                                   EXPECT_EQ(found.size(), std::min<size_t>(most, right.size()))
                                       << letter;
                                   EXPECT_TRUE(std::ranges::includes(right, found)) << letter;
                                 });
      EXPECT_EQ(cut, most == 1 ? 1U : 0U);
    }
  }
}

TEST(ReadSearch, RefusesWhatMakesNoSense) {
  const Index index = build_and_reopen({"banana"}, recipe_with({}));
  const std::array<std::string_view, 1> patterns = {"nana"};
  const auto ignore = [](size_t /*pattern*/, std::span<const Alignment> /*found*/) {};
  EXPECT_THROW(align(index, patterns, {.errors = 4}, ignore), ArgumentError);
  EXPECT_THROW(align(index, patterns, {.iupac = true}, ignore), ArgumentError);
  EXPECT_THROW(static_cast<void>(mems(index, patterns, {.min_length = 0})), ArgumentError);
  EXPECT_EQ(most_errors(5), 4U);
  EXPECT_EQ(most_errors(150), 18U);
}

}  // namespace
}  // namespace test
}  // namespace runfold
