#include <fmt/core.h>

#include <cstdlib>

#include "command.hpp"
#include "options/index_options.hpp"
#include "options/patterns.hpp"
#include "runfold/local_align.hpp"
#include "terminal/console.hpp"
#include "terminal/progress.hpp"

namespace runfold::cli {
namespace {

std::optional<double> chosen_percent(const Arguments& arguments, std::string_view option,
                                     Progress& progress) {
  std::optional<std::string> text = arguments.text(option);
  if (!text) return std::nullopt;
  const bool has_sign = text->ends_with('%');
  const std::string digits = text->substr(0, text->size() - (has_sign ? 1 : 0));
  char* end = nullptr;
  const double percent = std::strtod(digits.c_str(), &end);
  if (digits.empty() || *end != '\0' || !(percent >= 0 && percent <= 100))
    throw UsageError(fmt::format("{} takes a percentage from 0 to 100, not '{}'", option, *text));
  if (percent > 0 && percent < 1 && !has_sign) {
    progress.note(fmt::format("{} is a percentage, so {} means {}%; did you mean {:g}?", option,
                              digits, digits, 100 * percent));
  }
  return percent;
}

LocalOptions chosen_local_options(const Arguments& arguments, Progress& progress) {
  LocalOptions options;
  const bool wants_all = arguments.has("--all") || arguments.has("--alleles");
  if (wants_all && arguments.has("--split")) {
    throw UsageError(
        "--split adds to the best alignment; with --all, lower --min-coverage instead");
  }
  if (arguments.has("--split")) options.goal = LocalGoal::kSplit;
  if (wants_all) options.goal = arguments.has("--alleles") ? LocalGoal::kAlleles : LocalGoal::kAll;
  Scores& scores = options.scores;
  scores.match = arguments.number("--match", 1, 20).value_or(scores.match);
  scores.mismatch = arguments.number("--mismatch", 1, 100).value_or(scores.mismatch);
  scores.gap_open = arguments.number("--gap-open", 0, 100).value_or(scores.gap_open);
  scores.gap_extend = arguments.number("--gap-extend", 1, 100).value_or(scores.gap_extend);
  options.min_identity = chosen_percent(arguments, "--min-identity", progress);
  options.min_coverage = chosen_percent(arguments, "--min-coverage", progress);
  options.min_score = arguments.number("--min-score", 1, UINT32_MAX);
  options.seed_length = arguments.number("--seed-length", 8, 1000);
  options.max_places = arguments.number("--max-places", 1, UINT32_MAX);
  options.max_fragment =
      arguments.number("--max-fragment", 1, 1'000'000).value_or(options.max_fragment);
  options.pair_bonus = arguments.number("--pair-bonus", 0, 1'000'000).value_or(options.pair_bonus);
  return options;
}

LocalStyle chosen_local_style(const Arguments& arguments) {
  const bool two_files = arguments.has("--mates1");
  LocalStyle style{
      arguments.choice<LocalFormat>(
          "--out",
          {{"paf", LocalFormat::kPaf}, {"sam", LocalFormat::kSam}, {"blast", LocalFormat::kBlast}}),
      two_files || arguments.has("--interleaved"), arguments.text("--read-group").value_or("")};
  if (two_files != arguments.has("--mates2")) throw UsageError("mates need both -1 and -2");
  if (two_files && (arguments.has("--file") || arguments.has("--interleaved") ||
                    !arguments.operands_from(1).empty())) {
    throw UsageError("give the mates with -1 and -2, or other queries, but not both");
  }
  if (two_files && arguments.text("--mates1") == arguments.text("--mates2"))
    throw UsageError("-1 and -2 name one file; if it holds both mates, use --interleaved -f");
  if (style.mates && arguments.has("--alleles"))
    throw UsageError("--alleles is for single queries; give the files of mates with -f");
  if (arguments.has("--read-group") && style.format != LocalFormat::kSam)
    throw UsageError("--read-group needs --out sam");
  return style;
}

int run_align(const Arguments& arguments) {
  Progress progress(results_are_off_screen());
  const auto note = [&](std::string_view message) { progress.note(message); };
  const LocalOptions options = chosen_local_options(arguments, progress);
  const LocalStyle style = chosen_local_style(arguments);
  const bool two_files = arguments.has("--mates1");
  PatternArguments first(arguments, arguments.operands_from(1), note,
                         two_files ? "--mates1" : "--file");
  std::optional<PatternArguments> second;
  if (two_files) second.emplace(arguments, std::span<const std::string>(), note, "--mates2");

  const Index index = open_index(arguments);
  const auto source_of = [&](PatternArguments& patterns) -> PatternSource {
    return [&](size_t most) { return patterns.next(index, most); };
  };
  const PatternSource queries =
      style.mates ? mate_source(source_of(first), second ? source_of(*second) : PatternSource())
                  : source_of(first);
  const auto on_progress = [&](uint64_t done, uint64_t total) {
    progress.update("aligning", done, total, "queries");
  };
  write_local_alignments(index, queries, options, style,
                         {print, arguments.threads(), on_progress, note});
  return 0;
}

}  // namespace

Command align_command() {
  OptionGroup queries = pattern_options();
  queries.title = "Queries";
  std::erase_if(queries.options, [](const Option& one) { return one.name == "--strand"; });
  return {
      .name = "align",
      .group = "Searching",
      .summary = "Align genes or reads locally, with gaps, to all genomes at once",
      .usages = {"INDEX [QUERY...] [-f FILE] [--all]", "INDEX -1 FILE -2 FILE --out sam"},
      .description =
          "Prints the best local alignment of each query, or with --all, every copy of it in every "
          "genome. The same locus in many genomes does not lower the mapping quality, while two "
          "loci in one genome do.",
      .options =
          {queries,
           {"Alignments",
            {{"--out", "", "F", "paf (default), sam, or blast for BLAST's twelve columns"},
             {"--all", "", "", "Every alignment that passes the thresholds"},
             {"--alleles", "", "",
              "As --all, but a row for each distinct allele, with its numbers of groups and "
              "copies"},
             {"--split", "", "", "Add the best alignment of each further part, as SAM always does"},
             {"--min-identity", "", "P", "The least percentage of matches (with --all: 80)"},
             {"--min-coverage", "", "P", "The least percentage of the query (with --all: 50)"},
             {"--min-score", "", "N", "The least score (default: 30 matches; less if short)"},
             {"--read-group", "-R", "TEXT", "For SAM: a name, or a whole @RG line"}}},
           {"Mates",
            {{"--mates1", "-1", "FILE", "The first read of each pair"},
             {"--mates2", "-2", "FILE", "The second read of each pair"},
             {"--interleaved", "", "", "Each two queries are mates"},
             {"--max-fragment", "", "N", "The longest fragment of a proper pair (default: 1000)"},
             {"--pair-bonus", "", "N", "The score to give up for a proper pair (default: 0)"}}},
           {"Scores and seeds",
            {{"--match", "-A", "N", "The score of a match (default: 1)"},
             {"--mismatch", "-B", "N", "The cost of a mismatch (default: 4)"},
             {"--gap-open", "-O", "N", "The cost of a gap (default: 6),"},
             {"--gap-extend", "-E", "N", "and of each of its letters (default: 1)"},
             {"--seed-length", "-k", "N", "The shortest seed (default: 19; less if short)"},
             {"--max-places", "", "N",
              "Follow a seed to N places (default: 2048; with --all, at least 100000)"}}},
           index_options()},
      .examples = {{"runfold align genomes.rfx -f genes.fa --all --min-identity 90",
                    "Every copy of each gene"},
                   {"runfold align genomes.rfx -1 r_1.fq.gz -2 r_2.fq.gz --out sam | samtools sort",
                    "Map paired reads"}},
      .run = run_align};
}

}  // namespace runfold::cli
