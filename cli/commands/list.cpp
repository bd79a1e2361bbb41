#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "command.hpp"
#include "options/index_options.hpp"
#include "runfold/group_report.hpp"
#include "runfold/index_report.hpp"
#include "terminal/console.hpp"

namespace runfold::cli {
namespace {

void print_with_descriptions(const Index& index) {
  constexpr size_t kWriteSize = size_t{1} << 18;
  std::string lines;
  for (uint64_t document = 0; document < index.document_count(); ++document) {
    std::string_view description = index.description(document);
    description.remove_prefix(std::min(description.find_first_not_of(" \t"), description.size()));
    lines += fmt::format("{}\t{}\t{}\n", escape_name(index.name(document)), index.length(document),
                         escape_name(description));
    if (lines.size() >= kWriteSize) print(std::exchange(lines, {}));
  }
  print(lines);
}

int run_list(const Arguments& arguments) {
  arguments.allow_operands(1);
  if (is_by_group(arguments)) {
    if (arguments.has("--descriptions")) throw UsageError("groups have no --descriptions");
    write_group_list(open_index(arguments), print);
  } else if (arguments.has("--descriptions")) {
    print_with_descriptions(open_index(arguments));
  } else {
    write_document_list(open_index(arguments), print);
  }
  return 0;
}

}  // namespace

Command list_command() {
  return {.name = "list",
          .group = "Reading back",
          .summary = "List the documents and their lengths",
          .usages = {"INDEX"},
          .description = "Prints a line for each document, in order: its name and its length.",
          .options = {{"Output",
                       {{"--descriptions", "", "",
                         "Add a column with the rest of each record's header"},
                        by_option("print each group's name, documents and letters")}},
                      index_options()},
          .examples = {{"runfold list genomes.rfx > genomes.sizes", "A genome file for bedtools"}},
          .run = run_list};
}

}  // namespace runfold::cli
