#include "construct/runs.hpp"

#include <algorithm>

#include "construct/run_merger.hpp"
#include "parallel/tasks.hpp"

namespace runfold::construct {
namespace {

/// Appends a stretch that starts at `rank`, and gives the rank after it.
uint64_t append_stretch(const Stretch& stretch, uint64_t rank, Runs& runs) {
  for (const Landmark landmark : stretch.landmarks) {
    runs.landmarks.push_back({landmark.position, rank + landmark.rank});
  }
  for (const Stretch::Run& run : stretch.runs) {
    if (runs.count() > 0 && runs.symbols.back() == run.symbol) {
      runs.lasts.set(runs.count() - 1, run.last);
    } else {
      runs.symbols.push_back(run.symbol);
      runs.starts.push_back(rank);
      runs.firsts.push_back(run.first);
      runs.lasts.push_back(run.last);
    }
    rank += run.length;
  }
  return rank;
}

template <class Index>
void fill_runs(Parse parse, const RunOptions& options, Runs& runs) {
  options.on_progress("sorting phrases", 0, 0);
  Dictionary dictionary;
  Occurrences<Index> occurrences;
  parallel::both(
      options.threads, [&] { dictionary = Dictionary(parse, runs.bytes, options.wide); },
      [&] {
        options.beside(parse);
        occurrences = Occurrences<Index>(parse, runs.bytes);
      });
  const uint64_t phrase_count = parse.phrase_count();
  parse = {};

  // While the threads merge one wave of stretches, the first task appends the wave before.
  constexpr uint64_t kEntries = 1 << 13;
  const RunMerger<Index> merger(dictionary, occurrences, phrase_count);
  const uint64_t wave_entries = kEntries * options.stretches_a_thread * options.threads;
  std::vector<Stretch> merged;
  uint64_t rank = 0;
  uint64_t appended = 0;  // entries
  for (uint64_t from = 0; from < dictionary.size() || !merged.empty();) {
    options.on_progress("finding runs", rank, runs.length);
    const uint64_t to = std::min(from + wave_entries, dictionary.size());
    std::vector<Stretch> wave((to - from + kEntries - 1) / kEntries);
    parallel::for_each(wave.size() + 1, options.threads, [&](size_t task) {
      if (task == 0) {
        for (const Stretch& stretch : merged) {
          rank = append_stretch(stretch, rank, runs);
          appended = std::min(appended + kEntries, dictionary.size());
          if (runs.count() > options.most_runs) {
            throw TooManyRuns(static_cast<__uint128_t>(runs.count()) * dictionary.size() /
                              appended);
          }
        }
      } else {
        const uint64_t begin = from + (task - 1) * kEntries;
        wave[task - 1] = merger.merge(begin, std::min(begin + kEntries, to));
      }
    });
    merged = std::move(wave);
    from = to;
  }
  assert(rank == runs.length);
}

}  // namespace

Runs compute_runs(Parse parse, const RunOptions& options) {
  Runs runs;
  runs.length = parse.length;
  runs.bytes = distinct_bytes({parse.bytes.data(), parse.bytes.size()});
  for (succinct::PackedBuffer* column : {&runs.starts, &runs.firsts, &runs.lasts}) {
    *column = succinct::PackedBuffer(succinct::width_for(runs.length));
  }
  if (options.wide || parse.sequence.size() >= INT32_MAX) {
    fill_runs<int64_t>(std::move(parse), options, runs);
  } else {
    fill_runs<int32_t>(std::move(parse), options, runs);
  }
  runs.starts.push_back(runs.length);
  runs.landmarks.push_back({runs.length - 1, 0});
  std::sort(runs.landmarks.begin(), runs.landmarks.end(),
            [](Landmark a, Landmark b) { return a.position < b.position; });
  return runs;
}

}  // namespace runfold::construct
