#include <fmt/core.h>

#include "runfold/index_report.hpp"
#include "runfold/json.hpp"

namespace runfold::report {
namespace {

/// Takes members as JsonWriter does, and writes each as a line with two aligned columns.
struct AlignedTable {
  void add_string(std::string_view key, std::string_view value) {
    text += fmt::format("{:<30} {:>14}\n", key, value);
  }
  void add_bool(std::string_view key, bool value) { add_string(key, value ? "true" : "false"); }
  void add_integer(std::string_view key, uint64_t value) { add_string(key, std::to_string(value)); }
  void add_real(std::string_view key, double value, unsigned decimals) {
    add_string(key, fmt::format("{:.{}f}", value, decimals));
  }

  std::string text;
};

double ratio_or_zero(uint64_t part, uint64_t whole) {
  return whole == 0 ? 0 : static_cast<double>(part) / static_cast<double>(whole);
}

template <class Writer>
void add_figures(const Stats& stats, Writer& writer) {
  writer.add_string("kind", to_string(stats.kind));
  writer.add_string("alphabet", to_string(stats.alphabet));
  writer.add_integer("format_version", stats.format_version);
  writer.add_integer("shards", stats.shards);
  writer.add_integer("documents", stats.documents);
  writer.add_integer("length", stats.length);
  writer.add_integer("sigma", stats.sigma);
  writer.add_integer("runs", stats.runs);
  writer.add_bool("has_text", stats.has_text);
  writer.add_bool("has_tree", stats.has_tree);
  writer.add_bool("count_only", stats.count_only);
  writer.add_integer("bytes", stats.bytes);
  writer.add_real("bits_per_symbol", 8 * ratio_or_zero(stats.bytes, stats.length), 4);
  writer.add_real("bits_per_run", 8 * ratio_or_zero(stats.bytes, stats.runs), 2);
  writer.add_bool("bidirectional", stats.bidirectional);
  writer.add_integer("circular_documents", stats.circular_documents);
}

template <class Writer>
void add_settings(const Stats& stats, Writer& writer) {
  for (const Stats::Setting& setting : stats.settings) {
    if (setting.word.empty()) {
      writer.add_integer(setting.name, setting.value);
    } else {
      writer.add_string(setting.name, setting.word);
    }
  }
}

}  // namespace
}  // namespace runfold::report

namespace runfold {

std::string stats_as_table(const Stats& stats) {
  report::AlignedTable table;
  report::add_figures(stats, table);
  report::add_settings(stats, table);
  std::string text = table.text + "\nsections\n";
  for (const Stats::Figure& section : stats.sections) {
    text += fmt::format("  {:<28} {:>14} {:5.1f}%\n", section.name, section.value,
                        100 * report::ratio_or_zero(section.value, stats.bytes));
  }
  return text;
}

std::string stats_as_json(const Stats& stats) {
  JsonWriter json(JsonWriter::Layout::kIndented);
  report::add_figures(stats, json);
  json.add_integers("run_lengths", stats.run_lengths);
  json.begin_object("settings");
  report::add_settings(stats, json);
  json.end_object();
  json.begin_object("sections");
  for (const Stats::Figure& section : stats.sections) json.add_integer(section.name, section.value);
  json.end_object();
  return json.finish();
}

}  // namespace runfold
