#include "command.hpp"
#include "options/index_options.hpp"
#include "options/search.hpp"
#include "runfold/group_report.hpp"

namespace runfold::cli {
namespace {

int run_docs(const Arguments& arguments) {
  print_search(arguments, chosen_errors(arguments),
               is_by_group(arguments) ? write_group_counts : write_document_counts);
  return 0;
}

}  // namespace

Command docs_command() {
  return {.name = "docs",
          .group = "Searching",
          .summary = "List the documents that hold each pattern",
          .usages = {"INDEX [PATTERN...] [-f FILE]"},
          .description =
              "Prints a line for each pattern and each document that holds it: the pattern's name, "
              "the document and the hits in it. Documents come in the order of the collection.",
          .options = search_options({by_option("a line for each group, such as a genome")}),
          .examples = {{"runfold docs genomes.rfx -f markers.fa --by group",
                        "Which genome has which marker"},
                       {"runfold docs history.rfx strcpy | cut -f2", "The versions with a word"}},
          .run = run_docs};
}

}  // namespace runfold::cli
