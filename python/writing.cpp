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

/// The patterns are those of `file`, if there is one. `columns` are those of the patterns and the
/// names in a table.
uint64_t write_hits_to(const Index& index, const nb::callable& write, const nb::tuple& names,
                       const nb::tuple& patterns, const std::optional<std::filesystem::path>& file,
                       const std::pair<std::string, std::string>& columns, std::string_view format,
                       const QueryOptions& options, bool with_group, unsigned threads) {
  PatternBatch batch = named_patterns(names, patterns);
  require_one_to_search(index, batch, options.errors);
  std::vector<std::string> warnings;  // They may come on any thread.
  const auto keep = [&](std::string_view message) { warnings.emplace_back(message); };
  uint64_t cut = 0;
  {
    Unlocked unlocked;
    const auto poll = polling(unlocked);
    const auto sink = [&](std::string_view bytes) {
      poll(0, 0);  // One batch may have so many hits that progress is not reported for long.
      const nb::gil_scoped_acquire lock;
      if (!bytes.empty()) write(to_bytes(bytes));
    };
    const PatternOptions reading{PatternFormat::kAuto, index.alphabet(), columns.first,
                                 columns.second, keep};
    const PatternSource source =
        file ? pattern_source(PatternReader(*file, reading)) : pattern_source(std::move(batch));
    const Output output{sink, threads, poll, keep};
    cut = with_group ? write_hits_with_groups(index, source, options, output)
                     : write_hits(index, source, format, options, output);
  }
  for (const std::string& message : warnings) warn(message);
  return cut;
}

void restore_into(const Index& index, const std::filesystem::path& folder,
                  const std::filesystem::path& index_path, bool replace, bool drop_parents,
                  bool index_names, uint64_t line_width, unsigned threads,
                  const nb::callable& log) {
  const auto on_message = [&](std::string_view message) {
    const nb::gil_scoped_acquire lock;
    log(to_bytes(message));
  };
  Unlocked unlocked;
  Restorer(index, folder,
           {replace, drop_parents, line_width, index_path, threads, polling(unlocked), on_message,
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
  module.def("write_hits", write_hits_to, nb::arg(), nb::arg(), nb::arg(), nb::arg(),
             nb::arg().none(), nb::arg(), nb::arg(), nb::arg(), nb::arg(), nb::arg());
  module.def("restore", restore_into);
}

}  // namespace runfold::python
