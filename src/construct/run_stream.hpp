#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "construct/sampled_bwt.hpp"

namespace runfold::construct {

/// Some consecutive runs of the BWT. Neighbours may have the same symbol, also across segments.
struct BwtSegment {
  struct Run {
    Symbol symbol;
    uint64_t length;
    uint64_t first;  ///< The text position of its first suffix.
    uint64_t last;
  };

  std::vector<Run> runs;
  std::vector<Landmark> landmarks;  ///< Their ranks count from the segment's start.
};

/// Takes the segments of a BWT in order.
using RunSink = std::function<void(const BwtSegment& segment)>;

/// The BWT of a collection with its samples, from first run to last.
class RunSource {
 public:
  virtual ~RunSource() = default;

  [[nodiscard]] virtual uint64_t length() const = 0;

  /// The byte of each symbol from kFirstByte on.
  [[nodiscard]] virtual std::string bytes() const = 0;

  /// Call it once. There are landmarks as Runs describes them, but for the terminator's.
  virtual void stream(const RunSink& sink) = 0;
};

/// Joins the stream into maximal runs. With more than `most_sampled_runs` the samples are left out.
[[nodiscard]] SampledBwt collect_bwt(RunSource& source, uint64_t most_sampled_runs = UINT64_MAX);

}  // namespace runfold::construct
