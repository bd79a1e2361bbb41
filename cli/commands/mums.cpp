#include <fmt/core.h>

#include "command.hpp"
#include "options/index_options.hpp"
#include "options/repeats.hpp"
#include "runfold/error.hpp"

namespace runfold::cli {
namespace {

int run_mums(const Arguments& arguments) {
  const std::optional<uint64_t> wanted = arguments.number("--min-documents", 2);
  print_repeats(
      arguments, [&](const Index& index, const SuffixTree& tree, const RepeatOptions& options,
                     uint64_t max_places, const ByteSink& sink) {
        const uint64_t least = wanted.value_or(std::max<uint64_t>(index.document_count(), 2));
        if (least > index.document_count()) {
          throw ArgumentError(fmt::format("{}: a match needs {} documents, and the index has {}",
                                          index_path(arguments), least, index.document_count()));
        }
        write_mums(index, tree, options, least, max_places, sink);
      });
  return 0;
}

}  // namespace

Command mums_command() {
  return {
      .name = "mums",
      .group = "Analysing",
      .summary = "List the maximal matches that occur once in each document",
      .usages = {"INDEX -l MIN [-k K]"},
      .description =
          "Prints a BED line for each place of each maximal unique match on the forward strand: "
          "document, start, end, the match's number and the documents that have it. The index "
          "needs --with tree.",
      .options = repeat_options(
          {{"--min-documents", "-k", "K",
            "Once in at least K documents, and twice in none (default: all documents)"}}),
      .examples = {{"runfold mums genomes.rfx -l 20", "Anchors for an alignment"},
                   {"runfold mums genomes.rfx -l 50 -k 9500", "Matches that most genomes have"}},
      .run = run_mums};
}

}  // namespace runfold::cli
