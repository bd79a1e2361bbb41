#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>

#include "bindings.hpp"

namespace runfold::python {
namespace {

using OptionalPath = std::optional<std::filesystem::path>;

LocalOptions local_options(const nb::dict& given) {
  const auto take = [&]<class Value>(const char* name, Value& value) {
    if (given.contains(name) && !nb::try_cast(given[name], value))
      throw nb::type_error((std::string(name) + " must be a number").c_str());
  };
  LocalOptions options;
  options.goal = static_cast<LocalGoal>(nb::cast<int>(given["goal"]));
  take("match", options.scores.match);
  take("mismatch", options.scores.mismatch);
  take("gap_open", options.scores.gap_open);
  take("gap_extend", options.scores.gap_extend);
  take("min_identity", options.min_identity);
  take("min_coverage", options.min_coverage);
  take("min_score", options.min_score);
  take("seed_length", options.seed_length);
  take("max_places", options.max_places);
  take("max_fragment", options.max_fragment);
  take("pair_bonus", options.pair_bonus);
  return options;
}

/// The alignments, their CIGARs, their MDs, and a row for each query.
nb::tuple local_alignments(const Index& index, const nb::tuple& queries, const nb::dict& given,
                           bool mates) {
  const LocalOptions options = local_options(given);
  const Texts texts(queries);
  std::vector<uint64_t> rows;
  std::vector<uint64_t> summaries;
  std::vector<std::pair<std::string, std::string>> strings;
  {
    Unlocked unlocked;
    const auto add = [&](size_t query, const LocalResult& result) {
      for (const LocalAlignment& one : result.alignments) {
        const auto [document, begin, end] = one.region;
        add_row(rows,
                {query, document, begin, end, sign_of(one.strand),
                 index.groups().of_documents()[document], one.query_begin, one.query_end, one.score,
                 one.quality, static_cast<uint64_t>(one.role), one.matches, one.mismatches,
                 one.gaps, one.gap_letters, one.overhang, one.copies, one.groups});
        strings.emplace_back(one.cigar, one.md);
      }
      add_row(summaries, {index.tidy(texts.views()[query]).size(), result.limited ? 1U : 0U,
                          result.too_short ? 1U : 0U, result.fragment.value_or(0)});
      unlocked.poll();
    };
    (mates ? align_mates : align_locally)(index, texts.views(), options, add);
  }
  nb::list cigars;
  nb::list mds;
  for (const auto& [cigar, md] : strings) {
    cigars.append(cigar);
    mds.append(md);
  }
  return nb::make_tuple(to_numpy(std::move(rows)), cigars, mds, to_numpy(std::move(summaries)));
}

/// The queries are those of `file` if there is one, and their mates those of `mate_file`.
void write_alignments_to(const Index& index, const nb::callable& write, const nb::tuple& names,
                         const nb::tuple& queries, const OptionalPath& file,
                         const OptionalPath& mate_file,
                         const std::pair<std::string, std::string>& columns, const nb::dict& given,
                         int format, bool mates, const std::string& read_group, unsigned threads) {
  const LocalOptions options = local_options(given);
  PatternBatch batch = named_patterns(names, queries);
  with_output(sink_into(write), threads, [&](const Output& output) {
    const auto source_of = [&](const std::filesystem::path& path) {
      return pattern_source(
          PatternReader(path, {PatternFormat::kAuto, index.alphabet(), columns.first,
                               columns.second, output.on_message}));
    };
    PatternSource source = file ? source_of(*file) : pattern_source(std::move(batch));
    if (mates) source = mate_source(source, mate_file ? source_of(*mate_file) : PatternSource());
    write_local_alignments(index, source, options,
                           {static_cast<LocalFormat>(format), mates, read_group}, output);
  });
}

}  // namespace

void bind_aligning(nb::module_& module) {
  module.def("local_alignments", local_alignments);
  module.def("write_alignments", write_alignments_to, nb::arg(), nb::arg(), nb::arg(), nb::arg(),
             nb::arg().none(), nb::arg().none(), nb::arg(), nb::arg(), nb::arg(), nb::arg(),
             nb::arg(), nb::arg());
}

}  // namespace runfold::python
