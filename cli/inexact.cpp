#include "inexact.hpp"

#include <fmt/core.h>

#include "console.hpp"
#include "escape.hpp"
#include "runfold/error.hpp"

namespace runfold::cli {
namespace {

void require_long_enough(const Queries& queries, uint64_t errors) {
  for (size_t i = 0; i < queries.searched.size(); ++i) {
    const uint64_t length = queries.searched[i].size();
    if (errors <= most_errors(length)) continue;
    throw ArgumentError(
        fmt::format("'{}' has {}, and with {} nearly every place could match; allow at most {}, or "
                    "leave it out",
                    escaped(queries.batch.name(queries.places[i])), counted(length, "letter"),
                    counted(errors, "error"), most_errors(length)));
  }
}

}  // namespace

OptionGroup inexact_options() {
  return {
      "Inexact search",
      {{"--mismatches", "", "K", "Allow K substitutions"},
       {"--edits", "", "K", "Allow K substitutions, insertions and deletions"},
       {"--iupac", "", "", "Degenerate letters in a pattern, such as R or N, match their bases"}}};
}

std::optional<AlignOptions> chosen_errors(const Arguments& arguments) {
  const std::optional<uint64_t> mismatches = arguments.number("--mismatches");
  const std::optional<uint64_t> edits = arguments.number("--edits");
  if (mismatches && edits) throw UsageError("give --mismatches or --edits, not both");
  const AlignOptions options{edits.value_or(mismatches.value_or(0)), edits.has_value(),
                             arguments.has("--iupac")};
  return options.errors > 0 || options.iupac ? std::optional(options) : std::nullopt;
}

void search_inexactly(Search& search, AlignOptions options, const AlignedFormatter& format) {
  options.strands = search.options().strands;
  options.max_hits = search.options().max_hits;
  search.run_in_pages([&](const Queries& queries, unsigned thread, Page& page) {
    require_long_enough(queries, options.errors);
    size_t next = 0;
    const auto format_next = [&](std::span<const Alignment> alignments) {
      format(options, {queries.batch.name(next), queries.batch.pattern(next), alignments},
             search.names(thread), page);
      ++next;
    };
    const uint64_t cut = align(search.index(), queries.searched, options,
                               [&](size_t pattern, std::span<const Alignment> alignments) {
                                 while (next < queries.places[pattern]) format_next({});
                                 format_next(alignments);
                               });
    while (next < queries.batch.size()) format_next({});
    return cut;
  });
}

}  // namespace runfold::cli
