#include "construct/bwt_source.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "parallel/tasks.hpp"
#include "store/fields.hpp"

namespace runfold::construct {
namespace {

/// Finds the suffixes at both ends of each row of LF, and a landmark in each kLandmarkSpacing.
class RowSampler {
 public:
  static constexpr size_t kLanes = 24;

  RowSampler(const ShiftRows& rows, uint64_t length)
      : rows_(rows), ends_(2 * rows.size()), landmarks_((length - 1) / kLandmarkSpacing + 1) {}

  /// Walks from each of the landmarks [begin, end) to the one before it. Threads may share the
  /// landmarks out.
  void walk(std::span<const Landmark> known, size_t begin, size_t end) {
    std::array<Lane, kLanes> lanes{};
    for (size_t going = 0; going > 0 || begin < end;) {
      for (; going < kLanes && begin < end; ++begin) {
        const Landmark goal = begin == 0 ? Landmark{UINT64_MAX, 0} : known[begin - 1];
        lanes[going++] = {0, known[begin].rank, known[begin].position, goal};
      }
      uint64_t steps = UINT64_MAX;
      for (const Lane& lane : std::span(lanes.data(), going)) {
        steps = std::min(steps, lane.position - lane.goal.position);
      }
      while (steps-- > 0) {
        for (Lane& lane : std::span(lanes.data(), going)) step(lane);
      }
      for (size_t i = going; i-- > 0;) {
        if (lanes[i].position != lanes[i].goal.position) continue;
        store::require(rows_.start(lanes[i].row) + lanes[i].offset == lanes[i].goal.rank,
                       "LF leads from each landmark to the one before");
        lanes[i] = lanes[--going];
      }
    }
  }

  [[nodiscard]] BwtSegment::Run run(uint64_t row) const noexcept {
    return {rows_.symbol(row), rows_.start(row + 1) - rows_.start(row), ends_[2 * row],
            ends_[2 * row + 1]};
  }

  [[nodiscard]] std::vector<Landmark> take_landmarks() noexcept { return std::move(landmarks_); }

 private:
  struct Lane {
    uint64_t row;
    uint64_t offset;  // from the start of that row, and maybe beyond its end
    uint64_t position;
    Landmark goal;
  };

  void step(Lane& lane) {
    const uint64_t rank = rows_.start(lane.row) + lane.offset;
    const uint64_t row = rows_.find(rank, lane.row);
    // Otherwise LF could go round a shorter cycle several times, and miss some rows.
    if ((rows_.symbol(row) == kTerminator) != (lane.position == 0)) [[unlikely]] {
      store::require(false, "the terminator comes before the first position, and no other");
    }
    if (rank == rows_.start(row)) ends_[2 * row] = lane.position;
    if (rank + 1 == rows_.start(row + 1)) ends_[2 * row + 1] = lane.position;
    if (lane.position % kLandmarkSpacing == 0) {
      landmarks_[lane.position / kLandmarkSpacing] = {lane.position, rank};
    }
    --lane.position;
    lane.row = rows_.target_row(row);
    lane.offset = rows_.target_offset(row, rank);
    rows_.prefetch(lane.row);
  }

  const ShiftRows& rows_;
  store::Buffer<uint64_t> ends_;
  std::vector<Landmark> landmarks_;
};

}  // namespace

void BwtSource::stream(const RunSink& sink) {
  store::require(bwt_.landmarks.back().rank == 0, "the terminator is the smallest suffix");
  const ShiftRows rows(bwt_, options_.wide ? 5 : ShiftRows::kLongestRow);
  bwt_.symbols = {};
  bwt_.starts = {};

  RowSampler sampler(rows, bwt_.length);
  const std::span<const Landmark> known = bwt_.landmarks;
  const size_t share = std::min(known.size() / options_.threads + 1, 4 * RowSampler::kLanes);
  for (size_t from = 0; from < known.size(); from += share * options_.threads) {
    options_.on_progress("finding samples", from, known.size());
    parallel::for_each(options_.threads, options_.threads, [&](size_t i) {
      sampler.walk(known, from + i * share, std::min(from + (i + 1) * share, known.size()));
    });
  }

  constexpr uint64_t kRowsASegment = 1 << 12;
  BwtSegment segment{{}, sampler.take_landmarks()};
  if (segment.landmarks.back().position == bwt_.length - 1) segment.landmarks.pop_back();
  for (uint64_t row = 0; row < rows.size(); segment = {}) {
    while (row < rows.size() && segment.runs.size() < kRowsASegment) {
      segment.runs.push_back(sampler.run(row++));
    }
    sink(segment, row, rows.size());
  }
}

}  // namespace runfold::construct
