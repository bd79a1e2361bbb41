#include "construct/run_stream.hpp"

#include <algorithm>

namespace runfold::construct {

SampledBwt collect_bwt(RunSource& source, uint64_t most_sampled_runs) {
  const uint64_t length = source.length();
  Bwt::Builder bwt(source.bytes());
  std::vector<Landmark> landmarks = {{length - 1, 0}};
  succinct::PackedBuffer firsts(succinct::width_for(length));
  succinct::PackedBuffer lasts(succinct::width_for(length));
  bool with_samples = most_sampled_runs > 0;
  uint64_t rank = 0;
  source.stream([&](const BwtSegment& segment) {
    for (const Landmark landmark : segment.landmarks)
      landmarks.push_back({landmark.position, rank + landmark.rank});
    for (const BwtSegment::Run& run : segment.runs) {
      rank += run.length;
      const bool starts_run = bwt.add(run.symbol, run.length);
      if (!with_samples) continue;
      if (starts_run) {
        firsts.push_back(run.first);
        lasts.push_back(run.last);
      } else {
        lasts.set(lasts.size() - 1, run.last);
      }
    }
    if (firsts.size() > most_sampled_runs) {
      with_samples = false;
      firsts = {};
      lasts = {};
    }
  });
  std::ranges::sort(landmarks, {}, &Landmark::position);
  return {std::move(bwt).finish(), std::move(landmarks), RunSamples(std::move(firsts)),
          RunSamples(std::move(lasts))};
}

}  // namespace runfold::construct
