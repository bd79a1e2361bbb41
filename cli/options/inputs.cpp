#include "options/inputs.hpp"

#include <algorithm>
#include <filesystem>

#include "runfold/error.hpp"

namespace runfold::cli {
namespace {

Choices<Format> input_formats() {
  Choices<Format> formats;
  for (const Format format : all_formats()) formats.emplace_back(to_string(format), format);
  return formats;
}

/// The operands, then the paths that each --files-from lists.
std::vector<std::string> chosen_paths(const Arguments& arguments, size_t first_operand) {
  const std::span<const std::string> operands = arguments.operands_from(first_operand);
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
  // With --git, no path means every path, which is not what an empty list asks for.
  if (paths.empty() && !lists.empty() && arguments.has("--git")) {
    throw InputError(lists.front() + ": lists no path; leave out --files-from to take them all");
  }
  return paths;
}

void choose_groups(const Arguments& arguments, InputOptions& options) {
  const std::string word = arguments.text("--group-by").value_or("auto");
  choose_grouping(word, options);
  if (std::error_code absent; options.group_by == GroupBy::kName &&
                              word.find_first_of("./") == std::string::npos &&
                              !std::filesystem::exists(word, absent)) {
    throw UsageError("--group-by takes file, record, pansn or a table's path, and '" + word +
                     "' is none of these");
  }
}

}  // namespace

OptionGroup group_options() {
  return {"Groups",
          {{"--group-by", "", "G",
            "A group, such as a genome, is a file (default; for text, an archive or a folder), a "
            "record (default for one file of sequences), a haplotype with pansn, or as the table "
            "at this path says: a file or a record, then its group"}}};
}

OptionGroup input_options() {
  return {
      "Input",
      {{"--format", "", "F",
        "A document is a record of fasta, fastq, genbank, embl or gff, a path of gfa, a whole "
        "file of text, each of its lines, or a revision in a mediawiki dump (default: auto, from "
        "content and file name)"},
       {"--full-names", "", "", "Name each sequence by its whole header, not by the first word"},
       {"--drop-gaps", "", "", "Leave the gaps of an alignment (- . ~) out of sequences"},
       {"--include", "", "GLOB",
        "Inside directories, archives and repositories, take only files that match", true},
       {"--exclude", "", "GLOB", "Leave out files and folders that match", true},
       {"--files-from", "", "FILE",
        "Also read the paths in FILE, one a line or each ended by a NUL byte", true},
       {"--raw", "", "", "Take files as they are stored: unpack nothing, detect no format"},
       {"--git", "", "REPO", "Take each version of each file, named COMMIT:PATH"},
       {"--rev", "", "RANGE", "With --git: a revision or a range (default: HEAD)"},
       {"--all", "", "", "With --git: also every branch, tag and the stash"},
       {"--unpack", "", "",
        "With --git: take what compressed files, archives and Git LFS pointers hold"}}};
}

Inputs::Inputs(const Arguments& arguments, size_t first_operand, std::string output)
    : repository_(arguments.text("--git")),
      revisions_(arguments.text("--rev").value_or("HEAD")),
      all_(arguments.has("--all")),
      unpack_(arguments.has("--unpack")) {
  options_.format = arguments.choice("--format", input_formats());
  options_.include = arguments.texts("--include");
  options_.exclude = arguments.texts("--exclude");
  options_.raw = arguments.has("--raw");
  options_.full_names = arguments.has("--full-names");
  options_.drop_gaps = arguments.has("--drop-gaps");
  options_.mixed_alphabets = arguments.text("--alphabet").value_or("auto") != "auto";
  choose_groups(arguments, options_);
  options_.output = std::move(output);
  if (repository_ && is_sequence_format(options_.format)) {
    throw UsageError("--git reads files as text or lines, not as sequences");
  }
  for (const std::string option : {"--rev", "--all", "--unpack"}) {
    if (arguments.has(option) && !repository_) throw UsageError(option + " needs --git");
  }
  paths_ = chosen_paths(arguments, first_operand);
}

void Inputs::expect(Content content) {
  options_.format = format_for(content, options_.format);
  allow_mixed_alphabets();  // The index keeps its alphabet, and with it its strands.
}

void Inputs::read(DocumentSink& sink, Progress* progress) const {
  InputOptions options = options_;
  if (progress != nullptr) {
    options.on_message = [=](std::string_view text) { progress->note(text); };
    options.on_progress = [=](uint64_t done, uint64_t total) {
      progress->update_reading(total == 0 ? done / 1'000'000 : done, total, "MB");
    };
  }
  if (repository_) {
    read_git_history({*repository_, revisions_, paths_, all_, unpack_}, options, sink);
  } else {
    read_documents(paths_, options, sink);
  }
}

}  // namespace runfold::cli
