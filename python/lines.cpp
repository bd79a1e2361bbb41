#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include "bindings.hpp"

namespace runfold::python {
namespace {

std::string_view view_of(const nb::bytes& text) { return {text.c_str(), text.size()}; }

/// Runs `search(patterns, options)` without the GIL, lets signals stop it, and then issues its
/// warnings.
template <class Search>
void search_lines(const Index& index, const nb::tuple& patterns, GrepOptions options,
                  Search search) {
  const Texts texts(patterns);
  std::vector<std::string> warnings;
  if (!options.regex)
    warnings = pattern_warnings(index, texts.views(), DegenerateLetters::kVerbatim);
  if (const auto warning = warning_for_circles(index, "grep")) warnings.push_back(*warning);
  {
    Unlocked unlocked;
    options.on_message = [&](std::string_view message) { warnings.emplace_back(message); };
    options.on_progress = polling(unlocked);
    search(texts.views(), options);
  }
  for (const std::string& message : warnings) warn(message);
}

nb::list grep_rows(const Index& index, const nb::tuple& patterns, const GrepOptions& given) {
  std::vector<std::pair<Line, std::string>> lines;
  search_lines(index, patterns, given, [&](Index::Patterns views, const GrepOptions& options) {
    grep(index, views, options, [&](const Line& line) {
      lines.emplace_back(line, line.text);
      options.on_progress(0, 0);
    });
  });
  nb::list rows;
  for (const auto& [line, text] : lines)
    rows.append(nb::make_tuple(line.document, line.number, to_bytes(text), line.matches));
  return rows;
}

nb::list distinct_rows(const Index& index, const nb::tuple& patterns, const GrepOptions& given) {
  std::vector<DistinctLine> lines;
  search_lines(index, patterns, given, [&](Index::Patterns views, const GrepOptions& options) {
    lines = distinct_lines(index, views, options);
  });
  nb::list rows;
  for (const DistinctLine& line : lines)
    rows.append(nb::make_tuple(line.first_document, line.last_document, to_bytes(line.text)));
  return rows;
}

nb::list lifetime_rows(const Index& index, const nb::tuple& patterns, const GrepOptions& given) {
  std::vector<LineLifetime> lines;
  search_lines(index, patterns, given, [&](Index::Patterns views, const GrepOptions& options) {
    lines = line_lifetimes(index, views, options);
  });
  nb::list rows;
  for (const LineLifetime& line : lines) {
    rows.append(nb::make_tuple(to_bytes(line.text), line.first_document, line.removed_by,
                               to_bytes(line.removed_from), line.is_on_no_branch,
                               line.older_commit));
  }
  return rows;
}

nb::list change_rows(const Index& index, const nb::tuple& patterns, const GrepOptions& given) {
  std::vector<HitChange> changes;
  search_lines(index, patterns, given, [&](Index::Patterns views, const GrepOptions& options) {
    changes = hit_changes(index, views, options);
  });
  nb::list rows;
  for (const HitChange& change : changes)
    rows.append(nb::make_tuple(change.commit, to_bytes(change.path), change.before, change.after));
  return rows;
}

bool write_lines(const Index& index, const nb::callable& write, const nb::tuple& patterns,
                 const GrepOptions& given, bool as_json) {
  const GrepStyle style{.separate_groups = given.before > 0 || given.after > 0,
                        .layout = as_json ? GrepStyle::Layout::kJson : GrepStyle::Layout::kPlain};
  bool found = false;
  search_lines(index, patterns, given, [&](Index::Patterns views, const GrepOptions& options) {
    found = write_grep(index, views, options, style, [&](std::string_view bytes) {
      options.on_progress(0, 0);
      const nb::gil_scoped_acquire lock;
      if (!bytes.empty()) write(to_bytes(bytes));
    });
  });
  return found;
}

void bind_line_options(nb::module_& module) {
  nb::class_<GrepOptions>(module, "GrepOptions")
      .def("__init__",
           [](GrepOptions* options, const nb::tuple& paths, const nb::bytes& at) {
             const Texts globs(paths);
             new (options) GrepOptions{.paths = {globs.views().begin(), globs.views().end()},
                                       .at = std::string(view_of(at))};
           })
      .def_rw("before", &GrepOptions::before)
      .def_rw("after", &GrepOptions::after)
      .def_rw("max_lines", &GrepOptions::max_lines)
      .def_rw("threads", &GrepOptions::threads)
      .def_rw("regex", &GrepOptions::regex)
      .def_rw("ignore_case", &GrepOptions::ignore_case)
      .def_rw("whole_words", &GrepOptions::whole_words)
      .def_rw("whole_lines", &GrepOptions::whole_lines)
      .def_rw("invert", &GrepOptions::invert)
      .def_rw("only_matching", &GrepOptions::only_matching)
      .def_rw("skip_binary", &GrepOptions::skip_binary)
      .def_rw("by_file", &GrepOptions::by_file);
}

}  // namespace

void bind_lines(nb::module_& module) {
  bind_line_options(module);
  module.def("grep", grep_rows);
  module.def("distinct_lines", distinct_rows);
  module.def("line_lifetimes", lifetime_rows);
  module.def("hit_changes", change_rows);
  module.def("write_grep", write_lines);
  nb::class_<History>(module, "History")
      .def(nb::init<const Index&>())
      .def("size", &History::size)
      .def("commit",
           [](const History& history, uint64_t number) {
             const Commit commit = history.commit(number);
             std::vector<std::string> parents;
             parents.reserve(commit.parents.size());
             for (const uint64_t parent : commit.parents)
               parents.push_back(history.commit(parent).id);
             return nb::make_tuple(commit.id, parents, commit.date, to_bytes(commit.author),
                                   to_bytes(commit.subject));
           })
      .def("resolve", [](const History& history,
                         const nb::bytes& revision) { return history.resolve(view_of(revision)); })
      .def("documents_at", &History::documents_at)
      .def("commit_of", &History::commit_of);
}

}  // namespace runfold::python
