#include <fmt/core.h>

#include <algorithm>
#include <chrono>

#include "command.hpp"
#include "console.hpp"
#include "progress.hpp"
#include "runfold/builder.hpp"
#include "runfold/index.hpp"
#include "runfold/input.hpp"
#include "signals.hpp"

namespace runfold::cli {
namespace {

Choices<Format> input_formats() {
  return {{"auto", Format::kAuto},
          {"fasta", Format::kFasta},
          {"fastq", Format::kFastq},
          {"text", Format::kText},
          {"lines", Format::kLines}};
}

Choices<Kind> index_kinds() {
  Choices<Kind> kinds;
  for (const Kind kind : all_kinds()) kinds.emplace_back(to_string(kind), kind);
  return kinds;
}

Choices<std::optional<Alphabet>> sequence_alphabets() {
  Choices<std::optional<Alphabet>> alphabets = {{"auto", std::nullopt}};
  for (const Alphabet alphabet : {Alphabet::kDna, Alphabet::kRna, Alphabet::kProtein}) {
    alphabets.emplace_back(to_string(alphabet), alphabet);
  }
  return alphabets;
}

BuildOptions chosen_build_options(const Arguments& arguments) {
  constexpr uint64_t kMostBalance = uint64_t{1} << 16;
  BuildOptions options;
  options.kind = arguments.choice("--kind", index_kinds());
  options.alphabet = arguments.choice("--alphabet", sequence_alphabets());
  options.store_text = !arguments.has("--no-text");
  options.balance = arguments.number("--balance", 2, kMostBalance).value_or(options.balance);
  options.threads = arguments.threads();
  return options;
}

InputOptions chosen_input_options(const Arguments& arguments) {
  InputOptions options;
  options.format = arguments.choice("--format", input_formats());
  options.include = arguments.texts("--include");
  options.exclude = arguments.texts("--exclude");
  options.raw = arguments.has("--raw");
  options.output = arguments.text("--output").value_or("");
  if (options.output.empty()) throw UsageError("-o INDEX is missing");
  if (options.output == "-") throw UsageError("an index cannot go to stdout; give -o a file");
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

std::string build_summary(const std::string& path, std::chrono::duration<double> time) {
  const Stats stats = Index::open(path, {.verify = true, .map = true}).stats();
  return fmt::format("{}: {}, {} ({}), {}; {} in {:.1f} s", path,
                     counted(stats.documents, "document"), counted(stats.length, "symbol"),
                     to_string(stats.alphabet), counted(stats.runs, "run"),
                     readable_size(stats.bytes), time.count());
}

int run_build(const Arguments& arguments) {
  const auto start = std::chrono::steady_clock::now();
  BuildOptions options = chosen_build_options(arguments);
  InputOptions input = chosen_input_options(arguments);
  const std::optional<std::string> repository = arguments.text("--git");
  if (arguments.has("--rev") && !repository) throw UsageError("--rev needs --git");
  const std::vector<std::string> paths = chosen_paths(arguments);

  const bool quiet = arguments.has("--quiet");
  Progress progress(!quiet);
  progress.update("reading", 0, 0);
  if (!quiet) {
    input.on_message = options.on_message = [&](std::string_view text) { progress.note(text); };
    input.on_progress = [&](uint64_t done, uint64_t total) {
      progress.update("reading", total == 0 ? done / 1'000'000 : done, total, "MB");
    };
    options.on_progress = [&](std::string_view stage, uint64_t done, uint64_t total) {
      progress.update(stage, done, total);
    };
  }

  Builder builder(input.output, options);
  const ScratchGuard guard(builder);
  if (repository) {
    read_git_history({*repository, arguments.text("--rev").value_or("HEAD"), paths}, input,
                     builder);
  } else {
    read_documents(paths, input, builder);
  }
  builder.finish();
  if (!quiet) progress.note(build_summary(input.output, std::chrono::steady_clock::now() - start));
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
             {"--rev", "", "RANGE", "With --git: a revision or a range (default: HEAD)"}}},
           {"Index",
            {{"--output", "-o", "INDEX", "The file to write, *.rfx by convention"},
             {"--kind", "", "K",
              fmt::format("The data structure: {} (default: {})", list_choices(index_kinds()),
                          index_kinds().front().first)},
             {"--alphabet", "", "A",
              "What sequences stand for: " + list_choices(sequence_alphabets()) +
                  " (default: auto); only dna and rna have a reverse strand"},
             {"--no-text", "", "", "Leave out the text store; extract is then slow, but right"},
             {"--balance", "", "A",
              fmt::format("A step passes fewer than 2A rows of a move table, and the tables grow "
                          "by at most A / (A - 1) (default: {})",
                          BuildOptions{}.balance)}}},
           {"Messages", {{"--quiet", "-q", "", "Print errors only"}}}},
      .examples = {{"runfold build -o genomes.rfx assemblies/*.fa.gz", "Genomes"},
                   {"runfold build -o sources.rfx --include '*.c' --exclude tests releases/",
                    "Some files of a directory"},
                   {"runfold build -o history.rfx --git . --rev v1.0..main docs",
                    "Every version of a folder"}},
      .run = run_build};
}

}  // namespace runfold::cli
