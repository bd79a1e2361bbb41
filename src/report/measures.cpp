#include <fmt/core.h>

#include "runfold/index_report.hpp"
#include "runfold/json.hpp"

namespace runfold::report {
namespace {

/// Takes members as JsonWriter does, and writes each as a line with a tab in it.
struct TabbedTable {
  void add_integer(std::string_view key, uint64_t value) {
    text += fmt::format("{}\t{}\n", key, value);
  }
  void add_real(std::string_view key, double value) { text += fmt::format("{}\t{}\n", key, value); }

  std::string text;
};

template <class Writer>
void add_measures(const Measures& measures, Writer& writer) {
  writer.add_integer("documents", measures.documents);
  writer.add_integer("length", measures.length);
  writer.add_integer("sigma", measures.sigma);
  writer.add_integer("runs", measures.runs);
  writer.add_integer("lz77", measures.lz77);
  writer.add_integer("lzend", measures.lzend);
  writer.add_real("delta", measures.delta);
  writer.add_integer("delta_length", measures.delta_length);
  writer.add_integer("lz77_height", measures.lz77_height);
  writer.add_integer("lzend_height", measures.lzend_height);
}

}  // namespace
}  // namespace runfold::report

namespace runfold {

std::string measures_as_table(const Measures& measures) {
  report::TabbedTable table;
  report::add_measures(measures, table);
  return table.text;
}

std::string measures_as_json(const Measures& measures) {
  JsonWriter json(JsonWriter::Layout::kIndented);
  report::add_measures(measures, json);
  return json.finish();
}

}  // namespace runfold
