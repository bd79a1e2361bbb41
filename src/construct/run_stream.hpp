#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "construct/runs.hpp"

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

/// Takes the segments of a BWT in order. With each, about `done` of `total` shares have come.
using RunSink = std::function<void(const BwtSegment& segment, uint64_t done, uint64_t total)>;

/// The middle of every build: the BWT of a collection with its samples, from first run to last.
/// What comes before knows nothing of kinds, and what comes after nothing of the documents' origin.
class RunSource {
 public:
  virtual ~RunSource() = default;

  [[nodiscard]] virtual uint64_t length() const = 0;

  /// The byte of each symbol from kFirstByte on.
  [[nodiscard]] virtual std::string bytes() const = 0;

  /// Call it once. There are landmarks as Runs describes them, but for the terminator's.
  virtual void stream(const RunSink& sink) = 0;
};

struct TooManyRuns : std::exception {
  explicit TooManyRuns(uint64_t expected) noexcept : expected(expected) {}

  uint64_t expected;  ///< If they went on as they began.
};

/// Joins the stream into maximal runs, in packed columns. The kinds take it in this form, as all
/// of them sort the samples by text position. Throws TooManyRuns beyond `most_runs`.
[[nodiscard]] Runs collect_runs(RunSource& source, uint64_t most_runs = UINT64_MAX);

}  // namespace runfold::construct
