#include <fmt/core.h>

#include "command.hpp"
#include "options/index_options.hpp"
#include "runfold/error.hpp"
#include "runfold/restore.hpp"
#include "terminal/console.hpp"
#include "terminal/progress.hpp"
#include "terminal/signals.hpp"

namespace runfold::cli {
namespace {

/// Reads a region. Its name may be given as it is, or with the escapes that tables print.
Region find_region(const Index& index, const std::string& text) {
  try {
    return index.region(text);
  } catch (const ArgumentError&) {
    const std::string plain = unescape_name(text);
    if (plain == text) throw;
    return index.region(plain);
  }
}

int run_extract(const Arguments& arguments) {
  const std::string path = index_path(arguments);
  const std::span<const std::string> regions = arguments.operands_from(1);
  const std::optional<std::string> folder = arguments.text("--directory");
  const bool all = arguments.has("--all");
  if (all && !regions.empty()) throw UsageError("give either regions or --all, not both");
  if (!all && regions.empty()) throw UsageError("nothing to extract; give regions or --all");
  if (folder && !all) throw UsageError("-C needs --all");
  if (arguments.has("--index-names") && !all) throw UsageError("--index-names needs --all");
  if (folder && folder->empty()) throw UsageError("the folder after -C is empty; give a path");
  for (const std::string_view option : {"--force", "--drop-parents"}) {
    if (arguments.has(option) && !folder) throw UsageError(fmt::format("{} needs -C", option));
  }

  const uint64_t width = arguments.number("--width").value_or(kFastaLineWidth);
  const HeaderNames names =
      arguments.has("--index-names") ? HeaderNames::kIndex : HeaderNames::kOriginal;
  const Index index = open_index(arguments);
  Progress progress(folder || results_are_off_screen());
  // Only FASTA has names in it. Text comes back as the bytes that it is.
  const Output output{
      index.content() == Content::kSequences ? print : print_raw, arguments.threads(),
      [&](uint64_t done, uint64_t total) { progress.update("extracting", done, total); }};
  if (folder) {
    Restorer restorer(index, *folder,
                      {.replace = arguments.has("--force"),
                       .drop_parents = arguments.has("--drop-parents"),
                       .line_width = width,
                       .index_path = path,
                       .threads = output.threads,
                       .on_progress = output.on_progress,
                       .on_message = [&](std::string_view message) { progress.note(message); },
                       .names = names});
    const ScratchGuard guard([&] { restorer.discard_scratch(); });
    restorer.run();
  } else if (all) {
    write_collection(index, width, names, output);
  } else {
    std::vector<NamedRegion> named;
    for (const std::string& text : regions) named.push_back({text, find_region(index, text)});
    write_regions(index, named, width, output);
  }
  return 0;
}

}  // namespace

Command extract_command() {
  return {
      .name = "extract",
      .group = "Reading back",
      .summary = "Print regions, or give the whole collection back",
      .usages = {"INDEX NAME[:FROM-TO]...", "INDEX --all [-C DIR]"},
      .description =
          "Prints sequences as 'samtools faidx' does, and text as the bytes it is. Regions are "
          "1-based and inclusive; NAME:FROM runs to the end. A name that exists as typed wins over "
          "reading its tail as a range.",
      .options = {{"Output",
                   {{"--all", "", "", "Every document, with its original header"},
                    {"--index-names", "", "",
                     "With --all: name sequences as hits do, such as chr1#2 for a repeated name"},
                    {"--directory", "-C", "DIR",
                     "With --all: write files under DIR, and never outside it"},
                    {"--force", "", "", "With -C: replace files that exist"},
                    {"--drop-parents", "", "",
                     "With -C: leave out the .. parts of names instead of refusing them"},
                    {"--width", "-w", "N", "Letters a FASTA line (default: 60; 0 for one line)"}}},
                  index_options()},
      .examples = {{"runfold extract genomes.rfx chr1:1001-1100 chrM", "A region and a record"},
                   {"runfold extract sources.rfx --all -C restored", "The files as they were"}},
      .run = run_extract};
}

}  // namespace runfold::cli
