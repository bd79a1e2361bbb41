#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "command.hpp"
#include "options/index_options.hpp"
#include "runfold/error.hpp"
#include "runfold/groups.hpp"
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

uint64_t find_group(const Index& index, const std::string& path, const std::string& name) {
  std::optional<uint64_t> group = index.groups().find(name);
  if (!group) group = index.groups().find(unescape_name(name));
  if (group) return *group;
  throw ArgumentError(fmt::format(
      "{}: '{}': no group has this name; `runfold list --by group` shows the names", path, name));
}

/// Those of the operands, or of --bed.
std::vector<StrandedRegion> chosen_regions(const Arguments& arguments, const Index& index) {
  std::vector<StrandedRegion> regions;
  if (const std::optional<std::string> bed = arguments.text("--bed"))
    regions = read_bed(index, *bed, arguments.has("--stranded"));
  for (const std::string& text : arguments.operands_from(1))
    regions.push_back({text, find_region(index, text)});
  if (!arguments.has("--reverse-complement")) return regions;
  for (StrandedRegion& one : regions) {
    one.name += "/rc";
    one.strand = one.strand == Strand::kForward ? Strand::kReverse : Strand::kForward;
  }
  return regions;
}

void check_extract_usage(const Arguments& arguments) {
  const bool all = arguments.has("--all");
  const bool whole = all || arguments.has("--group");
  const std::array given = {!arguments.operands_from(1).empty(), all, arguments.has("--group"),
                            arguments.has("--bed")};
  const auto sources = std::ranges::count(given, true);
  if (sources > 1) throw UsageError("give either regions or --all, --group or --bed, not both");
  if (sources == 0) throw UsageError("nothing to extract; give regions or --all, --group or --bed");
  const std::optional<std::string> folder = arguments.text("--directory");
  if (folder && !all) throw UsageError("-C needs --all");
  if (arguments.has("--index-names") && !whole)
    throw UsageError("--index-names needs --all or --group");
  if (arguments.has("--stranded") && !arguments.has("--bed"))
    throw UsageError("--stranded needs --bed");
  if (arguments.has("--reverse-complement") && whole)
    throw UsageError("--reverse-complement needs regions or --bed");
  if (folder && folder->empty()) throw UsageError("the folder after -C is empty; give a path");
  for (const std::string_view option : {"--force", "--drop-parents"}) {
    if (arguments.has(option) && !folder) throw UsageError(fmt::format("{} needs -C", option));
  }
}

int run_extract(const Arguments& arguments) {
  const std::string path = index_path(arguments);
  check_extract_usage(arguments);
  const std::optional<std::string> folder = arguments.text("--directory");
  const uint64_t width =
      arguments.number("--width").value_or(arguments.has("--bed") ? 0 : kFastaLineWidth);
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
  } else if (arguments.has("--all")) {
    write_collection(index, width, names, output);
  } else if (arguments.has("--group")) {
    std::vector<uint64_t> groups;
    for (const std::string& name : arguments.texts("--group"))
      groups.push_back(find_group(index, path, name));
    for (const uint64_t group : groups) write_group(index, group, width, names, output);
  } else {
    write_stranded_regions(index, chosen_regions(arguments, index), width, output);
  }
  return 0;
}

}  // namespace

Command extract_command() {
  return {
      .name = "extract",
      .group = "Reading back",
      .summary = "Print regions, or give the whole collection back",
      .usages = {"INDEX NAME[:FROM-TO]...", "INDEX --bed FILE [--stranded]", "INDEX --group NAME",
                 "INDEX --all [-C DIR]"},
      .description =
          "Prints sequences as 'samtools faidx' does, and text as the bytes it is. Regions are "
          "1-based and inclusive; NAME:FROM runs to the end. A name that exists as typed wins over "
          "reading its tail as a range.",
      .options = {{"Output",
                   {{"--all", "", "", "Every document, with its original header"},
                    {"--group", "", "NAME", "The documents of a group, in the same way", true},
                    {"--bed", "", "FILE",
                     "The regions of a BED file, as 'bedtools getfasta' prints them; - is stdin"},
                    {"--stranded", "-s", "",
                     "With --bed: reverse and complement rows on the - strand"},
                    {"--reverse-complement", "-i", "",
                     "Reverse and complement each region, and add /rc to its name"},
                    {"--index-names", "", "",
                     "With --all or --group: name sequences as hits do, such as chr1#2"},
                    {"--directory", "-C", "DIR",
                     "With --all: write files under DIR, and never outside it"},
                    {"--force", "", "", "With -C: replace files that exist"},
                    {"--drop-parents", "", "",
                     "With -C: leave out the .. parts of names instead of refusing them"},
                    {"--width", "-w", "N", "Letters a FASTA line (default: 60; 0 for one line)"}}},
                  index_options()},
      .examples = {{"runfold extract genomes.rfx chr1:1001-1100 chrM", "A region and a record"},
                   {"runfold extract genomes.rfx --group K12 > K12.fa", "One genome"},
                   {"runfold extract sources.rfx --all -C restored", "The files as they were"}},
      .run = run_extract};
}

}  // namespace runfold::cli
