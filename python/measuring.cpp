#include <nanobind/stl/string.h>
#include <nanobind/stl/tuple.h>

#include "options.hpp"

namespace runfold::python {
namespace {

nb::tuple measure(const nb::list& paths, const nb::dict& given, unsigned threads,
                  const nb::object& watcher) {
  Inputs inputs(paths, given);
  Measures found;
  {
    Unlocked unlocked;
    Measurer measurer({threads, [&](std::string_view stage, uint64_t done, uint64_t total) {
                         unlocked.report(watcher, stage, done, total);
                       }});
    inputs.read(measurer, unlocked, watcher);
    found = measurer.finish();
  }
  return nb::make_tuple(found.documents, found.length, found.sigma, found.runs, found.lz77,
                        found.lzend, found.lz77_height, found.lzend_height, found.delta,
                        found.delta_length);
}

using TimingRow = std::tuple<double, uint64_t, uint64_t>;

TimingRow row_of(const Timing& timing) {
  return {timing.seconds, timing.occurrences, timing.position_sum};
}

TimingRow time_patterns(const Index& index, const nb::tuple& patterns, bool locating,
                        bool both_strands, bool one_by_one, unsigned threads) {
  const Texts texts(patterns);
  const Unlocked unlocked;
  const TimingOptions options{threads, one_by_one, strands_of(both_strands)};
  return row_of((locating ? time_locate : time_count)(index, texts.views(), options));
}

TimingRow time_regions(const Index& index, uint64_t length, uint64_t number, uint64_t seed,
                       bool one_by_one, unsigned threads) {
  const Unlocked unlocked;
  return row_of(time_extract(index, length, number, seed, {threads, one_by_one}));
}

}  // namespace

void bind_measuring(nb::module_& module) {
  module.def("measure", measure, nb::arg(), nb::arg(), nb::arg(), nb::arg().none());
  module.def("time_patterns", time_patterns);
  module.def("time_regions", time_regions);
}

}  // namespace runfold::python
