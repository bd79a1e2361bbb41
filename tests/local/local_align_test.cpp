// Local alignment against Smith-Waterman, and every CIGAR against the text.

#include <gtest/gtest.h>

#include <map>

#include "local/smith_waterman.hpp"
#include "support/recipes.hpp"
#include "support/scratch.hpp"

namespace runfold::test {
namespace {

class LocalAlign : public testing::Test {
 protected:
  std::string dna(size_t length) { return random_text(random_, length, "ACGT"); }
  size_t below(size_t bound) { return random_() % bound; }
  std::string on_either_strand(const std::string& text) {
    return below(2) == 0 ? text : other_strand(text);
  }

  /// With substitutions, and gaps of up to `longest` letters.
  std::string mutated(std::string text, size_t changes, size_t longest = 4) {
    for (size_t i = 0; i < changes; ++i) {
      const size_t kind = below(5);
      const size_t length = 1 + below(longest);
      const std::string fresh = dna(kind == 0 ? 0 : kind == 1 ? length : 1);
      text.replace(below(text.size()), kind == 0 ? length : kind == 1 ? 0 : 1, fresh);
    }
    return text;
  }

  /// Draws in an order that is the same with every compiler.
  std::string between_random(const std::string& text, size_t most) {
    const std::string end = dna(below(most));
    return dna(below(most)) + text + end;
  }

  static std::string with_mismatches(std::string text, std::initializer_list<size_t> positions) {
    for (const size_t at : positions) text[at] = text[at] == 'A' ? 'C' : 'A';
    return text;
  }

  /// Each document is a group.
  void build(const Documents& documents, BuildOptions options = {}) {
    options.threads = 1;
    options.content = Content::kSequences;
    options.alphabet = Alphabet::kDna;
    index_.clear();
    index_.push_back(build_and_reopen(documents, recipe_with(options)));
  }

  /// Checks every alignment against the text.
  std::vector<LocalResult> results(const std::vector<std::string>& queries,
                                   const LocalOptions& options = {}, bool mates = false) {
    std::vector<LocalResult> all;
    const std::vector<std::string_view> views(queries.begin(), queries.end());
    const auto keep = [&](size_t query, const LocalResult& result) {
      EXPECT_EQ(query, all.size());
      all.push_back(result);
      for (const LocalAlignment& one : result.alignments) {
        EXPECT_LT(one.region.begin, index_[0].length(one.region.document));
        EXPECT_EQ(fault_of(one, queries[query], index_[0].extract(one.region), options.scores), "")
            << one.cigar << ' ' << queries[query];
      }
    };
    (mates ? align_mates : align_locally)(index_[0], views, options, keep);
    EXPECT_EQ(all.size(), queries.size());
    return all;
  }

  std::vector<LocalAlignment> alignments(const std::string& query,
                                         const LocalOptions& options = {}) {
    return results({query}, options).at(0).alignments;
  }

