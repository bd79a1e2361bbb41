#include "construct/permutation_scan.hpp"

#include <algorithm>

namespace runfold::construct {

namespace {

std::vector<PermutationScan::Checkpoint> checkpoints_of_lf(const Runs& runs) {
  std::vector<PermutationScan::Checkpoint> checkpoints;
  for (auto mark = runs.landmarks.rbegin(); mark != runs.landmarks.rend(); ++mark) {
    checkpoints.push_back({runs.length - 1 - mark->position, mark->rank});
  }
  return checkpoints;
}

}  // namespace

PermutationScan::PermutationScan(ShiftRows rows, std::vector<Checkpoint> checkpoints,
                                 unsigned threads, bool small_pieces)
    : rows_(std::move(rows)),
      checkpoints_(std::move(checkpoints)),
      lanes_(small_pieces ? 1 : kLanes),
      threaded_(threads > 1) {
  checkpoints_.push_back({length(), 0});
}

PermutationScan::PermutationScan(const Runs& runs, unsigned threads, bool small_pieces)
    : PermutationScan(ShiftRows(runs, small_pieces ? 5 : ShiftRows::kLongestRow),
                      checkpoints_of_lf(runs), threads, small_pieces) {}

void PermutationScan::turn_to(uint64_t t) {
  std::swap(current_, previous_);
  if (t - current_.first < current_.size) return;
  if (walking_ahead_.valid()) walking_ahead_.get();
  if (t - ahead_.first < ahead_.size) {
    std::swap(current_, ahead_);
  } else {
    walk(t, current_);
  }
  const uint64_t next = current_.first + current_.size;
  if (threaded_ && next < length() && next - ahead_.first >= ahead_.size) {
    walking_ahead_ = std::async([this, next] { walk(next, ahead_); });
  }
}

void PermutationScan::walk(uint64_t t, Chunk& chunk) const {
  const auto after = std::ranges::upper_bound(checkpoints_, t, {}, &Checkpoint::first);
  const size_t begin = (after - checkpoints_.begin() - 1) / lanes_ * lanes_;
  const size_t end = std::min(begin + lanes_, checkpoints_.size() - 1);
  const uint64_t size = checkpoints_[end].first - checkpoints_[begin].first;
  chunk.steps.grow_to(std::max(chunk.steps.size(), size));
  chunk.first = checkpoints_[begin].first;
  chunk.size = size;

  struct Lane {
    uint64_t row;
    uint64_t offset;  // from the start of that row, and maybe beyond its end
    Step* out;
    uint64_t length;
  };
  std::array<Lane, kLanes> all{};
  const std::span<Lane> lanes(all.data(), end - begin);
  for (size_t checkpoint = begin; checkpoint < end; ++checkpoint) {
    lanes[checkpoint - begin] = {
        0, checkpoints_[checkpoint].rank,
        chunk.steps.data() + (checkpoints_[checkpoint].first - chunk.first),
        checkpoints_[checkpoint + 1].first - checkpoints_[checkpoint].first};
  }
  std::ranges::sort(lanes, std::greater(), &Lane::length);
  uint64_t step = 0;
  for (size_t going = lanes.size(); going > 0; --going) {
    for (const uint64_t steps = lanes[going - 1].length; step < steps; ++step) {
      for (Lane& lane : lanes.first(going)) {
        const uint64_t rank = rows_.start(lane.row) + lane.offset;
        const uint64_t row = rows_.find(rank, lane.row);
        lane.out[step] = {rank, row};
        lane.row = rows_.target_row(row);
        lane.offset = rows_.target_offset(row, rank);
        rows_.prefetch(lane.row);
      }
    }
  }
}

}  // namespace runfold::construct
