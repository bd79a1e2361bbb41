#include "construct/parse_source.hpp"

#include <algorithm>
#include <utility>

#include "construct/run_merger.hpp"
#include "parallel/tasks.hpp"

namespace runfold::construct {

ParseSource::ParseSource(Parse parse, RunOptions options)
    : parse_(std::move(parse)),
      options_(std::move(options)),
      length_(parse_.length),
      bytes_(distinct_bytes({parse_.bytes.data(), parse_.bytes.size()})) {}

void ParseSource::stream(const RunSink& sink) {
  if (options_.wide || parse_.sequence.size() >= INT32_MAX) {
    stream_with<int64_t>(sink);
  } else {
    stream_with<int32_t>(sink);
  }
}

template <class Index>
void ParseSource::stream_with(const RunSink& sink) {
  options_.on_progress("sorting phrases", 0, 0);
  Dictionary dictionary;
  Occurrences<Index> occurrences;
  parallel::both(
      options_.threads, [&] { dictionary = Dictionary(parse_, bytes_, options_.wide); },
      [&] {
        options_.beside(parse_);
        occurrences = Occurrences<Index>(parse_, bytes_);
      });
  const uint64_t phrase_count = parse_.phrase_count();
  parse_ = {};

  // While the threads merge one wave of segments, the first task hands on the wave before.
  constexpr uint64_t kEntries = 1 << 13;
  const RunMerger<Index> merger(dictionary, occurrences, phrase_count);
  const uint64_t wave_entries = kEntries * options_.segments_a_thread * options_.threads;
  std::vector<BwtSegment> merged;
  uint64_t handed_on = 0;  // entries
  for (uint64_t from = 0; from < dictionary.size() || !merged.empty();) {
    options_.on_progress("finding runs", handed_on, dictionary.size());
    const uint64_t to = std::min(from + wave_entries, dictionary.size());
    std::vector<BwtSegment> wave((to - from + kEntries - 1) / kEntries);
    parallel::for_each(wave.size() + 1, options_.threads, [&](size_t task) {
      if (task == 0) {
        for (const BwtSegment& segment : merged) {
          handed_on = std::min(handed_on + kEntries, dictionary.size());
          sink(segment, handed_on, dictionary.size());
        }
      } else {
        const uint64_t begin = from + (task - 1) * kEntries;
        wave[task - 1] = merger.merge(begin, std::min(begin + kEntries, to));
      }
    });
    merged = std::move(wave);
    from = to;
  }
}

Runs compute_runs(Parse parse, const RunOptions& options) {
  ParseSource source(std::move(parse), options);
  return collect_runs(source);
}

}  // namespace runfold::construct
