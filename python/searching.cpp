#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include "bindings.hpp"

namespace runfold::python {
namespace {

/// Builds a flat table without the GIL. `fill(first, some, table, unlocked)` adds the rows for the
/// batch `some`, whose first pattern has the number `first`.
template <class Fill>
Numbers tabulate(const Index& index, const nb::tuple& patterns, DegenerateLetters degenerate,
                 Fill fill) {
  const Texts texts(patterns);
  std::vector<uint64_t> table;
  std::vector<std::string> warnings;
  {
    Unlocked unlocked;
    warnings = pattern_warnings(index, texts.views(), degenerate);
    unlocked.in_batches(texts.views(), [&](size_t first, Index::Patterns some) {
      fill(first, some, table, unlocked);
    });
  }
  for (const std::string& message : warnings) warn(message);
  return to_numpy(std::move(table));
}

/// Whether `align` answers these patterns faster, as it starts from their best parts.
bool any_wildcard(const Index& index, Index::Patterns patterns) {
  return index.alphabet() == Alphabet::kProtein &&
         std::ranges::any_of(patterns, [&](auto one) { return has_wildcard(index, one); }) &&
         !index.stats().count_only;
}

Numbers count(const Index& index, const nb::tuple& patterns, bool both_strands, bool exists) {
  const auto fill = [&](size_t /*first*/, Index::Patterns some, auto& table, Unlocked&) {
    const auto add = [&](const auto& counts) {
      table.insert(table.end(), counts.begin(), counts.end());
    };
    if (any_wildcard(index, some)) {
      align(index, some, {.max_hits = exists ? 1 : UINT64_MAX},
            [&](size_t /*pattern*/, auto found) { table.push_back(found.size()); });
    } else if (exists) {
      add(index.exists(some, {strands_of(both_strands)}));
    } else {
      add(index.count(some, {strands_of(both_strands)}));
    }
  };
  return tabulate(index, patterns, DegenerateLetters::kLiteral, fill);
}

/// Adds the alignments of `some`, where `number(i)` is the number of its pattern i.
template <class Number>
void add_alignments(const Index& index, Index::Patterns some, const AlignOptions& options,
                    Number number, std::vector<uint64_t>& table, Unlocked& unlocked) {
  align(index, some, options, [&](size_t i, std::span<const Alignment> found) {
    for (const Alignment& one : found) {
      add_row(table,
              {number(i), one.document, one.begin, one.end, sign_of(one.strand), one.errors});
    }
    unlocked.poll();
  });
}

Numbers locate(const Index& index, const nb::tuple& patterns, bool both_strands, uint64_t max_hits,
               bool sorted) {
  const auto fill = [&](size_t first, Index::Patterns some, auto& table, Unlocked& unlocked) {
    const auto add = [&](size_t i, std::span<const Hit> hits) {
      const uint64_t length = index.tidy(some[i]).size();
      for (const Hit hit : hits) {
        add_row(table,
                {first + i, hit.document, hit.offset, hit.offset + length, sign_of(hit.strand), 0});
      }
      unlocked.poll();
    };
    if (any_wildcard(index, some)) {
      const auto number = [first](size_t i) { return first + i; };
      add_alignments(index, some, {.max_hits = max_hits}, number, table, unlocked);
    } else {
      index.locate(some, add, {strands_of(both_strands), max_hits, sorted});
    }
  };
  return tabulate(index, patterns, DegenerateLetters::kLiteral, fill);
}

/// Calls `search(patterns, numbers, table, unlocked)` for batches of the patterns, with the number
/// of each. Those that `align` refuses are left out with a warning, unless it refuses them all.
template <class Search>
Numbers tabulate_inexact(const Index& index, const nb::tuple& patterns, const AlignOptions& options,
                         Search search) {
  uint64_t refused = 0;
  std::string first_refusal;
  const auto fill = [&](size_t first, Index::Patterns some, auto& table, Unlocked& unlocked) {
    std::vector<std::string_view> searched;
    std::vector<size_t> numbers;
    for (size_t i = 0; i < some.size(); ++i) {
      if (const auto reason = reason_to_refuse(index, some[i], options);
          reason && !some[i].empty()) {
        if (refused++ == 0) first_refusal = "pattern " + std::to_string(first + i) + ' ' + *reason;
        continue;
      }
      searched.push_back(some[i]);
      numbers.push_back(first + i);
    }
    search(searched, numbers, table, unlocked);
  };
  Numbers rows =
      tabulate(index, patterns,
               options.iupac ? DegenerateLetters::kExpanded : DegenerateLetters::kLiteral, fill);
  if (refused > 0 && refused == patterns.size()) throw ArgumentError(first_refusal);
  if (refused > 0) warn(counted(refused, "pattern") + " not searched: " + first_refusal);
  return rows;
}

Numbers align_all(const Index& index, const nb::tuple& patterns, bool both_strands,
                  uint64_t max_hits, uint64_t errors, bool edits, bool iupac) {
  const AlignOptions options{errors, edits, iupac, strands_of(both_strands), max_hits};
  const auto search = [&](Index::Patterns some, const auto& numbers, auto& table,
                          Unlocked& unlocked) {
    add_alignments(
        index, some, options, [&](size_t i) { return numbers[i]; }, table, unlocked);
  };
  return tabulate_inexact(index, patterns, options, search);
}

/// A row for each pattern that was searched: its number and its hits.
Numbers count_alignments(const Index& index, const nb::tuple& patterns, bool both_strands,
                         uint64_t errors, bool edits, bool iupac) {
  const AlignOptions options{errors, edits, iupac, strands_of(both_strands)};
  const auto search = [&](Index::Patterns some, const auto& numbers, auto& table,
                          Unlocked& unlocked) {
    align(index, some, options, [&](size_t i, std::span<const Alignment> found) {
      add_row(table, {numbers[i], found.size()});
      unlocked.poll();
    });
  };
  return tabulate_inexact(index, patterns, options, search);
}

std::string cigar_of(const Index& index, const nb::tuple& pattern,
                     const std::tuple<uint64_t, uint64_t, uint64_t>& region, bool reverse,
                     uint32_t errors, bool iupac) {
  const auto [document, begin, end] = region;
  return cigar(index, Texts(pattern).views()[0],
               {document, begin, end, reverse ? Strand::kReverse : Strand::kForward, errors},
               {.errors = errors, .edits = true, .iupac = iupac});
}

Numbers documents(const Index& index, const nb::tuple& patterns, bool both_strands) {
  const auto fill = [&](size_t first, Index::Patterns some, auto& table, Unlocked& unlocked) {
    const auto add = [&](size_t i, std::span<const DocumentCount> counts) {
      for (const DocumentCount one : counts) add_row(table, {first + i, one.document, one.count});
      unlocked.poll();
    };
    const auto tally = [&](size_t i, std::span<const Alignment> found) {
      for (size_t k = 0; k < found.size(); ++k) {
        const bool is_new = k == 0 || found[k].document != found[k - 1].document;
        if (is_new) add_row(table, {first + i, found[k].document, 0});
        ++table.back();
      }
      unlocked.poll();
    };
    if (any_wildcard(index, some)) {
      align(index, some, {}, tally);
    } else {
      index.documents(some, add, {strands_of(both_strands)});
    }
  };
  return tabulate(index, patterns, DegenerateLetters::kLiteral, fill);
}

/// For each read, its length and then its statistics.
Numbers statistics(const Index& index, const nb::tuple& reads, bool both_strands) {
  return tabulate(index, reads, DegenerateLetters::kInReads,
                  [&](size_t /*first*/, Index::Patterns some, auto& table, Unlocked&) {
                    for (const std::vector<uint64_t>& lengths :
                         matching_statistics(index, some, strands_of(both_strands))) {
                      table.push_back(lengths.size());
                      table.insert(table.end(), lengths.begin(), lengths.end());
                    }
                  });
}

Numbers maximal_matches(const Index& index, const nb::tuple& reads, bool both_strands,
                        uint64_t min_length, uint64_t min_count) {
  return tabulate(index, reads, DegenerateLetters::kInReads,
                  [&](size_t read, Index::Patterns some, auto& table, Unlocked&) {
                    for (const std::vector<Mem>& found :
                         mems(index, some, {min_length, min_count, strands_of(both_strands)})) {
                      for (const Mem& mem : found)
                        add_row(table, {read, mem.begin, mem.end, mem.count});
                      ++read;
                    }
                  });
}

nb::list extract(const Index& index,
                 const std::vector<std::tuple<uint64_t, uint64_t, uint64_t>>& wanted) {
  constexpr size_t kAtOnce = 256;
  nb::list all;
  for (size_t first = 0; first < wanted.size(); first += kAtOnce) {
    std::vector<Region> regions;
    for (const auto& [document, begin, end] :
         std::span(wanted).subspan(first, std::min(kAtOnce, wanted.size() - first))) {
      regions.push_back({document, begin, end});
    }
    std::vector<std::string> texts;
    {
      const Unlocked unlocked;
      texts = index.extract(regions);
    }
    if (PyErr_CheckSignals() != 0) throw nb::python_error();
    for (const std::string& text : texts) all.append(to_bytes(text));
  }
  return all;
}

nb::dict stats_of(const Index& index) {
  const Stats stats = index.stats();
  nb::dict all;
  all["kind"] = to_string(stats.kind);
  all["alphabet"] = to_string(stats.alphabet);
  all["format_version"] = stats.format_version;
  all["shards"] = stats.shards;
  all["documents"] = stats.documents;
  all["circular_documents"] = stats.circular_documents;
  all["length"] = stats.length;
  all["sigma"] = stats.sigma;
  all["runs"] = stats.runs;
  all["has_text"] = stats.has_text;
  all["has_tree"] = stats.has_tree;
  all["bidirectional"] = stats.bidirectional;
  all["count_only"] = stats.count_only;
  all["bytes"] = stats.bytes;
  all["run_lengths"] = stats.run_lengths;
  nb::dict settings;
  for (const auto& [name, value, word] : stats.settings) {
    settings[name.c_str()] = word.empty() ? nb::cast(value) : nb::cast(word);
  }
  all["settings"] = settings;
  nb::dict sections;
  for (const auto& [name, bytes] : stats.sections) sections[name.c_str()] = bytes;
  all["sections"] = sections;
  return all;
}

}  // namespace

void bind_searching(nb::module_& module) {
  const auto view = [](const nb::bytes& bytes) {
    return std::string_view(bytes.c_str(), bytes.size());
  };
  nb::class_<Index>(module, "Index")
      .def_static("open",
                  [](const std::filesystem::path& path, bool verify, bool map) {
                    return Index::open(path, {verify, map});
                  })
      .def("tidy", [view](const Index& index,
                          const nb::bytes& pattern) { return to_bytes(index.tidy(view(pattern))); })
      .def("count", count)
      .def("locate", locate)
      .def("align", align_all)
      .def("count_alignments", count_alignments)
      .def("cigar", cigar_of)
      .def("documents", documents)
      .def("matching_statistics", statistics)
      .def("mems", maximal_matches)
      .def("extract", extract)
      .def("region",
           [view](const Index& index, const nb::bytes& text) {
             const Region region = index.region(view(text));
             return std::tuple(region.document, region.begin, region.end);
           })
      .def("is_bidirectional", &Index::is_bidirectional)
      .def("document_count", &Index::document_count)
      .def("length", &Index::length)
      .def("is_circular", &Index::is_circular)
      .def("find",
           [view](const Index& index, const nb::bytes& name) { return index.find(view(name)); })
      .def("name", [](const Index& index, uint64_t i) { return to_bytes(index.name(i)); })
      .def("original_name",
           [](const Index& index, uint64_t i) { return to_bytes(index.original_name(i)); })
      .def("description",
           [](const Index& index, uint64_t i) { return to_bytes(index.description(i)); })
      .def("stats", stats_of)
      .def("verify", &Index::verify, nb::call_guard<nb::gil_scoped_release>());
}

}  // namespace runfold::python
