#include "building.hpp"
#include "command.hpp"
#include "options/inputs.hpp"

namespace runfold::cli {
namespace {

int run_build(const Arguments& arguments) {
  BuildOptions options = chosen_build_options(arguments);
  options.circular = arguments.has("--circular");
  if (options.circular && options.count_only)
    throw UsageError("--circular needs the text of the records, which --count-only leaves out");
  const Inputs inputs(arguments, 0, chosen_output(arguments));
  build_index(arguments, chosen_output(arguments), options,
              [&](Builder& builder, Progress* progress) { inputs.read(builder, progress); });
  return 0;
}

}  // namespace

Command build_command() {
  return {
      .name = "build",
      .group = "Building",
      .summary = "Index files, directories, archives or a git history",
      .usages = {"-o INDEX [OPTION...] INPUT...",
                 "-o INDEX --git REPO [--all] [--rev RANGE] [PATH...]"},
      .description =
          "Builds one index file that can replace its input. An INPUT is a file, a directory, a "
          "tar or zip archive, or - for stdin, and may be compressed with gzip, bzip2, xz, lzma or "
          "zstd. "
          "An earlier index at the same path stays until the new one is complete.",
      .options = {input_options(),
                  group_options(),
                  {"Circles",
                   {{"--circular", "", "",
                     "The records are circles, such as plasmids: a hit may cross the end of one, "
                     "and then ends beyond its length"}}},
                  build_options(),
                  resource_options()},
      .examples = {{"runfold build -o genomes.rfx assemblies/*.fa.gz", "Genomes"},
                   {"runfold build -o sources.rfx --include '*.c' --exclude tests releases/",
                    "Some files of a directory"},
                   {"runfold build -o history.rfx --git . --rev v1.0..main docs",
                    "Every version of a folder"}},
      .run = run_build};
}

}  // namespace runfold::cli
