#include <algorithm>
#include <array>

#include "merge/samples.hpp"
#include "merge/step_counter.hpp"
#include "merge/step_table.hpp"
#include "parallel/tasks.hpp"

namespace runfold::merge {
namespace {

using construct::kLandmarkSpacing;

/// Walks from each landmark to the one before it, and lists the suffixes at the ends of runs.
class BorderFinder {
 public:
  BorderFinder(const Part& whole, TableForm form,
               const std::optional<std::filesystem::path>& scratch_folder)
      : firsts(std::make_shared<construct::SampleList>(whole.bwt.run_count(), scratch_folder)),
        lasts(std::make_shared<construct::SampleList>(whole.bwt.run_count(), scratch_folder)),
        landmarks((whole.bwt.length() - 1) / kLandmarkSpacing + 1),
        known_(whole.landmarks),
        table_(whole.bwt, form),
        borders_(whole.bwt, table_) {}

  /// Each thread calls this once.
  void walk(unsigned threads, StepCounter& counter) {
    std::vector<Lane> lanes(std::min((known_.size() - 1) / threads + 1, kLanes));
    std::vector<Border> borders(lanes.size() * kHeld);
    Lane* end = lanes.data();
    for (; end != lanes.data() + lanes.size() && begin(*end); ++end)
      end->first = end->next = &borders[(end - lanes.data()) * kHeld];
    table_.with_stepper([&](const auto stepper) {
      for (uint64_t steps = 0; end != lanes.data() && counter.add(std::exchange(steps, 0));) {
        for (uint64_t round = 0; round < StepCounter::kRounds && end != lanes.data(); ++round) {
          for (Lane* lane = lanes.data(); lane < end; ++lane) {
            if (stepper.settle(lane->row)) [[likely]] {
              ++steps;
              if (!step(stepper.lf(lane->row), *lane) && !finish(*lane)) *lane = *--end;
            }
            stepper.prefetch(lane->row);
          }
        }
      }
    });
  }

  std::shared_ptr<construct::SampleList> firsts;
  std::shared_ptr<construct::SampleList> lasts;
  std::vector<construct::Landmark> landmarks;

 private:
  static constexpr size_t kLanes = 40;
  static constexpr size_t kHeld = 384;

  /// A suffix at an end of an entry, which may also be one of a run.
  struct Border {
    uint64_t position;
    uint64_t slot_and_ends;  // above a bit for the entry's end, and one for its start
  };

  struct Lane {
    compact::Address row;
    uint64_t position;
    construct::Landmark goal;
    Border* first;
    Border* next;
  };

  [[gnu::noinline]] bool begin(Lane& lane) {
    const size_t i = next_++;
    if (i >= known_.size()) return false;
    lane.row = table_.address_of(known_[i].rank);
    lane.position = known_[i].position;
    lane.goal = i == 0 ? construct::Landmark{UINT64_MAX, 0} : known_[i - 1];
    return true;
  }

  /// Returns false at the goal.
  bool step(const compact::LfStep& step, Lane& lane) {
    // Otherwise LF could go round a shorter cycle several times, and miss some rows.
    if ((step.symbol == construct::kTerminator) != (lane.position == 0)) [[unlikely]] {
      store::require(false, "the terminator comes before the first position, and no other");
    }
    if (lane.position % kLandmarkSpacing == 0) [[unlikely]] {
      landmarks[lane.position / kLandmarkSpacing] = {lane.position, table_.rank_of(lane.row)};
    }
    const uint64_t ends = (step.ends_entry ? 2 : 0) + (step.starts_entry ? 1 : 0);
    *lane.next = {lane.position, 4 * step.slot + ends};
    lane.next += ends != 0 ? 1 : 0;
    if (lane.next == lane.first + kHeld) hand_over(lane);
    lane.row = step.next;
    return --lane.position != lane.goal.position;
  }

  /// Returns whether the lane has got another stretch.
  [[gnu::noinline]] bool finish(Lane& lane) {
    store::require(table_.rank_of(lane.row) == lane.goal.rank,
                   "LF leads from each landmark to the one before");
    hand_over(lane);
    return begin(lane);
  }

  [[gnu::noinline]] void hand_over(Lane& lane) const {
    std::array<construct::Sample, kHeld> heads;
    std::array<construct::Sample, kHeld> tails;
    size_t head_count = 0;
    size_t tail_count = 0;
    succinct::dispatch([&](auto /*isa*/) {
      for (const Border* border = lane.next; border-- != lane.first;) {
        const uint64_t slot = border->slot_and_ends / 4;
        heads[head_count] =
            tails[tail_count] = {border->position, borders_.starts.rank(slot + 1) - 1};
        head_count += border->slot_and_ends & (borders_.starts[slot] ? 1 : 0);
        tail_count += (border->slot_and_ends >> 1) & (borders_.ends[slot] ? 1 : 0);
      }
    });
    firsts->add({heads.data(), head_count});
    lasts->add({tails.data(), tail_count});
    lane.next = lane.first;
  }

  std::span<const construct::Landmark> known_;
  StepTable table_;
  RunBorders borders_;
  std::atomic<size_t> next_ = 0;
};

}  // namespace

construct::SampledBwt sample_by_walking(
    Part whole, const MergeOptions& options,
    const std::optional<std::filesystem::path>& scratch_folder) {
  const uint64_t length = whole.bwt.length();
  whole.heads = {};
  store::require(whole.landmarks.back().rank == 0, "the terminator is the smallest suffix");
  const uint64_t sample_bytes = scratch_folder ? 0 : 12 * whole.bwt.run_count();
  const uint64_t peak =
      whole.bwt.coded_bytes() + RowTable::expected_bytes(whole.bwt) + sample_bytes + length / 512;
  BorderFinder finder(whole, peak <= options.room ? TableForm::kRows : TableForm::kLines,
                      scratch_folder);
  StepCounter counter(options, length);
  const auto threads =
      static_cast<unsigned>(std::min<size_t>(options.threads, whole.landmarks.size()));
  parallel::for_each(threads, threads, [&](size_t /*thread*/) { finder.walk(threads, counter); });
  finder.firsts->seal();
  finder.lasts->seal();
  if (finder.landmarks.back().position != length - 1) finder.landmarks.push_back({length - 1, 0});
  return {std::move(whole.bwt), std::move(finder.landmarks),
          construct::RunSamples(std::move(finder.firsts)),
          construct::RunSamples(std::move(finder.lasts))};
}

}  // namespace runfold::merge
