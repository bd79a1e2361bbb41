#include "runfold/amplicons.hpp"

#include <fmt/core.h>

#include "command.hpp"
#include "options/index_options.hpp"
#include "terminal/console.hpp"
#include "terminal/progress.hpp"

namespace runfold::cli {
namespace {

AmpliconOptions chosen_amplicon_options(const Arguments& arguments) {
  AmpliconOptions options;
  options.mismatches = arguments.number("--mismatches").value_or(options.mismatches);
  options.min_size = arguments.number("--min-size").value_or(options.min_size);
  options.max_size = arguments.number("--max-size", 1).value_or(options.max_size);
  if (options.min_size > options.max_size)
    throw UsageError(fmt::format("--min-size is above --max-size, which is {}", options.max_size));
  return options;
}

std::vector<PrimerPair> chosen_pairs(const Arguments& arguments, Progress& progress) {
  const std::span<const std::string> primers = arguments.operands_from(1);
  if (primers.empty() ? !arguments.has("--file") : primers.size() != 2)
    throw UsageError("give two primers, FORWARD and REVERSE, or a table of pairs with -f");
  std::vector<PrimerPair> pairs;
  if (!primers.empty()) pairs.push_back({primers[0] + '+' + primers[1], primers[0], primers[1]});
  for (const std::string& path : arguments.texts("--file")) {
    const auto more = read_primer_pairs(path, [&](std::string_view text) { progress.note(text); });
    pairs.insert(pairs.end(), more.begin(), more.end());
  }
  return pairs;
}

int run_amplicons(const Arguments& arguments) {
  const AmpliconOptions options = chosen_amplicon_options(arguments);
  const auto format =
      arguments.choice<AmpliconFormat>("--out", {{"bed", AmpliconFormat::kBed},
                                                 {"fasta", AmpliconFormat::kFasta},
                                                 {"summary", AmpliconFormat::kSummary}});
  Progress progress(results_are_off_screen());
  const std::vector<PrimerPair> pairs = chosen_pairs(arguments, progress);
  const auto on_progress = [&](uint64_t done, uint64_t total) {
    progress.update("searching", done, total, "pairs");
  };
  const std::vector<AmpliconSummary> summaries = write_amplicons(
      open_index(arguments), pairs, options, format, {print, arguments.threads(), on_progress});
  if (format == AmpliconFormat::kSummary || arguments.has("--quiet")) return 0;
  for (size_t i = 0; i < pairs.size(); ++i) {
    progress.note(fmt::format("{}: {} with no product, {} with one, {} with several",
                              escape_name(pairs[i].name), counted(summaries[i].none, "group"),
                              summaries[i].one, summaries[i].several));
  }
  return 0;
}

}  // namespace

Command amplicons_command() {
  return {
      .name = "amplicons",
      .group = "Searching",
      .summary = "Find the PCR products of primer pairs in each genome",
      .usages = {"INDEX FORWARD REVERSE", "INDEX -f TABLE"},
      .description =
          "Prints a line for each product: document, start, end, the pair's name, mismatches, "
          "strand and group. Primers are written from 5' to 3', and degenerate letters match their "
          "bases. A summary on stderr says how many groups give no product, one or several.",
      .options = {{"Primers",
                   {{"--file", "-f", "TABLE",
                     "A row for each pair, or for each primer with names that end in _F and _R or "
                     "_LEFT and _RIGHT; - is stdin",
                     true},
                    {"--mismatches", "", "K", "Allow K substitutions in each primer"}}},
                  {"Products",
                   {{"--min-size", "", "N", "The least length, primers included"},
                    {"--max-size", "", "N", "The greatest length (default: 5000)"},
                    {"--out", "", "F", "bed (default), fasta, or summary for that as a table"},
                    {"--quiet", "-q", "", "Print no summary on stderr"}}},
                  index_options()},
      .examples = {{"runfold amplicons genomes.rfx AGAGTTTGATCMTGGCTCAG GGTTACCTTGTTACGACTT",
                    "The 16S genes"},
                   {"runfold amplicons genomes.rfx -f primers.csv --mismatches 1 --out summary",
                    "Which pairs amplify every strain"}},
      .run = run_amplicons};
}

}  // namespace runfold::cli
