#include "command.hpp"
#include "console.hpp"
#include "escape.hpp"
#include "index_options.hpp"

namespace runfold::cli {
namespace {

int run_list(const Arguments& arguments) {
  constexpr size_t kWriteSize = size_t{1} << 18;
  arguments.allow_operands(1);
  const Index index = open_index(arguments);
  std::string lines;
  for (uint64_t document = 0; document < index.document_count(); ++document) {
    append_escaped(lines, index.name(document));
    lines.append("\t").append(std::to_string(index.length(document))).append("\n");
    if (lines.size() >= kWriteSize) {
      print(lines);
      lines.clear();
    }
  }
  print(lines);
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
