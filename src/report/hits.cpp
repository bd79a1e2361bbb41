#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>

#include "report/hit_format.hpp"
#include "runfold/error.hpp"
#include "runfold/group_report.hpp"

namespace runfold::report {
namespace {

auto all_hit_formats() {
  return std::array{bed_format(), sam_format(), paf_format(), jsonl_format()};
}

HitFormat hit_format_named(std::string_view name) {
  for (const HitFormat& format : all_hit_formats()) {
    if (format.name == name) return format;
  }
  throw ArgumentError(fmt::format("'{}' is no format of hits; choose one of {}", escape_name(name),
                                  fmt::join(hit_formats(), ", ")));
}

uint64_t write_hits_as(const HitFormat& chosen, const Index& index, const PatternSource& patterns,
                       const QueryOptions& options, const Output& output) {
  index.require_samples();
  BatchRunner runner(index, patterns, output);
  if (chosen.format_header != nullptr) {
    output::Buffer header(output.sink);
    chosen.format_header(index, header);
    header.flush();
  }
  const AlignOptions aligning = align_options(options);
  BatchRunner::Search search{.aligned = [&](const auto& aligned, const auto& to) {
    chosen.format_alignments(aligned, aligning, to);
  }};
  if (chosen.watch_names != nullptr) search.watcher = chosen.watch_names(index, output);
  if (chosen.format_exact_hits == nullptr) return runner.run_search(options, search);
  search.exact = [&](const auto& batch, const output::SubmitChunk& submit) {
    RowChunker<Hit> chunker(runner, batch, submit, chosen.format_exact_hits);
    const uint64_t cut = index.locate(
        batch->searched,
        [&](size_t pattern, std::span<const Hit> hits) { chunker.add(pattern, hits); },
        search_options(options));
    chunker.flush();
    return cut;
  };
  return runner.run_search(options, search);
}

}  // namespace
}  // namespace runfold::report

namespace runfold {

std::vector<std::string_view> hit_formats() {
  std::vector<std::string_view> names;
  for (const report::HitFormat& format : report::all_hit_formats()) names.push_back(format.name);
  return names;
}

uint64_t write_hits(const Index& index, const PatternSource& patterns, std::string_view format,
                    const QueryOptions& options, const Output& output) {
  return report::write_hits_as(report::hit_format_named(format), index, patterns, options, output);
}

uint64_t write_hits_with_groups(const Index& index, const PatternSource& patterns,
                                const QueryOptions& options, const Output& output) {
  return report::write_hits_as(report::grouped_bed_format(), index, patterns, options, output);
}

}  // namespace runfold
