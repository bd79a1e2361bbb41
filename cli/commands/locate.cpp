#include "command.hpp"
#include "options/search.hpp"
#include "runfold/group_report.hpp"

namespace runfold::cli {
namespace {

Choices<std::string_view> format_choices() {
  Choices<std::string_view> choices;
  for (const std::string_view name : hit_formats()) choices.emplace_back(name, name);
  return choices;
}

std::string format_help() {
  std::string help = list_choices(format_choices());
  return help.insert(hit_formats().front().size(), " (default)");
}

int run_locate(const Arguments& arguments) {
  const QueryOptions errors = chosen_errors(arguments);
  const std::string_view format = arguments.choice("--out", format_choices());
  if (arguments.has("--with-group")) {
    if (format != "bed") throw UsageError("--with-group adds columns to BED; leave out --out");
    print_search(arguments, errors, write_hits_with_groups);
    return 0;
  }
  print_search(
      arguments, errors,
      [&](const Index& index, const PatternSource& patterns, const QueryOptions& options,
          const Output& output) { return write_hits(index, patterns, format, options, output); });
  return 0;
}

}  // namespace

Command locate_command() {
  return {.name = "locate",
          .group = "Searching",
          .summary = "Print where each pattern occurs, as BED",
          .usages = {"INDEX [PATTERN...] [-f FILE]"},
          .description =
              "Prints a BED6 line for each hit: document, start, end, the pattern's name, errors "
              "and strand. Positions are 0-based and half-open. Patterns are answered in input "
              "order, and their hits stream in a repeatable order.",
          .options = search_options({{"--out", "", "F", format_help()},
                                     {"--with-group", "", "",
                                      "Add the group, and the record's name as its file had it"}}),
          .examples = {{"runfold locate genomes.rfx -f primers.fa --sort > primers.bed",
                        "Every hit of each primer, in order"},
                       {"runfold locate genomes.rfx -f reads.fq --edits 3 --out sam > reads.sam",
                        "Every alignment of each read"},
                       {"runfold locate sources.rfx --max-hits 10 -- '->next'",
                        "Ten hits of a pattern that starts with a dash"}},
          .run = run_locate};
}

}  // namespace runfold::cli
