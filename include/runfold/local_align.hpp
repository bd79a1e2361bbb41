#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "runfold/index.hpp"
#include "runfold/output.hpp"
#include "runfold/search_report.hpp"

/// Local alignment with affine gaps, in an index of nucleotides. docs/alignment.md says what is
/// sure to be found, and defines the mapping quality.
///
/// Give these calls hundreds of queries at a time. A query may be empty, and positions are those in
/// Index::tidy of it. They throw ArgumentError for options out of range and for an index that is
/// count-only or not of nucleotides, and IoError if the parasail library is not installed.
namespace runfold {

/// A gap of n letters costs `gap_open + n * gap_extend`. A letter other than A, C, G, T or U
/// matches nothing, and costs 1 against any letter.
struct Scores {
  uint64_t match = 1;       ///< From 1 to 20, and less than three mismatches.
  uint64_t mismatch = 4;    ///< From 1 to 100.
  uint64_t gap_open = 6;    ///< Up to 100.
  uint64_t gap_extend = 1;  ///< From 1 to 100.
};

/// Which alignments of a query are wanted.
enum class LocalGoal : uint8_t {
  kBest,     ///< One with the highest score.
  kSplit,    ///< That, and the best for each part of the query that it leaves out.
  kAll,      ///< All that pass the thresholds.
  kAlleles,  ///< Of those, the first copy of each distinct sequence.
};

/// What is left empty depends on the goal and on the query's length.
struct LocalOptions {
  LocalGoal goal = LocalGoal::kBest;
  Scores scores{};

  /// Percentages. For kAll and kAlleles they are 80 and 50, and otherwise 0.
  std::optional<double> min_identity{};
  std::optional<double> min_coverage{};

  std::optional<uint64_t> min_score{};    ///< That of 30 matches, and less for short queries.
  std::optional<uint64_t> seed_length{};  ///< 19, and less for short queries. At least 8.
  std::optional<uint64_t> max_places{};   ///< A seed is followed to at most this many places.

  /// For mates: the longest fragment of a proper pair, and the score that may be given up for one.
  uint64_t max_fragment = 1000;
  uint64_t pair_bonus = 0;

  static constexpr uint64_t kShortestSeed = 12;  ///< By default.
};

enum class LocalRole : uint8_t {
  kPrimary,
  kSupplementary,  ///< Of another part of the query.
  kSecondary,      ///< A further copy or allele.
};

/// The letters [query_begin, query_end) of a query, or their reverse complement, against a region.
struct LocalAlignment {
  Region region;  ///< In a circular document, it may end beyond the length.
  Strand strand = Strand::kForward;
  LocalRole role = LocalRole::kPrimary;
  uint8_t quality = 0;  ///< The mapping quality, up to 60.
  uint64_t query_begin = 0;
  uint64_t query_end = 0;
  uint64_t score = 0;

  uint64_t matches = 0;
  uint64_t mismatches = 0;
  uint64_t gaps = 0;
  uint64_t gap_letters = 0;

  /// The letters of the query that would lie beyond the ends of the document.
  uint64_t overhang = 0;

  /// With kAlleles: how often the allele occurs, and in how many groups.
  uint64_t copies = 1;
  uint64_t groups = 1;

  /// Along the document and as in SAM, without clips. Each gap is as far left as it goes.
  std::string cigar{};
  std::string md{};

  [[nodiscard]] uint64_t differences() const noexcept { return mismatches + gap_letters; }
  [[nodiscard]] uint64_t columns() const noexcept { return matches + differences(); }

  /// Percentages: of the columns that match, and of the query that is aligned.
  [[nodiscard]] double identity() const noexcept {
    return 100 * static_cast<double>(matches) / static_cast<double>(columns());
  }
  [[nodiscard]] double coverage(uint64_t query_length) const noexcept {
    return 100 * static_cast<double>(query_end - query_begin) / static_cast<double>(query_length);
  }

  friend bool operator==(const LocalAlignment&, const LocalAlignment&) = default;
};

/// All that was found for a query.
struct LocalResult {
  /// The primary one is first. The others follow by falling score, and then by place.
  std::vector<LocalAlignment> alignments{};

  bool limited = false;    ///< A bound on repeats was reached, so alignments may be missing.
  bool too_short = false;  ///< The query is shorter than a seed, and was not searched.

  /// If the query is a mate in a proper pair, the length of their fragment.
  std::optional<uint64_t> fragment{};
};

using LocalSink = std::function<void(size_t query, const LocalResult& result)>;

/// Calls `sink` once for each query, in turn.
void align_locally(const Index& index, Index::Patterns queries, const LocalOptions& options,
                   const LocalSink& sink);

/// The same for mates, which follow one another in `reads`. The goal is kBest or kSplit.
void align_mates(const Index& index, Index::Patterns reads, const LocalOptions& options,
                 const LocalSink& sink);

enum class LocalFormat : uint8_t { kPaf, kSam, kBlast };

struct LocalStyle {
  LocalFormat format = LocalFormat::kPaf;
  bool mates = false;  ///< Each two queries are mates, and every batch has an even size.

  /// For SAM: an ID, or a whole `@RG` line in which `\t` may stand for a tab.
  std::string read_group{};
};

/// The mates of two sources in turn, or with no `second`, the queries of `first` two at a time. It
/// may give twice as many as it is asked for. It throws InputError if a mate is missing, or if two
/// reads of FASTQ differ in name by more than a last 1 and 2.
[[nodiscard]] PatternSource mate_source(PatternSource first, PatternSource second = {});

/// Writes what `runfold align` prints, in the manner of search_report.hpp. In SAM, kBest stands for
/// kSplit. Output::on_message hears of queries that were too short or reached a bound.
void write_local_alignments(const Index& index, const PatternSource& queries,
                            const LocalOptions& options, const LocalStyle& style,
                            const Output& output);

}  // namespace runfold
