#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>

#include "bindings.hpp"

namespace runfold::python {
namespace {

nb::list bytes_list(const std::vector<std::string>& texts) {
  nb::list list;
  for (const std::string& text : texts) list.append(to_bytes(text));
  return list;
}

/// The names of the groups, and the group of each document.
nb::tuple groups_of(const Index& index) {
  const Groups& groups = index.groups();
  nb::list names;
  for (uint64_t i = 0; i < groups.size(); ++i) names.append(to_bytes(groups.name(i)));
  return nb::make_tuple(names,
                        to_numpy({groups.of_documents().begin(), groups.of_documents().end()}));
}

/// The names of the patterns, the cells and the numbers of k-mers. The other arguments are as in
/// `write_hits`.
nb::tuple matrix_of(const Index& index, const nb::tuple& names, const nb::tuple& patterns,
                    const std::optional<std::filesystem::path>& file,
                    const std::pair<std::string, std::string>& columns, const QueryOptions& query,
                    uint64_t k, unsigned threads) {
  PatternBatch batch = named_patterns(names, patterns);
  Matrix matrix;
  with_output({}, threads, [&](const Output& output) {
    const PatternOptions reading{PatternFormat::kAuto, index.alphabet(), columns.first,
                                 columns.second, output.on_message};
    const PatternSource source =
        file ? pattern_source(PatternReader(*file, reading)) : pattern_source(std::move(batch));
    matrix = group_matrix(index, source, {query, k}, output);
  });
  return nb::make_tuple(bytes_list(matrix.patterns), to_numpy(std::move(matrix.cells)),
                        to_numpy(std::move(matrix.kmers)));
}

using NumbersIn = nb::ndarray<const uint64_t, nb::ndim<1>, nb::c_contig>;

std::string matrix_page(const nb::tuple& patterns, const nb::tuple& groups, const NumbersIn& cells,
                        const NumbersIn& kmers, const nb::bytes& title) {
  const Texts rows(patterns);
  const Texts columns(groups);
  return matrix_as_html({{rows.views().begin(), rows.views().end()},
                         {columns.views().begin(), columns.views().end()},
                         {cells.data(), cells.data() + cells.size()},
                         {kmers.data(), kmers.data() + kmers.size()}},
                        {title.c_str(), title.size()});
}

void write_group_to(const Index& index, const nb::callable& write, uint64_t group, uint64_t width,
                    unsigned threads) {
  with_output(sink_into(write), threads, [&](const Output& output) {
    write_group(index, group, width, HeaderNames::kOriginal, output);
  });
}

void write_bed_to(const Index& index, const nb::callable& write, const std::filesystem::path& bed,
                  bool stranded, uint64_t width, unsigned threads) {
  with_output(sink_into(write), threads, [&](const Output& output) {
    write_stranded_regions(index, read_bed(index, bed, stranded), width, output);
  });
}

nb::bytes extract_reverse(const Index& index, uint64_t document, uint64_t begin, uint64_t end) {
  const StrandedRegion region{"", {document, begin, end}, Strand::kReverse};
  std::string record;
  const auto keep = [&](std::string_view bytes) { record += bytes; };
  with_output(keep, 1, [&](const Output& output) {
    write_stranded_regions(index, {&region, 1}, 0, output);
  });
  return to_bytes(std::string_view(record).substr(record.find('\n') + 1, end - begin));
}

/// The name and the primers of each pair, one after another.
nb::list primer_pairs(const std::filesystem::path& path) {
  std::vector<std::string> texts;
  with_output({}, 1, [&](const Output& output) {
    for (const PrimerPair& pair : read_primer_pairs(path, output.on_message))
      texts.insert(texts.end(), {pair.name, pair.forward, pair.reverse});
  });
  return bytes_list(texts);
}

/// The products and the summaries. `pairs` are as `primer_pairs` gives them.
nb::tuple amplicons_of(const Index& index, const nb::tuple& pairs, uint64_t mismatches,
                       uint64_t min_size, uint64_t max_size) {
  const Texts texts(pairs);
  std::vector<uint64_t> rows;
  std::vector<uint64_t> summaries;
  {
    Unlocked unlocked;
    for (size_t i = 0; i < texts.views().size() / 3; ++i) {
      const auto text = [&](size_t part) { return std::string(texts.views()[3 * i + part]); };
      const std::vector<Amplicon> products =
          amplicons(index, {text(0), text(1), text(2)}, {mismatches, min_size, max_size});
      for (const auto& [region, strand, errors] : products) {
        add_row(rows, {i, region.document, region.begin, region.end, sign_of(strand), errors,
                       index.groups().of_documents()[region.document]});
      }
      const AmpliconSummary summary = summarize(index, products);
      add_row(summaries, {summary.none, summary.one, summary.several});
      unlocked.poll();
    }
  }
  return nb::make_tuple(to_numpy(std::move(rows)), to_numpy(std::move(summaries)));
}

Numbers mums_of(const Index& index, uint64_t min_length, std::optional<uint64_t> min_groups,
                unsigned threads) {
  if (const auto warning = warning_for_circles(index, "mums")) warn(*warning);
  std::vector<uint64_t> rows;
  uint64_t number = 0;
  const auto add = [&](uint64_t length, std::span<const Hit> places) {
    for (const Hit& hit : places) {
      add_row(rows, {number, hit.document, hit.offset, hit.offset + length, sign_of(hit.strand),
                     index.groups().of_documents()[hit.document]});
    }
    ++number;
  };
  with_output({}, threads, [&](const Output& output) {
    group_mums(index, {min_length, min_groups, threads, output.on_progress}, add);
  });
  return to_numpy(std::move(rows));
}

}  // namespace

void bind_groups(nb::module_& module) {
  module.def("groups", groups_of);
  module.def("matrix", matrix_of, nb::arg(), nb::arg(), nb::arg(), nb::arg().none(), nb::arg(),
             nb::arg(), nb::arg(), nb::arg());
  module.def("matrix_as_html", matrix_page);
  module.def("primer_pairs", primer_pairs);
  module.def("amplicons", amplicons_of);
  module.def("group_mums", mums_of, nb::arg(), nb::arg(), nb::arg().none(), nb::arg());
  module.def("write_group", write_group_to);
  module.def("write_bed", write_bed_to);
  module.def("extract_reverse", extract_reverse);
}

}  // namespace runfold::python