  std::mt19937_64 random_{7};
  std::vector<Index> index_;
};

TEST_F(LocalAlign, TheBestScoreIsThatOfSmithWatermanOnEveryKind) {
  const std::vector<Scores> schemes = {{}, {}, {2, 3, 5, 2}, {1, 2, 2, 1}, {3, 9, 0, 5}};
  for (size_t round = 0; round < (kSanitized ? 2 : all_kinds().size()); ++round) {
    const std::string ancestor = dna(200) + repeated(dna(1 + round % 3), 9) + dna(200);
    Documents documents = {""};
    for (size_t i = 0; i < 4; ++i) documents.push_back(on_either_strand(mutated(ancestor, 8)));
    documents[1].replace(100, 3, "NNN");
    BuildOptions options;
    options.kind = all_kinds()[round % all_kinds().size()];
    build(documents, options);
    std::vector<std::string> queries;
    for (size_t i = 0; i < 12; ++i) {
      const size_t length = 100 + below(i < 10 ? 60 : 280);
      queries.push_back(dna(below(2) * below(30)) +
                        mutated(ancestor.substr(below(400 - length), length), i % 4, 9) +
                        dna(below(2) * below(30)));
    }
    queries[3][50] = 'N';
    const Scores& scores = schemes[round % schemes.size()];
    const std::vector<LocalResult> found = results(queries, {.scores = scores});
    for (size_t i = 0; i < queries.size(); ++i) {
      int64_t best = 0;
      for (const std::string& text : documents)
        best = std::max(best, best_score_on_either_strand(queries[i], text, scores));
      ASSERT_EQ(found[i].alignments.size(), 1) << queries[i];
      EXPECT_EQ(found[i].alignments[0].score, best) << round << ' ' << found[i].alignments[0].cigar;
    }
  }
}

TEST_F(LocalAlign, EveryCopyOfAGeneHasTheScoreOfSmithWaterman) {
  for (size_t round = 0; round < 4; ++round) {
    const std::string gene = dna(700);
    Documents documents;
    for (size_t i = 0; i < 8; ++i) {
      const std::string copy = mutated(gene, 5 * i, i == 3 ? 40 : 4);
      documents.push_back(on_either_strand(between_random(copy, 200)));
    }
    const std::string inserted = dna(150);
    documents.push_back(dna(50) + gene.substr(0, 300) + inserted + gene.substr(300));
    build(documents);
    const std::vector<LocalAlignment> found =
        alignments(gene, {.goal = LocalGoal::kAll, .min_identity = 50});
    ASSERT_EQ(found.size(), documents.size()) << round;
    EXPECT_TRUE(std::ranges::is_sorted(found, std::greater<>(), &LocalAlignment::score));
    for (const LocalAlignment& one : found) {
      EXPECT_EQ(one.score, best_score_on_either_strand(gene, documents[one.region.document], {}))
          << round << ' ' << one.cigar;
      EXPECT_EQ(one.role, &one == found.data() ? LocalRole::kPrimary : LocalRole::kSecondary);
    }
  }
}

TEST_F(LocalAlign, ACopyWithOneMatchOf28LettersIsFoundBesideAPerfectOne) {
  const std::string gene = dna(400);
  Documents documents = {gene};
  for (size_t begin = 0; begin + 28 <= gene.size(); begin += 31) {
    std::string copy = gene;
    for (size_t at = 0; at < gene.size(); ++at) {
      if ((at < begin && (begin - at) % 12 == 1) ||
          (at >= begin + 28 && (at - begin - 28) % 12 == 0))
        copy = with_mismatches(copy, {at});
    }
    documents.push_back(on_either_strand(dna(20) + copy + dna(20)));
  }
  build(documents);
  EXPECT_EQ(alignments(gene, {.goal = LocalGoal::kAll, .min_coverage = 90}).size(),
            documents.size());
}

TEST_F(LocalAlign, ThirtyLettersAreFoundWithAMismatchAnywhere) {
  const std::string text = dna(500);
  build({text});
  for (size_t at = 0; at < 30; ++at) {
    const std::vector<LocalAlignment> found =
        alignments(with_mismatches(text.substr(99, 30), {at}));
    ASSERT_EQ(found.size(), 1) << at;
    EXPECT_EQ(found[0].region.begin - found[0].query_begin, 99);
  }
  const std::vector<LocalResult> none = results({"", "ACGTAC", std::string(40, 'N'), dna(40)});
  for (size_t i = 0; i < none.size(); ++i) {
    EXPECT_TRUE(none[i].alignments.empty());
    EXPECT_EQ(none[i].too_short, i < 2);
  }
}

TEST_F(LocalAlign, ALongNoisyReadHasNearlyTheScoreOfSmithWaterman) {
  const std::string genome = dna(2600);
  build({genome});
  for (size_t round = 0; round < 2; ++round) {
    const std::string read = on_either_strand(mutated(genome.substr(200, 2000), 170, 2));
    const std::vector<LocalAlignment> found = alignments(read);
    ASSERT_EQ(found.size(), 1);
    const int64_t best = best_score_on_either_strand(read, genome, {});
    EXPECT_LE(found[0].score, best);
    EXPECT_GE(found[0].score, best - 2);
    EXPECT_EQ(found[0].quality, 60);
  }
}

TEST_F(LocalAlign, AWholeCopyOfAPlasmidBeatsCloserPartsOfIt) {
  const std::string plasmid = dna(12'000);
  Documents documents;
  for (size_t i = 0; i < 20; ++i) documents.push_back(plasmid.substr(150 * i, 9000));
  std::string whole = plasmid;
  for (size_t at = 50; at < whole.size(); at += 100) whole = with_mismatches(whole, {at});
  documents.push_back(whole);
  build(documents);
  EXPECT_EQ(alignments(plasmid).at(0).score, 12'000 - 120 * 5);
}

TEST_F(LocalAlign, ACopyOfARepeatNeedsOnlyOneSeed) {
  const std::string element = dna(300);
  std::string worn = element;
  for (size_t at = 40; at < 290; at += 12) worn = with_mismatches(worn, {at});
  std::string genome = worn;
  for (size_t i = 0; i < 30; ++i) genome += dna(200) + element;
  build({genome});
  EXPECT_EQ(alignments(element, {.goal = LocalGoal::kAll}).size(), 31);
}

TEST_F(LocalAlign, CountsAllelesOverBothStrandsAndShowsWhatRunsOffAContig) {
  const std::string gene = dna(300);
  const std::string variant = with_mismatches(gene, {150});
  build({dna(40) + variant + dna(40), dna(40) + gene + dna(500) + other_strand(gene),
         other_strand(gene) + dna(9), dna(30) + gene.substr(0, 200),
         dna(30) + gene.substr(0, 100)});
  const std::vector<LocalAlignment> found = alignments(gene, {.goal = LocalGoal::kAlleles});
  std::vector<std::array<uint64_t, 5>> rows;
  rows.reserve(found.size());
  for (const LocalAlignment& one : found)
    rows.push_back({one.region.document, one.score, one.copies, one.groups, one.overhang});
  EXPECT_EQ(rows, (decltype(rows){{1, 300, 3, 2, 0}, {0, 295, 1, 1, 0}, {3, 200, 1, 1, 100}}));
  EXPECT_EQ(alignments(gene, {.goal = LocalGoal::kAll}).size(), 5);
  EXPECT_EQ(alignments(gene, {.goal = LocalGoal::kAll, .min_coverage = 30}).size(), 6);
  EXPECT_EQ(alignments(gene, {.goal = LocalGoal::kAll, .min_identity = 99.9}).size(), 4);
}

TEST_F(LocalAlign, QualityCountsLociInOneGenomeAndNotGenomes) {
  const std::string unique = dna(100);
  const std::string twice = dna(100);
  const std::string similar = dna(100);
  const std::string rarely_twice = dna(100);
  const std::string genome = unique + dna(50) + twice + dna(50) + similar + dna(50) +
                             other_strand(twice) + with_mismatches(similar, {40}) + rarely_twice;
  Documents documents(100, genome);
  documents.back() += dna(50) + rarely_twice;
  build(documents);
  for (const auto& [read, quality] :
       std::map<std::string, int>{{unique, 60}, {twice, 0}, {similar, 20}, {rarely_twice, 20}}) {
    EXPECT_EQ(alignments(read).at(0).quality, quality);
    EXPECT_EQ(alignments(with_mismatches(read, {80})).at(0).quality, quality);
    EXPECT_EQ(alignments(read).at(0).region.document, 0);
  }
}

TEST_F(LocalAlign, ASplitReadStaysInTheGenomeOfItsLongerPart) {
  const std::string left = dna(120);
  const std::string right = dna(70);
  build({dna(9) + right, left + dna(900) + other_strand(right)});
  EXPECT_EQ(alignments(left + right).size(), 1);
  const std::vector<LocalAlignment> found = alignments(left + right, {.goal = LocalGoal::kSplit});
  ASSERT_EQ(found.size(), 2);
  EXPECT_EQ(found[1].role, LocalRole::kSupplementary);
  EXPECT_EQ(found[1].region.document, 1);
  EXPECT_EQ(found[1].region.begin, 1020);
  EXPECT_EQ(found[1].strand, Strand::kReverse);
}

TEST_F(LocalAlign, MatesFindTheirGenomeAndLocusTogether) {
  const std::string first = dna(100);
  const std::string second = dna(100);
  const std::string fragment = first + dna(150) + second;
  build(
      {second + dna(50), first + dna(2000) + second, second + dna(3000) + other_strand(fragment)});
  const std::string noisy = with_mismatches(second, {9, 24, 39, 54, 69, 84});  // has no seed
  for (const std::string& mate : {second, noisy}) {
    const std::vector<LocalResult> pair = results({first, other_strand(mate)}, {}, true);
    EXPECT_EQ(pair[0].fragment, 350);
    EXPECT_EQ(pair[0].alignments.at(0).region, (Region{2, 3350, 3450}));
    EXPECT_EQ(pair[1].alignments.at(0).region, (Region{2, 3100, 3200}));
    EXPECT_GE(pair[1].alignments.at(0).quality, 40);
  }
  const std::vector<LocalResult> apart = results({first, second}, {}, true);
  EXPECT_FALSE(apart[0].fragment);
  EXPECT_EQ(apart[1].alignments.at(0).region.document, apart[0].alignments.at(0).region.document);
}

TEST_F(LocalAlign, AMateNeedsLessScoreOppositeTheOther) {
  const std::string genome = dna(400);
  build({genome});
  const std::string weak = other_strand(genome.substr(300, 24)) + std::string(76, 'N');
  EXPECT_TRUE(alignments(weak).empty());
  EXPECT_EQ(results({genome.substr(0, 100), weak}, {}, true)[1].fragment, 324);
  EXPECT_FALSE(results({genome.substr(0, 100), weak}, {.min_score = 30}, true)[1].fragment);
}

TEST_F(LocalAlign, OfAllCopiesOfMatesAProperPairIsPrimary) {
  const std::string first = dna(100);
  const std::string second = dna(100);
  build({first, second, dna(7) + other_strand(first + dna(50) + second)});
  for (const auto& [mate, fragment] : {std::pair(other_strand(second), 250), {second, 0}}) {
    const std::vector<LocalResult> pair = results({first, mate}, {.goal = LocalGoal::kAll}, true);
    for (const LocalResult& one : pair) {
      ASSERT_EQ(one.alignments.size(), 2);
      EXPECT_EQ(one.fragment.value_or(0), fragment);
      EXPECT_EQ(one.alignments[0].region.document, 2);
      EXPECT_EQ(one.alignments[0].role, LocalRole::kPrimary);
      EXPECT_EQ(one.alignments[1].role, LocalRole::kSecondary);
    }
  }
}

TEST_F(LocalAlign, OnlyABonusMakesAMateGiveUpScore) {
  const std::string first = dna(100);
  const std::string second = dna(100);
  build({first + dna(100) + with_mismatches(second, {50}), second});
  const std::vector<std::string> reads = {first, other_strand(second)};
  for (const LocalGoal goal : {LocalGoal::kBest, LocalGoal::kAll}) {
    EXPECT_EQ(results(reads, {.goal = goal, .pair_bonus = 4}, true)[1].alignments.at(0).score, 100);
    EXPECT_EQ(results(reads, {.goal = goal, .pair_bonus = 5}, true)[1].fragment, 300);
  }
}

TEST_F(LocalAlign, CrossesTheEndOfACircle) {
  const std::string plasmid = dna(3000);
  BuildOptions options;
  options.circular = true;
  build({plasmid}, options);
  const std::string twice = plasmid + plasmid;
  for (const LocalGoal goal : {LocalGoal::kSplit, LocalGoal::kAll}) {
    for (const Region region : {Region{0, 2985, 3015}, Region{0, 2900, 3003}, Region{0, 2998, 3100},
                                Region{0, 1200, 4200}}) {
      const std::string exact = twice.substr(region.begin, region.end - region.begin);
      const std::string changed = with_mismatches(exact, {7, exact.size() - 8});
      for (const std::string& query :
           {exact, other_strand(exact), changed, other_strand(changed)}) {
        const std::vector<LocalAlignment> found =
            alignments(query, {.goal = goal, .min_score = 15, .seed_length = 12});
        ASSERT_EQ(found.size(), 1) << region.begin;
        EXPECT_EQ(found[0].region, region);
        EXPECT_GE(found[0].quality, 30) << region.begin;
      }
    }
  }
  const std::string left = twice.substr(2850, 100);
  const std::string right = other_strand(twice.substr(3100, 100));
  for (const LocalGoal goal : {LocalGoal::kBest, LocalGoal::kAll}) {
    for (const LocalResult& one : results({left, right, right, left}, {.goal = goal}, true))
      EXPECT_EQ(one.fragment, 350);
  }
}

TEST_F(LocalAlign, SaysWhenARepeatReachesABound) {
  const std::string unit = dna(60);
  std::string genome = std::string(2000, 'A') + repeated("AC", 500);
  for (size_t i = 0; i < 40; ++i) genome += dna(100) + unit;
  build({genome});
  for (const LocalGoal goal : {LocalGoal::kBest, LocalGoal::kAll}) {
    const LocalResult whole = results({unit}, {.goal = goal})[0];
    EXPECT_FALSE(whole.limited);
    EXPECT_EQ(whole.alignments.size(), goal == LocalGoal::kAll ? 40 : 1);
    const LocalResult cut = results({unit}, {.goal = goal, .max_places = 1})[0];
    EXPECT_TRUE(cut.limited);
    EXPECT_EQ(cut.alignments.at(0).quality, 0);
    EXPECT_TRUE(results({std::string(20'000, 'A')}, {.goal = goal})[0].limited);
  }
  const LocalAlignment periodic = alignments(repeated("AC", 50)).at(0);
  EXPECT_EQ(std::pair(periodic.score, int{periodic.quality}), std::pair(uint64_t{100}, 0));
}

TEST_F(LocalAlign, ManyGenomesAreNoRepeat) {
  const std::string read = dna(100);
  build(Documents(50, read));
  const LocalResult found = results({with_mismatches(read, {50})}, {.max_places = 10})[0];
  EXPECT_FALSE(found.limited);
  EXPECT_EQ(found.alignments.at(0).score, 95);
  EXPECT_EQ(found.alignments.at(0).quality, 60);
}

TEST_F(LocalAlign, RefusesWhatItCannotDo) {
  build({dna(100)});
  const auto message = [&](const LocalOptions& options, Index::Patterns mates = {}) {
    return message_of<ArgumentError>(
        [&] { align_mates(index_[0], mates, options, [](size_t, const LocalResult&) {}); });
  };
  EXPECT_TRUE(mentions(message({.scores = {.gap_extend = 0}}), "extending a gap"));
  EXPECT_TRUE(mentions(message({.scores = {.match = 12}}), "three mismatches"));
  EXPECT_TRUE(mentions(message({.min_identity = 101}), "percentages"));
  EXPECT_TRUE(mentions(message({.goal = LocalGoal::kAlleles}), "mates"));
  EXPECT_TRUE(mentions(message({}, std::vector<std::string_view>{"ACGT"}), "no mate"));
}

}  // namespace
}  // namespace runfold::test
