#include "construct/parse_source.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "construct/run_merger.hpp"
#include "construct/suffix_wave.hpp"
#include "parallel/tasks.hpp"

namespace runfold::construct {
namespace {

/// Gives even a small collection long phrases, several waves and many buckets.
constexpr BucketOptions kWideBuckets = {
    .longest_short = 40, .bucket_size = 128, .least_wave = 256, .least_slice = 256, .wide = true};

}  // namespace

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
  SuffixBuckets buckets;
  Occurrences<Index> occurrences;
  const bool is_alone = options_.threads <= 1;
  const std::array<std::function<void()>, 3> steps = {
      [&] { options_.beside(parse_); },
      [&] {
        occurrences = Occurrences<Index>(
            parse_, is_alone ? std::move(parse_.sequence) : parse_.sequence.copy(), bytes_);
      },
      [&] { dictionary = Dictionary(parse_, bytes_); }};
  parallel::for_each(steps.size(), options_.threads, [&](size_t i) { steps[i](); });
  parse_ = {};
  parallel::both(
      options_.threads, [&] { occurrences.fill_lists(); },
      [&] { buckets = SuffixBuckets(dictionary, options_.wide ? kWideBuckets : BucketOptions{}); });

  // While the threads sort and merge some buckets, the first task hands on those before.
  const RunMerger<Index> merger(dictionary, occurrences);
  SuffixWave wave(buckets);
  std::vector<BwtSegment> merged;
  uint64_t handed_on = 0;
  for (uint64_t from = 0; handed_on < buckets.count();) {
    options_.on_progress("finding runs", handed_on, buckets.count());
    if (from == wave.end() && from < buckets.count()) wave.advance(options_.threads);
    std::vector<BwtSegment> segments(
        std::min(options_.segments_a_thread * options_.threads, wave.end() - from));
    parallel::for_each(segments.size() + 1, options_.threads, [&](size_t task) {
      if (task == 0) {
        for (const BwtSegment& segment : merged) sink(segment, ++handed_on, buckets.count());
      } else {
        segments[task - 1] = merger.merge(wave.sorted(from + task - 1));
      }
    });
    from += segments.size();
    merged = std::move(segments);
  }
}

Runs compute_runs(Parse parse, const RunOptions& options) {
  ParseSource source(std::move(parse), options);
  return collect_runs(source);
}

}  // namespace runfold::construct
