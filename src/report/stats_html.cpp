#include <fmt/core.h>

#include <algorithm>

#include "output/escape.hpp"
#include "runfold/index_report.hpp"

namespace runfold::report {
namespace {

constexpr std::string_view kPageStyle = R"(
body { font: 15px/1.4 system-ui, sans-serif; max-width: 52em; margin: 2em auto; padding: 0 1em; }
h1, th { overflow-wrap: anywhere; }
h2 { margin: 1.4em 0 0.4em; }
table { border-collapse: collapse; width: 100%; }
th { font-weight: normal; text-align: left; width: 30%; }
td { text-align: right; white-space: nowrap; padding: 1px 0.6em; font-variant-numeric: tabular-nums; }
td:last-child { width: 50%; }
div { background: #3778b4; height: 1em; }
)";

struct Bar {
  std::string label;
  uint64_t value;
  std::string shown;
};

std::string bar_table(std::string_view title, const std::vector<Bar>& bars, uint64_t total) {
  uint64_t longest = 1;
  for (const Bar& bar : bars) longest = std::max(longest, bar.value);
  const auto percent = [](uint64_t part, uint64_t whole) {
    return 100 * static_cast<double>(part) / static_cast<double>(std::max<uint64_t>(whole, 1));
  };
  std::string table = fmt::format("<h2>{}</h2>\n<table>\n", title);
  for (const Bar& bar : bars) {
    table += fmt::format(
        "<tr><th>{}</th><td>{}</td><td>{:.1f}%</td><td><div style=\"width: "
        "{:.2f}%\"></div></td></tr>\n",
        output::escape_html(bar.label), bar.shown, percent(bar.value, total),
        percent(bar.value, longest));
  }
  return table + "</table>\n";
}

}  // namespace
}  // namespace runfold::report

namespace runfold {

std::string stats_as_html(const Index& index, std::string_view title) {
  using report::Bar;
  using report::bar_table;
  constexpr uint64_t kDocumentsShown = 10;
  const Stats stats = index.stats();
  std::string page = fmt::format(
      "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
      "<meta name=\"viewport\" "
      "content=\"width=device-width\">\n<title>{0}</title>\n<style>{1}</style>\n"
      "<h1>{0}</h1>\n<p>Kind {2} in {3}: {4} of {5} ({6}) in {7}. The BWT has {8}, of {9:.1f} "
      "symbols on average.</p>\n",
      output::escape_html(title), report::kPageStyle, to_string(stats.kind),
      counted(stats.shards, "shard"), counted(stats.documents, "document"),
      readable_size(stats.length), to_string(stats.alphabet), readable_size(stats.bytes),
      counted(stats.runs, "run"),
      static_cast<double>(stats.length + stats.documents) / static_cast<double>(stats.runs));

  std::vector<Bar> bars;
  for (const auto& [name, bytes] : stats.sections)
    bars.push_back({name, bytes, readable_size(bytes)});
  std::ranges::stable_sort(bars, std::greater(), &Bar::value);
  page += bar_table("The size of each part", bars, stats.bytes);

  bars.clear();
  for (uint64_t least = 1; const uint64_t runs : stats.run_lengths) {
    bars.push_back({least == 1 ? "1" : fmt::format("{}–{}", least, 2 * least - 1), runs,
                    std::to_string(runs)});
    least *= 2;
  }
  page += bar_table("Runs by length", bars, stats.runs);

  bars.clear();
  for (uint64_t i = 0; i < std::min(stats.documents, kDocumentsShown); ++i) {
    bars.push_back({std::string(index.name(i)), index.length(i), readable_size(index.length(i))});
  }
  return page +
         bar_table(stats.documents > kDocumentsShown ? "The first documents" : "Documents", bars,
                   stats.length) +
         "</html>\n";
}

}  // namespace runfold
