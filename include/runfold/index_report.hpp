#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "runfold/arrays.hpp"
#include "runfold/index.hpp"
#include "runfold/measure.hpp"
#include "runfold/output.hpp"
#include "runfold/suffix_tree.hpp"

/// Reports on a whole index or collection, exactly as the commands print them.
namespace runfold {

/// The figures and the size of each section, in aligned columns or as one JSON object.
[[nodiscard]] std::string stats_as_table(const Stats& stats);
[[nodiscard]] std::string stats_as_json(const Stats& stats);

/// One HTML page about an index. It loads nothing and has no script.
[[nodiscard]] std::string stats_as_html(const Index& index, std::string_view title);

/// The measures as lines of a key, a tab and a value, or as one JSON object.
[[nodiscard]] std::string measures_as_table(const Measures& measures);
[[nodiscard]] std::string measures_as_json(const Measures& measures);

/// A line for each document: its name and its length.
void write_document_list(const Index& index, const ByteSink& sink);

/// The cells [begin, end) of an array, a number on each line. Progress is in cells. A range that
/// is not inside the array is an ArgumentError.
void write_cells(const Arrays& arrays, Array array, uint64_t begin, uint64_t end,
                 const Output& output);

/// The same for the BWT, as letters. A separator is `#` and the terminator `$`. Where the text
/// holds those bytes they get a backslash, and other bytes are as `escape_name` has them.
void write_bwt_letters(const Arrays& arrays, uint64_t begin, uint64_t end, const Output& output);

/// A BED line for each of up to `max_places` occurrences of each of SuffixTree::repeats: document,
/// begin, end, the repeat's number from 1, and its count. `tree` must be that of `index`.
void write_repeats(const Index& index, const SuffixTree& tree, const RepeatOptions& options,
                   uint64_t max_places, const ByteSink& sink);

/// The same for SuffixTree::mums.
void write_mums(const Index& index, const SuffixTree& tree, const RepeatOptions& options,
                uint64_t min_documents, uint64_t max_places, const ByteSink& sink);

}  // namespace runfold
