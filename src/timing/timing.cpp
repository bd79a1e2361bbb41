#include "runfold/timing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <random>

#include "runfold/runfold.hpp"
#include "timing/shares.hpp"

namespace runfold {
namespace {

using timing::Totals;

constexpr size_t kLargestShare = size_t{1} << 14;

struct TimedSearch {
  const Index& index;
  SearchOptions options;
  bool one_by_one;

  [[nodiscard]] Totals count(Index::Patterns patterns) const {
    Totals totals;
    if (one_by_one) {
      for (const std::string_view one : patterns) totals.occurrences += index.count(one, options);
    } else {
      for (const uint64_t hits : index.count(patterns, options)) totals.occurrences += hits;
    }
    return totals;
  }

  [[nodiscard]] Totals locate(Index::Patterns patterns) const {
    Totals totals;
    if (one_by_one) {
      for (const std::string_view one : patterns) {
        for (const Hit hit : index.locate(one, options)) totals += {1, hit.offset};
      }
    } else {
      const auto add = [&totals](size_t /*pattern*/, std::span<const Hit> hits) {
        uint64_t sum = 0;
#pragma GCC unroll 8
        for (const Hit& hit : hits) sum += hit.offset;
        totals += {hits.size(), sum};
      };
      index.locate(patterns, add, options);
    }
    return totals;
  }

  /// Loads the parts of the index that the calls need, with the first pattern that has hits.
  void warm_up(Index::Patterns patterns, bool locating) const {
    TimedSearch small = *this;
    small.options.max_hits = 1024;
    for (size_t i = 0; i < patterns.size(); ++i) {
      const Index::Patterns one = patterns.subspan(i, 1);
      if ((locating ? small.locate(one) : small.count(one)).occurrences > 0) return;
    }
  }
};

/// Draws `number` regions. Every region of `length` bytes is equally likely.
std::vector<Region> random_regions(const Index& index, uint64_t length, uint64_t number,
                                   uint64_t seed) {
  std::vector<uint64_t> starts_before = {0};
  for (uint64_t document = 0; document < index.document_count(); ++document) {
    const uint64_t size = index.length(document);
    starts_before.push_back(starts_before.back() + (size < length ? 0 : size - length + 1));
  }
  if (starts_before.back() == 0) {
    throw ArgumentError(fmt::format("no document is {} bytes long; give a smaller length", length));
  }
  std::mt19937_64 random(seed);
  std::vector<Region> regions(number);
  for (Region& region : regions) {
    const uint64_t start = random() % starts_before.back();
    const auto before = std::ranges::upper_bound(starts_before, start) - 1;
    const auto document = static_cast<uint64_t>(before - starts_before.begin());
    region = {document, start - *before, start - *before + length};
  }
  return regions;
}

unsigned threads_of(const TimingOptions& options) {
  return options.threads == 0 ? default_threads() : options.threads;
}

Timing time_search(const Index& index, Index::Patterns patterns, const TimingOptions& options,
                   bool locating) {
  const TimedSearch search{index, {.strands = options.strands}, options.one_by_one};
  search.warm_up(patterns, locating);
  const auto work = [&](size_t first, size_t count) {
    const Index::Patterns share = patterns.subspan(first, count);
    return locating ? search.locate(share) : search.count(share);
  };
  return timing::time_shares(patterns.size(), kLargestShare, threads_of(options), work);
}

}  // namespace

Timing time_count(const Index& index, Index::Patterns patterns, const TimingOptions& options) {
  return time_search(index, patterns, options, false);
}

Timing time_locate(const Index& index, Index::Patterns patterns, const TimingOptions& options) {
  return time_search(index, patterns, options, true);
}

Timing time_extract(const Index& index, uint64_t length, uint64_t number, uint64_t seed,
                    const TimingOptions& options) {
  if (length == 0 || number == 0) throw ArgumentError("the length and the number must not be 0");
  const std::vector<Region> regions = random_regions(index, length, number, seed);
  const auto extract = [&](size_t first, size_t count) {
    const std::span<const Region> share = std::span(regions).subspan(first, count);
    if (!options.one_by_one) return Totals{.occurrences = index.extract(share).size()};
    for (const Region& region : share) static_cast<void>(index.extract(region));
    return Totals{.occurrences = count};
  };
  extract(0, 1);
  constexpr uint64_t kShareBytes = uint64_t{1} << 18;
  const size_t largest_share = std::clamp<uint64_t>(kShareBytes / length, 1, kLargestShare);
  return timing::time_shares(regions.size(), largest_share, threads_of(options), extract);
}

}  // namespace runfold
