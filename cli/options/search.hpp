#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "command.hpp"
#include "runfold/search_report.hpp"

/// What the commands that search for a list of patterns share.
namespace runfold::cli {

/// The options of `count`, `locate` and `docs`, with a command's own among them.
[[nodiscard]] std::vector<OptionGroup> search_options(const std::vector<Option>& own = {});

/// What --mismatches, --edits and --iupac ask for.
[[nodiscard]] QueryOptions chosen_errors(const Arguments& arguments);

/// Writes the results, and returns how many patterns `max_hits` cut short.
using SearchReport = std::function<uint64_t(const Index& index, const PatternSource& patterns,
                                            const QueryOptions& options, const Output& output)>;

/// Completes `options` from the arguments, opens the index, and has `report` write to stdout while
/// progress is shown. Wrong usage is found before any file is opened.
void print_search(const Arguments& arguments, QueryOptions options, const SearchReport& report);

}  // namespace runfold::cli
