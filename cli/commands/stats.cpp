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

std::vector<StatsField> setting_fields(const Stats& stats) {
  std::vector<StatsField> fields;
  for (const auto& [name, value, word] : stats.settings) {
    fields.push_back(
        {name, word.empty() ? std::to_string(value) : std::string(word), !word.empty()});
  }
  return fields;
}

std::string json_members(const std::vector<StatsField>& fields, std::string_view indent) {
  std::string members;
  for (const auto& [key, value, is_word] : fields) {
    members += fmt::format("{}\n{}{}: {}", members.empty() ? "" : ",", indent, json_string(key),
                           is_word ? json_string(value) : value);
  }
  return members;
}

std::string stats_as_json(const Stats& stats) {
  const auto object = [](const std::vector<StatsField>& members) {
    return fmt::format("{{{}\n  }}", json_members(members, "    "));
  };
  std::vector<StatsField> sections;
  for (const auto& [name, bytes] : stats.sections)
    sections.push_back({name, std::to_string(bytes)});
  std::vector<StatsField> fields = stats_fields(stats);
  fields.push_back({"run_lengths", fmt::format("[{}]", fmt::join(stats.run_lengths, ", "))});
  fields.push_back({"settings", object(setting_fields(stats))});
  fields.push_back({"sections", object(sections)});
  return fmt::format("{{{}\n}}\n", json_members(fields, "  "));
}

std::string stats_as_table(const Stats& stats) {
  std::string text;
  for (const std::vector<StatsField>& fields : {stats_fields(stats), setting_fields(stats)}) {
    for (const StatsField& field : fields) {
      text += fmt::format("{:<30} {:>14}\n", field.key, field.value);
    }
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
