#include <fmt/core.h>

#include <cctype>

#include "command.hpp"
#include "console.hpp"
#include "escape.hpp"
#include "excerpts.hpp"
#include "file_plan.hpp"
#include "file_tree.hpp"
#include "index_options.hpp"
#include "progress.hpp"
#include "runfold/error.hpp"
#include "signals.hpp"

namespace runfold::cli {
namespace {

/// A region as typed, or else with its name as tables print it.
Region find_region(const Index& index, const std::string& text) {
  try {
    return index.region(text);
  } catch (const ArgumentError&) {
    const std::string plain = unescaped(text);
    if (plain == text) throw;
    return index.region(plain);
  }
}

class Extraction {
 public:
  Extraction(const Arguments& arguments, bool to_files)
      : width_(arguments.number("--width").value_or(60)),
        threads_(arguments.threads()),
        index_(open_index(arguments)),
        progress_(to_files || results_are_off_screen()) {}

  void print_regions(std::span<const std::string> texts) {
    std::vector<Excerpt> excerpts;
    uint64_t total = 0;
    for (const std::string& text : texts) {
      const Region region = find_region(index_, text);
      excerpts.push_back(holds_sequences() ? record(region, text) : Excerpt{region, {}});
      total += region.end - region.begin;
    }
    run(total, to_stdout, [&](ExcerptSpool& spool) {
      for (Excerpt& excerpt : excerpts) spool.add(std::move(excerpt));
    });
  }

  void print_all() {
    run(index_.stats().length, to_stdout,
        [&](ExcerptSpool& spool) { add_documents(spool, 0, index_.document_count(), 0); });
  }

  void write_files(FileTree& tree, bool drop_parents) {
    const std::vector<PlannedFile> files = plan_files(
        index_, drop_parents, [&](std::string_view message) { progress_.note(message); });
    for (const PlannedFile& file : files) tree.check(file.path);
    const ScratchGuard guard([&] { tree.discard(); });
    const auto to_file = [&](size_t i, std::string_view bytes) {
      tree.append(files[i].path, bytes);
    };
    run(index_.stats().length, to_file, [&](ExcerptSpool& spool) {
      for (size_t i = 0; i < files.size(); ++i)
        add_documents(spool, files[i].begin, files[i].end, i);
    });
    tree.finish();
  }

 private:
  static void to_stdout(size_t /*target*/, std::string_view bytes) { print(bytes); }

  [[nodiscard]] bool holds_sequences() const { return index_.content() == Content::kSequences; }

  [[nodiscard]] Excerpt record(const Region& region, std::string_view header,
                               size_t target = 0) const {
    return {region, fmt::format(">{}\n", header), width_, region.begin < region.end, target};
  }

  void add_documents(ExcerptSpool& spool, uint64_t begin, uint64_t end, size_t target) const {
    for (uint64_t document = begin; document < end; ++document) {
      const Region region{document, 0, index_.length(document)};
      if (!holds_sequences()) {
        spool.add({region, {}, 0, is_line(index_, document), target});
        continue;
      }
      std::string header(index_.original_name(document));
      const std::string_view description = index_.description(document);
      if (!description.empty() && std::isspace(static_cast<uint8_t>(description[0])) == 0)
        header += ' ';
      spool.add(record(region, header.append(description), target));
    }
  }

  void run(uint64_t total, const ExcerptSpool::Write& write,
           const std::function<void(ExcerptSpool& spool)>& add_excerpts) {
    uint64_t done = 0;
    const auto advance = [&](uint64_t bytes) {
      progress_.update("extracting", done += bytes, total);
    };
    advance(0);
    write_job_in_order(threads_, [&](const Submit& submit) {
      ExcerptSpool spool(index_, total / threads_, submit, write, advance);
      add_excerpts(spool);
      spool.flush();
    });
  }

  uint64_t width_;
  unsigned threads_;
  Index index_;
  Progress progress_;
};

int run_extract(const Arguments& arguments) {
  const std::string path = index_path(arguments);
  const std::span<const std::string> regions = arguments.operands_from(1);
  const std::optional<std::string> folder = arguments.text("--directory");
  const bool all = arguments.has("--all");
  if (all && !regions.empty()) throw UsageError("give either regions or --all, not both");
  if (!all && regions.empty()) throw UsageError("nothing to extract; give regions or --all");
  if (folder && !all) throw UsageError("-C needs --all");
  if (folder && folder->empty()) throw UsageError("the folder after -C is empty; give a path");
  for (const std::string_view option : {"--force", "--drop-parents"}) {
    if (arguments.has(option) && !folder) throw UsageError(fmt::format("{} needs -C", option));
  }

  Extraction extraction(arguments, folder.has_value());
  if (folder) {
    FileTree tree(*folder, path, arguments.has("--force"));
    extraction.write_files(tree, arguments.has("--drop-parents"));
  } else if (all) {
    extraction.print_all();
  } else {
    extraction.print_regions(regions);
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
