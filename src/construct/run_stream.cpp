#include "construct/run_stream.hpp"

#include <algorithm>
#include <cassert>

namespace runfold::construct {
namespace {

/// Appends a segment that starts at `rank`, and gives the rank after it.
uint64_t append_segment(const BwtSegment& segment, uint64_t rank, Runs& runs) {
  for (const Landmark landmark : segment.landmarks) {
    runs.landmarks.push_back({landmark.position, rank + landmark.rank});
  }
  for (const BwtSegment::Run& run : segment.runs) {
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

}  // namespace

Runs collect_runs(RunSource& source, uint64_t most_runs) {
  Runs runs;
  runs.length = source.length();
  runs.bytes = source.bytes();
  for (succinct::PackedBuffer* column : {&runs.starts, &runs.firsts, &runs.lasts}) {
    *column = succinct::PackedBuffer(succinct::width_for(runs.length));
  }
  uint64_t rank = 0;
  source.stream([&](const BwtSegment& segment, uint64_t done, uint64_t total) {
    rank = append_segment(segment, rank, runs);
    if (runs.count() > most_runs) {
      throw TooManyRuns(static_cast<__uint128_t>(runs.count()) * total / done);
    }
  });
  assert(rank == runs.length);
  runs.starts.push_back(runs.length);
  runs.landmarks.push_back({runs.length - 1, 0});
  std::ranges::sort(runs.landmarks, {}, &Landmark::position);
  return runs;
}

}  // namespace runfold::construct
