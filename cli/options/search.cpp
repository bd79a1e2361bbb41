#include "options/search.hpp"

#include <fmt/core.h>

#include "options/index_options.hpp"
#include "options/patterns.hpp"
#include "terminal/console.hpp"
#include "terminal/progress.hpp"

namespace runfold::cli {

std::vector<OptionGroup> search_options(const std::vector<Option>& own) {
  OptionGroup hits{"Hits",
                   {{"--sort", "", "", "Order each pattern's lines by document, start and strand"},
                    {"--max-hits", "", "N",
                     "Stop at N hits a pattern, and say on stderr how many patterns were cut"}}};
  hits.options.insert(hits.options.end(), own.begin(), own.end());
  const OptionGroup inexact{
      "Inexact search",
      {{"--mismatches", "", "K", "Allow K substitutions"},
       {"--edits", "", "K", "Allow K substitutions, insertions and deletions"},
       {"--iupac", "", "",
        "Degenerate letters in a pattern, such as R, N or I, match their bases"}}};
  return {pattern_options(), hits, inexact, index_options()};
}

QueryOptions chosen_errors(const Arguments& arguments) {
  const std::optional<uint64_t> mismatches = arguments.number("--mismatches");
  const std::optional<uint64_t> edits = arguments.number("--edits");
  if (mismatches && edits) throw UsageError("give --mismatches or --edits, not both");
  return {.errors = edits.value_or(mismatches.value_or(0)),
          .edits = edits.has_value(),
          .iupac = arguments.has("--iupac")};
}

void print_search(const Arguments& arguments, QueryOptions options, const SearchReport& report) {
  Progress progress(results_are_off_screen());
  const auto note = [&](std::string_view message) { progress.note(message); };
  PatternArguments patterns(arguments, arguments.operands_from(1), note);
  options.strands = chosen_strands(arguments);
  options.max_hits = arguments.number("--max-hits", 1).value_or(UINT64_MAX);
  options.sorted = arguments.has("--sort");
  const Index index = open_index(arguments);
  if (options.errors > 0) {
    patterns.require_one_to_search(
        index, {options.errors, options.edits, options.iupac, options.strands, options.max_hits});
  }

  progress.update("searching", 0, 0);
  const Output output{
      print, arguments.threads(),
      [&](uint64_t done, uint64_t total) { progress.update("searching", done, total, "patterns"); },
      note};
  const auto next_patterns = [&](size_t most) { return patterns.next(index, most); };
  if (const uint64_t cut = report(index, next_patterns, options, output); cut > 0) {
    progress.note(
        fmt::format("{} cut short by --max-hits {}", counted(cut, "pattern"), options.max_hits));
  }
}

}  // namespace runfold::cli
