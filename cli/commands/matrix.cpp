#include "command.hpp"
#include "options/index_options.hpp"
#include "options/search.hpp"
#include "runfold/group_report.hpp"

namespace runfold::cli {
namespace {

int run_matrix(const Arguments& arguments) {
  const uint64_t k = arguments.number("--kmer", 1).value_or(0);
  for (const std::string_view option : {"--mismatches", "--edits", "--iupac", "--max-hits"}) {
    if (k > 0 && arguments.has(option))
      throw UsageError("-k counts all exact k-mers, so it cannot go with " + std::string(option));
  }
  const auto report = [&](const Index& index, const PatternSource& patterns,
                          const QueryOptions& options, const Output& output) {
    if (!arguments.has("--html")) return write_matrix(index, patterns, {options, k}, output);
    const Matrix matrix = group_matrix(index, patterns, {options, k}, output);
    output.sink(matrix_as_html(matrix, index_path(arguments)));
    return matrix.patterns_cut;
  };
  print_search(arguments, chosen_errors(arguments), report);
  return 0;
}

}  // namespace

Command matrix_command() {
  return {
      .name = "matrix",
      .group = "Searching",
      .summary = "Print a table of which genome has which pattern",
      .usages = {"INDEX [PATTERN...] [-f FILE] [-k K]"},
      .description =
          "Prints a header with the groups, and then a row for each pattern: its name and its hits "
          "in each group. With -k, a gene is found even where it has some differences.",
      .options = search_options(
          {{"--kmer", "-k", "K", "Count the pattern's positions whose K-mer is in the group"},
           {"--html", "", "", "Draw a heat map, with equal rows and columns together"}}),
      .examples = {{"runfold matrix genomes.rfx -f probes.fa --mismatches 1",
                    "Hits in each genome"},
                   {"runfold matrix genomes.rfx -f genes.fa -k 31 --html > genes.html",
                    "How much of each gene each genome has"}},
      .run = run_matrix};
}

}  // namespace runfold::cli
