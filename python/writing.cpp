#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>

#include "bindings.hpp"

namespace runfold::python {
namespace {

/// A report passes over a pattern that is too short for its errors. If all are, it is a mistake.
void require_one_to_search(const Index& index, const PatternBatch& batch, uint64_t errors) {
  std::optional<std::string> reason;
  for (size_t i = 0; i < batch.size() && errors > 0; ++i) {
    reason = reason_to_refuse(index, batch.pattern(i), {.errors = errors, .max_hits = 1});
    if (!reason || batch.pattern(i).empty()) return;
  }
  if (reason) throw ArgumentError("a pattern " + *reason);
}

/// Patterns with their names, or else a file of them. `columns` are those of the patterns and the
/// names in a table.
struct Queries {
  PatternBatch batch;
  std::optional<std::filesystem::path> file;
  std::pair<std::string, std::string> columns;
};

/// Calls `report(patterns, output)` without the GIL.
template <class Report>
void write_report(const Index& index, const nb::callable& write, const Queries& queries,
                  unsigned threads, Report report) {
  std::vector<std::string> warnings;  // They may come on any thread.
  const auto keep = [&](std::string_view message) { warnings.emplace_back(message); };
  {
    Unlocked unlocked;
    const auto poll = polling(unlocked);
    const auto sink = [&](std::string_view bytes) {
      poll(0, 0);  // One batch may have so many hits that progress is not reported for long.
      sink_into(write)(bytes);
    };
    const PatternOptions reading{PatternFormat::kAuto, index.alphabet(), queries.columns.first,
                                 queries.columns.second, keep};
    report(queries.file ? pattern_source(PatternReader(*queries.file, reading))
                        : pattern_source(queries.batch),
           Output{sink, threads, poll, keep});
  }
  for (const std::string& message : warnings) warn(message);
}

uint64_t write_hits_to(const Index& index, const nb::callable& write, const Queries& queries,
                       std::string_view format, const QueryOptions& options, bool with_group,
                       unsigned threads) {
  require_one_to_search(index, queries.batch, options.errors);
  uint64_t cut = 0;
  write_report(index, write, queries, threads, [&](const auto& source, const Output& output) {
    cut = with_group ? write_hits_with_groups(index, source, options, output)
                     : write_hits(index, source, format, options, output);
  });
  return cut;
}

void write_counts_to(const Index& index, const nb::callable& write, const Queries& queries,
                     const QueryOptions& options, bool by_document, unsigned threads) {
  require_one_to_search(index, queries.batch, options.errors);
  write_report(index, write, queries, threads, [&](const auto& source, const Output& output) {
    (by_document ? write_document_counts : write_counts)(index, source, options, output);
  });
}

void write_mems_to(const Index& index, const nb::callable& write, const Queries& reads,
                   uint64_t min_length, uint64_t min_count, uint64_t places, bool both_strands,
                   unsigned threads) {
  write_report(index, write, reads, threads, [&](const auto& source, const Output& output) {
    write_mems(index, source, {min_length, min_count, strands_of(both_strands)}, places, output);
  });
}

void write_statistics_to(const Index& index, const nb::callable& write, const Queries& reads,
                         bool both_strands, unsigned threads) {
  write_report(index, write, reads, threads, [&](const auto& source, const Output& output) {
    write_matching_statistics(index, source, strands_of(both_strands), output);
  });
}

void restore_into(const Index& index, const std::filesystem::path& folder,
                  const std::filesystem::path& index_path, bool replace, bool drop_parents,
                  bool index_names, uint64_t line_width, unsigned threads) {
  Unlocked unlocked;
  Restorer(index, folder,
           {replace, drop_parents, line_width, index_path, threads, polling(unlocked), log_warning,
            index_names ? HeaderNames::kIndex : HeaderNames::kOriginal})
      .run();
}

}  // namespace

void bind_writing(nb::module_& module) {
  nb::class_<QueryOptions>(module, "QueryOptions")
      .def("__init__", [](QueryOptions* options, uint64_t errors, bool edits, bool iupac,
                          bool both_strands, uint64_t max_hits, bool sorted) {
        new (options)
            QueryOptions{errors, edits, iupac, strands_of(both_strands), max_hits, sorted};
      });
  nb::class_<Queries>(module, "Queries")
      .def(
          "__init__",
          [](Queries* queries, const nb::tuple& names, const nb::tuple& patterns,
             const std::optional<std::filesystem::path>& file,
             const std::pair<std::string, std::string>& columns) {
            new (queries) Queries{named_patterns(names, patterns), file, columns};
          },
          nb::arg(), nb::arg(), nb::arg().none(), nb::arg());
  module.def("write_hits", write_hits_to);
  module.def("write_counts", write_counts_to);
  module.def("write_mems", write_mems_to);
  module.def("write_matching_statistics", write_statistics_to);
  module.def("stats_as_html", stats_as_html);
  module.def("restore", restore_into);
}

}  // namespace runfold::python
