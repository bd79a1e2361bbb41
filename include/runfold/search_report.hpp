#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>
#include <vector>

#include "runfold/grep_report.hpp"
#include "runfold/index.hpp"
#include "runfold/input.hpp"
#include "runfold/matching.hpp"
#include "runfold/output.hpp"

/// Searches that write their results as text, exactly as the commands print them.
///
/// Those that take a PatternSource answer its patterns on all threads of the Output, write the
/// results in input order, and report progress in patterns. An empty pattern has no hits. If a
/// batch of patterns fails, the results before it are written and then its error is thrown.
///
/// Output::on_message gets the `pattern_warnings`. A pattern that `align` would refuse is not
/// searched, with a warning: its count is written as `NA`, and it has no other results.
namespace runfold {

/// Returns between 1 and `most` further patterns, or nothing at the end. It is called by one
/// thread at a time.
using PatternSource = std::function<std::optional<PatternBatch>(size_t most)>;

[[nodiscard]] PatternSource pattern_source(PatternBatch patterns);
[[nodiscard]] PatternSource pattern_source(PatternReader reader);

/// With `errors` or `iupac`, and for a pattern that `has_wildcard`, the search is that of `align`.
/// The fields then mean what they do in AlignOptions, and otherwise what they do in SearchOptions.
struct QueryOptions {
  uint64_t errors = 0;
  bool edits = false;
  bool iupac = false;
  Strands strands = Strands::kBoth;
  uint64_t max_hits = UINT64_MAX;
  bool sorted = false;  ///< Matters only for exact hits in BED. All others are always sorted.
};

// Each of the next four returns how many patterns `max_hits` cut short.

/// A line for each pattern: its name and its number of hits.
uint64_t write_counts(const Index& index, const PatternSource& patterns,
                      const QueryOptions& options, const Output& output);

/// A line for each pattern: its name, and 1 if it occurs or else 0.
uint64_t write_existence(const Index& index, const PatternSource& patterns,
                         const QueryOptions& options, const Output& output);

/// A line for each pattern and each document that holds it: both names, and the number of hits.
uint64_t write_document_counts(const Index& index, const PatternSource& patterns,
                               const QueryOptions& options, const Output& output);

/// A line for each hit, in one of `hit_formats()`; any other format is an ArgumentError. SAM also
/// has a header, and a line for each pattern without hits. It throws InputError, before any
/// output, if a document is longer than SAM allows.
uint64_t write_hits(const Index& index, const PatternSource& patterns, std::string_view format,
                    const QueryOptions& options, const Output& output);

/// The names of the formats: "bed", which is the usual one, then "sam", "paf" and "jsonl".
[[nodiscard]] std::vector<std::string_view> hit_formats();

/// A line for each of `mems`: the read's name, begin, end and count. Up to `max_places` further
/// columns give its occurrences as DOCUMENT:STRAND:OFFSET.
void write_mems(const Index& index, const PatternSource& reads, const MemOptions& options,
                uint64_t max_places, const Output& output);

/// A line for each read: its name, and its `matching_statistics` with commas between them.
void write_matching_statistics(const Index& index, const PatternSource& reads, Strands strands,
                               const Output& output);

}  // namespace runfold
