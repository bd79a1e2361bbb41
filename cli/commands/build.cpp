#include <algorithm>

#include "building.hpp"
#include "command.hpp"
#include "runfold/input.hpp"

namespace runfold::cli {
namespace {

Choices<Format> input_formats() {
  return {{"auto", Format::kAuto},
          {"fasta", Format::kFasta},
          {"fastq", Format::kFastq},
          {"text", Format::kText},
          {"lines", Format::kLines}};
}

Choices<std::optional<Alphabet>> sequence_alphabets() {
  Choices<std::optional<Alphabet>> alphabets = {{"auto", std::nullopt}};
  for (const Alphabet alphabet : {Alphabet::kDna, Alphabet::kRna, Alphabet::kProtein}) {
    alphabets.emplace_back(to_string(alphabet), alphabet);
  }
  return alphabets;
}

InputOptions chosen_input_options(const Arguments& arguments) {
  InputOptions options;
  options.format = arguments.choice("--format", input_formats());
  options.include = arguments.texts("--include");
  options.exclude = arguments.texts("--exclude");
  options.raw = arguments.has("--raw");
  options.output = chosen_output(arguments);
  if (arguments.has("--git") &&
      (options.format == Format::kFasta || options.format == Format::kFastq)) {
    throw UsageError("--git reads files as text or lines, not as sequences");
  }
  return options;
}

/// The operands, then the paths that each --files-from lists.
std::vector<std::string> chosen_paths(const Arguments& arguments) {
  const std::span<const std::string> operands = arguments.operands_from(0);
  const std::vector<std::string> lists = arguments.texts("--files-from");
  if (operands.empty() && lists.empty() && !arguments.has("--git")) {
    throw UsageError("no input; name files, directories or archives, or - for stdin");
  }
  if (std::ranges::count(operands, "-") + std::ranges::count(lists, "-") > 1) {
    throw UsageError("stdin can be read only once");
  }
  std::vector<std::string> paths(operands.begin(), operands.end());
  for (const std::string& list : lists) {
    for (std::string& path : read_path_list(list)) paths.push_back(std::move(path));
  }
  return paths;
}

int run_build(const Arguments& arguments) {
  BuildOptions options = chosen_build_options(arguments);
  options.alphabet = arguments.choice("--alphabet", sequence_alphabets());
  InputOptions input = chosen_input_options(arguments);
  const std::optional<std::string> repository = arguments.text("--git");
  if (arguments.has("--rev") && !repository) throw UsageError("--rev needs --git");
  const std::vector<std::string> paths = chosen_paths(arguments);

  build_index(arguments, options, [&](Builder& builder, Progress* progress) {
    if (progress != nullptr) {
      input.on_message = [=](std::string_view text) { progress->note(text); };
      input.on_progress = [=](uint64_t done, uint64_t total) {
        progress->update("reading", total == 0 ? done / 1'000'000 : done, total, "MB");
      };
    }
    if (repository) {
      read_git_history({*repository, arguments.text("--rev").value_or("HEAD"), paths}, input,
                       builder);
    } else {
      read_documents(paths, input, builder);
    }
  });
  return 0;
}

}  // namespace

Command build_command() {
  return {
      .name = "build",
      .group = "Building",
      .summary = "Index files, directories, archives or a git history",
      .usages = {"-o INDEX [OPTION...] INPUT...", "-o INDEX --git REPO [--rev RANGE] [PATH...]"},
      .description =
          "Builds one index file that can replace its input. An INPUT is a file, a directory, a "
          "tar or zip archive, or - for stdin, and may be compressed with gzip, bzip2, xz or zstd. "
          "An earlier index at the same path stays until the new one is complete.",
      .options =
          {{"Input",
            {{"--format", "", "F",
              "A document is a record of fasta or fastq, a whole file of text, or each of its "
              "lines (default: auto, from content and file name)"},
             {"--include", "", "GLOB",
              "Inside directories, archives and repositories, take only files that match", true},
             {"--exclude", "", "GLOB", "Leave out files and folders that match", true},
             {"--files-from", "", "FILE",
              "Also read the paths in FILE, one a line or each ended by a NUL byte", true},
             {"--raw", "", "", "Take files as they are stored: unpack nothing, detect no format"},
             {"--git", "", "REPO", "Index each version of each file, named COMMIT:PATH"},
             {"--rev", "", "RANGE", "With --git: a revision or a range (default: HEAD)"},
             {"--alphabet", "", "A",
              "What sequences stand for: " + list_choices(sequence_alphabets()) +
                  " (default: auto); only dna and rna have a reverse strand"}}},
           build_options()},
      .examples = {{"runfold build -o genomes.rfx assemblies/*.fa.gz", "Genomes"},
                   {"runfold build -o sources.rfx --include '*.c' --exclude tests releases/",
                    "Some files of a directory"},
                   {"runfold build -o history.rfx --git . --rev v1.0..main docs",
                    "Every version of a folder"}},
      .run = run_build};
}

}  // namespace runfold::cli
