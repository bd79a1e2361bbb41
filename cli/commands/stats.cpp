#include <fmt/format.h>
#include <fmt/ranges.h>

#include "command.hpp"
#include "console.hpp"
#include "escape.hpp"
#include "index_options.hpp"
#include "stats_page.hpp"

namespace runfold::cli {
namespace {

/// A key with its value. JSON puts a word in quotes.
struct StatsField {
  std::string key;
  std::string value;
  bool is_word = false;
};

double stats_ratio(uint64_t part, uint64_t whole) {
  return whole == 0 ? 0 : static_cast<double>(part) / static_cast<double>(whole);
}

std::vector<StatsField> stats_fields(const Stats& stats) {
  return {{"kind", std::string(to_string(stats.kind)), true},
          {"alphabet", std::string(to_string(stats.alphabet)), true},
          {"format_version", std::to_string(stats.format_version)},
          {"shards", std::to_string(stats.shards)},
          {"documents", std::to_string(stats.documents)},
          {"length", std::to_string(stats.length)},
          {"sigma", std::to_string(stats.sigma)},
          {"runs", std::to_string(stats.runs)},
          {"has_text", stats.has_text ? "true" : "false"},
          {"has_tree", stats.has_tree ? "true" : "false"},
          {"bytes", std::to_string(stats.bytes)},
          {"bits_per_symbol", fmt::format("{:.4f}", 8 * stats_ratio(stats.bytes, stats.length))},
          {"bits_per_run", fmt::format("{:.2f}", 8 * stats_ratio(stats.bytes, stats.runs))}};
}

std::string figures_as_json(const std::vector<Stats::Figure>& figures) {
  std::string members;
  for (const Stats::Figure& figure : figures) {
    members += fmt::format("{}\n    {}: {}", members.empty() ? "" : ",", json_string(figure.name),
                           figure.value);
  }
  return fmt::format("{{{}\n  }}", members);
}

std::string stats_as_json(const Stats& stats) {
  std::string text = "{\n";
  for (const StatsField& field : stats_fields(stats)) {
    text +=
        fmt::format("  \"{0}\": {2}{1}{2},\n", field.key, field.value, field.is_word ? "\"" : "");
  }
  text += fmt::format("  \"run_lengths\": [{}],\n", fmt::join(stats.run_lengths, ", "));
  return text + fmt::format("  \"settings\": {},\n  \"sections\": {}\n}}\n",
                            figures_as_json(stats.settings), figures_as_json(stats.sections));
}

std::string stats_as_table(const Stats& stats) {
  std::string text;
  for (const StatsField& field : stats_fields(stats)) {
    text += fmt::format("{:<30} {:>14}\n", field.key, field.value);
  }
  for (const Stats::Figure& setting : stats.settings) {
    text += fmt::format("{:<30} {:>14}\n", setting.name, setting.value);
  }
  text += "\nsections\n";
  for (const Stats::Figure& section : stats.sections) {
    text += fmt::format("  {:<28} {:>14} {:5.1f}%\n", section.name, section.value,
                        100 * stats_ratio(section.value, stats.bytes));
  }
  return text;
}

int run_stats(const Arguments& arguments) {
  arguments.allow_operands(1);
  if (arguments.has("--json") && arguments.has("--html"))
    throw UsageError("give --json or --html, not both");
  const Index index = open_index(arguments);
  if (arguments.has("--html")) {
    print(stats_page(index, index_path(arguments)));
  } else {
    print(arguments.has("--json") ? stats_as_json(index.stats()) : stats_as_table(index.stats()));
  }
  return 0;
}

}  // namespace

Command stats_command() {
  return {.name = "stats",
          .group = "Reading back",
          .summary = "Describe an index and the size of its parts",
          .usages = {"INDEX [--json|--html]"},
          .description =
              "Prints the kind of an index, its documents, length and BWT runs, its size in bytes, "
              "in bits a symbol and in bits a run, and the size of each section of the file.",
          .options = {{"Output",
                       {{"--json", "", "", "Print one JSON object"},
                        {"--html", "", "",
                         "Print one page with the size of each part and the runs by length"}}},
                      index_options()},
          .examples = {{"runfold stats genomes.rfx --json | jq '.length / .runs'",
                        "How repetitive the collection is"}},
          .run = run_stats};
}

}  // namespace runfold::cli
