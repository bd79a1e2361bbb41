#include <fmt/core.h>

#include "command.hpp"
#include "options/index_options.hpp"
#include "options/repeats.hpp"
#include "runfold/error.hpp"
#include "runfold/group_mums.hpp"
#include "runfold/pattern_warnings.hpp"
#include "terminal/console.hpp"
#include "terminal/progress.hpp"

namespace runfold::cli {
namespace {

void print_group_mums(const Arguments& arguments, std::optional<uint64_t> wanted, bool as_mumemto) {
  arguments.allow_operands(1);
  if (as_mumemto && arguments.has("--max-hits"))
    throw UsageError("--out mums has every place of a match, so --max-hits has no use");
  const uint64_t max_places = chosen_max_places(arguments);
  Progress progress(results_are_off_screen());
  const GroupMumOptions options{
      chosen_min_length(arguments), wanted, arguments.threads(),
      [&](uint64_t done, uint64_t total) { progress.update("searching", done, total); }};
  const Index index = open_index(arguments);
  if (const auto warning = warning_for_circles(index, "mums")) progress.note(*warning);
  if (as_mumemto) {
    write_mumemto(index, options, print);
  } else {
    write_group_mums(index, options, max_places, print);
  }
}

int run_mums(const Arguments& arguments) {
  const std::optional<uint64_t> wanted = arguments.number("--min-documents", 2);
  const bool as_mumemto = arguments.choice<bool>("--out", {{"bed", false}, {"mums", true}});
  if (is_by_group(arguments)) {
    print_group_mums(arguments, wanted, as_mumemto);
    return 0;
  }
  if (as_mumemto) throw UsageError("--out mums needs --by group");
  print_repeats(
      arguments, [&](const Index& index, const SuffixTree& tree, const RepeatOptions& options,
                     uint64_t max_places, const ByteSink& sink) {
        const uint64_t least = wanted.value_or(std::max<uint64_t>(index.document_count(), 2));
        if (least > index.document_count()) {
          throw ArgumentError(fmt::format("{}: a match needs {} documents, and the index has {}",
                                          index_path(arguments), least, index.document_count()));
        }
        if (const auto warning = warning_for_document_mums(index)) print_message(*warning);
        write_mums(index, tree, options, least, max_places, sink);
      });
  return 0;
}

}  // namespace

Command mums_command() {
  return {
      .name = "mums",
      .group = "Analysing",
      .summary = "List the maximal matches that occur once in each genome or document",
      .usages = {"INDEX --by group [-l MIN] [-k K]", "INDEX [-l MIN] [-k K]"},
      .description =
          "Prints a BED line for each place of each maximal unique match on the forward strand: "
          "document, start, end, the match's number and the documents that have it. The index "
          "needs --with tree. With --by group it compares groups, such as genomes, on both "
          "strands, adds a column for the strand, and needs no tree.",
      .options = repeat_options(
          {{"--min-documents", "-k", "K",
            "Once in at least K documents or groups, and twice in none (default: all)"},
           by_option("matches that occur once in each group, on either strand"),
           {"--out", "", "F", "bed (default), or with --by group, mums for Mumemto's format"}}),
      .examples = {{"runfold mums genomes.rfx --by group -l 20", "Anchors for an alignment"},
                   {"runfold mums genomes.rfx -l 50 -k 9500", "Matches that most genomes have"}},
      .run = run_mums};
}

}  // namespace runfold::cli
