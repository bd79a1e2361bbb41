#include "command.hpp"
#include "options/index_options.hpp"
#include "runfold/index_report.hpp"
#include "terminal/console.hpp"

namespace runfold::cli {
namespace {

int run_list(const Arguments& arguments) {
  arguments.allow_operands(1);
  write_document_list(open_index(arguments), print);
  return 0;
}

}  // namespace

Command list_command() {
  return {.name = "list",
          .group = "Reading back",
          .summary = "List the documents and their lengths",
          .usages = {"INDEX"},
          .description = "Prints a line for each document, in order: its name and its length.",
          .options = {index_options()},
          .examples = {{"runfold list genomes.rfx > genomes.sizes", "A genome file for bedtools"}},
          .run = run_list};
}

}  // namespace runfold::cli
