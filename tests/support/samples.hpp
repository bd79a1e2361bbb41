#pragma once

#include <cstdint>
#include <random>
#include <string>
#include <string_view>
#include <vector>

/// Collections and patterns for the tests.
namespace runfold::test {

using Documents = std::vector<std::string>;

struct Sample {
  std::string name;
  Documents documents;
};

[[nodiscard]] std::string all_bytes();
[[nodiscard]] std::string repeated(std::string_view unit, size_t times);
[[nodiscard]] std::string random_text(std::mt19937_64& random, size_t length,
                                      std::string_view letters);

/// Each copy descends from an earlier one by `edits` substitutions, insertions, deletions or runs.
[[nodiscard]] Documents mutated_copies(std::mt19937_64& random, size_t copies, size_t length,
                                       size_t edits, std::string_view letters);

/// A few short documents over a few letters, some of them empty, periodic or copies.
[[nodiscard]] Documents random_collection(std::mt19937_64& random);

/// Empty documents, single bytes, all bytes, periods, long runs, copies and unrelated text.
[[nodiscard]] const std::vector<Sample>& awkward_collections();

/// Every string over `letters` of up to `max_length`, the empty one first.
[[nodiscard]] std::vector<std::string> all_strings(std::string_view letters, size_t max_length);

/// Splits at each '|'.
[[nodiscard]] Documents split_documents(std::string_view text);

/// Pieces of the documents, their very ends, pieces with a changed byte, and pieces that span two.
[[nodiscard]] std::vector<std::string> present_and_absent_patterns(const Documents& documents,
                                                                   size_t pieces);

}  // namespace runfold::test
