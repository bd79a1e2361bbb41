#include "construct/parse_source.hpp"

#include <malloc.h>

#include <algorithm>
#include <chrono>
#include <future>
#include <utility>

#include "construct/run_merger.hpp"
#include "construct/suffix_wave.hpp"
#include "parallel/tasks.hpp"

namespace runfold::construct {
namespace {

/// With `wide`, even a small collection has long phrases and several waves.
constexpr uint64_t kWideLongestShort = 40;

/// A bucket's runs are held at once, and a small dictionary may have many runs for each suffix.
BucketOptions bucket_options(const Dictionary& dictionary, bool wide) {
  if (wide) return {.bucket_size = 128, .least_wave = 256, .least_slice = 256, .wide = true};
  return {.bucket_size = std::clamp<uint64_t>(dictionary.size() >> 10, 1 << 8, 1 << 13)};
}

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
#if defined(__GLIBC__)
  malloc_trim(0);  // or the heaps of the threads would add to the peak of what follows
#endif
}

template <class Index>
void ParseSource::stream_with(const RunSink& sink) {
  options_.on_progress("sorting phrases", 0, 0);
  const bool is_alone = options_.threads <= 1;
  // With both policies, a thread that cannot be started leaves the work to get().
  std::future<void> beside =
      std::async(is_alone ? std::launch::deferred : std::launch::async | std::launch::deferred,
                 [this] { options_.beside(parse_); });
  if (is_alone) beside.wait();
  Dictionary dictionary;
  SuffixBuckets buckets;
  Occurrences<Index> occurrences;
  parallel::both(
      options_.threads,
      [&] {
        occurrences = Occurrences<Index>(
            parse_, is_alone ? std::move(parse_.sequence) : parse_.sequence.copy(), bytes_);
      },
      [&] {
        dictionary =
            Dictionary(parse_, bytes_, options_.wide ? kWideLongestShort : kLongestShortPhrase);
        buckets = SuffixBuckets(dictionary, bucket_options(dictionary, options_.wide));
      });

  // The other work goes on beside the rest, unless the parse's sequence is too large to keep.
  const auto finish_beside = [&] {
    if (!beside.valid()) return;
    beside.get();
    parse_ = {};
  };
  const auto free_threads = [&] {
    if (beside.valid() && beside.wait_for(std::chrono::seconds(0)) == std::future_status::timeout) {
      return options_.threads - 1;
    }
    finish_beside();
    return options_.threads;
  };
  if (is_alone || sizeof(uint32_t) * parse_.sequence.size() > parse_.bytes.size()) finish_beside();
  occurrences.fill_lists();

  // While the threads sort and merge some buckets, the first task hands on those before.
  const RunMerger<Index> merger(dictionary, occurrences);
  SuffixWave wave(buckets);
  std::vector<BwtSegment> merged;
  uint64_t handed_on = 0;
  for (uint64_t from = 0; handed_on < buckets.count();) {
    options_.on_progress("finding runs", handed_on, buckets.count());
    if (from == wave.end() && from < buckets.count()) wave.advance(free_threads());
    std::vector<BwtSegment> segments(
        std::min(options_.segments_a_thread * options_.threads, wave.end() - from));
    parallel::for_each(segments.size() + 1, free_threads(), [&](size_t task) {
      if (task == 0) {
        for (const BwtSegment& segment : merged) sink(segment);
      } else {
        segments[task - 1] = merger.merge(wave.sorted(from + task - 1));
      }
    });
    handed_on = from;
    from += segments.size();
    merged = std::move(segments);
  }
  finish_beside();
}

Runs compute_runs(Parse parse, const RunOptions& options) {
  ParseSource source(std::move(parse), options);
  return unpack(collect_bwt(source));
}

}  // namespace runfold::construct
