#include <algorithm>
#include <array>
#include <limits>
#include <numeric>

#include "merge/samples.hpp"
#include "merge/step_counter.hpp"
#include "merge/step_table.hpp"
#include "parallel/tasks.hpp"

namespace runfold::merge {
namespace {

/// A text position, as a distance from that of another run's suffix, or with kNoRun from 0.
template <class Word>
struct Link {
  static constexpr Word kNoRun = std::numeric_limits<Word>::max();

  Word run;
  Word distance;
};

template <class Word>
using Links = store::Buffer<Link<Word>>;

/// Links the heads that are known to position 0. Returns the run of the terminator.
template <class Word>
uint64_t link_known_heads(const Part& whole, Links<Word>& links) {
  const construct::Landmark* known = whole.heads.begin();
  uint64_t terminator = 0;
  uint64_t run = 0;
  uint64_t rank = 0;
  whole.bwt.for_each_run([&](construct::Symbol symbol, uint64_t length) {
    while (known != whole.heads.end() && known->rank < rank) ++known;
    if (symbol == construct::kTerminator) {
      links[terminator = run] = {Link<Word>::kNoRun, 0};
    } else if (known != whole.heads.end() && known->rank == rank) {
      links[run] = {Link<Word>::kNoRun, static_cast<Word>(known->position)};
    }
    ++run;
    rank += length;
  });
  return terminator;
}

struct HeadWalk {
  compact::Address row;
  uint64_t run;
  uint64_t steps;
};

/// Takes each walk from its head to the next one that it meets.
template <class Word>
void walk_to_heads(const StepTable& table, const succinct::RankBits& run_starts,
                   std::span<HeadWalk> walks, Links<Word>& links) {
  constexpr size_t kLanes = 40;
  const uint64_t slots = table.slots_a_block();
  table.with_stepper([&](const auto stepper) {
    // The first `going` walks are the lanes, and those from `next` on wait.
    size_t going = std::min(walks.size(), kLanes);
    for (size_t next = going; going > 0;) {
      for (size_t i = 0; i < going; ++i) {
        HeadWalk& lane = walks[i];
        if (stepper.settle(lane.row)) [[likely]] {
          const compact::LfStep step = stepper.lf(lane.row);
          lane.row = step.next;
          if (lane.steps++ > 0 && step.starts_entry && run_starts[step.slot]) {
            links[lane.run] = {static_cast<Word>(run_starts.rank(step.slot)),
                               static_cast<Word>(lane.steps - 1)};
            lane = walks[next < walks.size() ? next++ : --going];
          }
        }
        stepper.prefetch(lane.row);
        run_starts.prefetch_bit(compact::line_of(lane.row) * slots);
      }
    }
  });
}

template <class Word>
void link_other_heads(const construct::Bwt& bwt, const MergeOptions& options, Links<Word>& links) {
  constexpr uint64_t kSlotsATask = 1 << 16;
  const StepTable table(bwt, options.room > 0 ? TableForm::kRows : TableForm::kLines);
  const succinct::RankBits run_starts = RunBorders(bwt, table).starts;
  const uint64_t share = kSlotsATask / table.slots_a_block();
  StepCounter counter(options, table.block_count());
  parallel::for_each((table.block_count() - 1) / share + 1, options.threads, [&](size_t task) {
    std::vector<HeadWalk> walks;
    uint64_t run = run_starts.rank(task * share * table.slots_a_block());
    table.for_each_entry(task * share, std::min((task + 1) * share, table.block_count()),
                         [&](uint64_t slot, compact::Address address, uint64_t /*length*/) {
                           if (run_starts[slot] && links[run++].run != Link<Word>::kNoRun)
                             walks.push_back({address, run - 1, 0});
                         });
    walk_to_heads(table, run_starts, walks, links);
    static_cast<void>(counter.add(share));
  });
}

/// Makes each link skip the next, until all lead to position 0.
template <class Word>
succinct::PackedBuffer resolve(Links<Word> links, uint64_t length) {
  constexpr size_t kAhead = 32;
  store::Buffer<Word> open;
  for (uint64_t run = 0; run < links.size(); ++run) {
    if (links[run].run != Link<Word>::kNoRun) open.push_back(static_cast<Word>(run));
  }
  for (unsigned round = 0; !open.empty(); ++round) {
    store::require(round <= succinct::width_for(links.size()), "LF passes through the whole text");
    size_t left = 0;
    for (size_t i = 0; i < open.size(); ++i) {
      if (i + 2 * kAhead < open.size()) store::prefetch(&links[open[i + 2 * kAhead]]);
      if (i + kAhead < open.size()) store::prefetch(&links[links[open[i + kAhead]].run]);
      Link<Word>& link = links[open[i]];
      link = {links[link.run].run, static_cast<Word>(link.distance + links[link.run].distance)};
      open[left] = open[i];
      left += link.run != Link<Word>::kNoRun ? 1 : 0;
    }
    open.shrink_to(left);
  }
  open = {};
  succinct::PackedBuffer positions(succinct::width_for(length));
  for (const Link<Word> link : links) {
    store::require(link.distance < length, "the samples lie in the text");
    positions.push_back(link.distance);
  }
  return positions;
}

/// For each run, the one that LF maps to just before it.
template <class Word>
store::Buffer<Word> runs_before_by_symbol(const construct::Bwt& bwt) {
  store::Buffer<Word> before(bwt.run_count());
  std::vector<Word> firsts(bwt.symbol_count());
  std::vector<Word> lasts(bwt.symbol_count(), Link<Word>::kNoRun);
  Word run = 0;
  bwt.for_each_run([&](construct::Symbol symbol, uint64_t /*length*/) {
    if (lasts[symbol] == Link<Word>::kNoRun) firsts[symbol] = run;
    before[run] = std::exchange(lasts[symbol], run);
    ++run;
  });
  Word previous = lasts[construct::kTerminator];
  for (size_t symbol = construct::kSeparator; symbol < lasts.size(); ++symbol) {
    if (lasts[symbol] != Link<Word>::kNoRun)
      before[firsts[symbol]] = std::exchange(previous, lasts[symbol]);
  }
  before[firsts[construct::kTerminator]] = previous;
  return before;
}

/// Gives each run the one whose tail comes next in the text, and the distance to that.
///
/// Phi maps the text from one head to the next onto that from the tail before the first head to
/// the next tail. That tail's run is the one that LF maps to just before the second head's.
template <class Word>
Links<Word> link_tails(const construct::Bwt& bwt, const construct::SampleList& heads,
                       uint64_t terminator) {
  const store::Buffer<Word> before = runs_before_by_symbol<Word>(bwt);
  Links<Word> links(bwt.run_count());
  const auto run_above = [&](uint64_t run) { return run == 0 ? links.size() - 1 : run - 1; };
  std::optional<construct::Sample> previous;
  const auto add = [&](const construct::Sample& head) {
    store::require(previous ? head.position > previous->position : head.run == terminator,
                   "the samples are distinct");
    if (previous) {
      links[run_above(previous->run)] = {before[head.run],
                                         static_cast<Word>(head.position - previous->position)};
    }
    previous = head;
  };
  heads.for_each([&](std::span<const construct::Sample> piece) {
    constexpr size_t kAhead = 24;
    for (size_t i = 0; i < piece.size(); ++i) {
      if (i + kAhead < piece.size()) {
        store::prefetch(&before[piece[i + kAhead].run]);
        store::prefetch(&links[run_above(piece[i + kAhead].run)]);
      }
      add(piece[i]);
    }
  });
  add({bwt.length(), terminator});
  return links;
}

/// The positions of the tails, from one cycle of links through all runs. The cycle is cut at every
/// kSpacing-th run from the terminator's, so that many pieces can be followed at once.
template <class Word>
succinct::PackedBuffer follow_tails(Links<Word> links, uint64_t terminator, uint64_t length,
                                    unsigned threads) {
  constexpr uint64_t kSpacing = 256;
  constexpr uint64_t kLanes = 32;
  constexpr uint64_t kPiecesATask = 1024;
  const uint64_t phase = terminator % kSpacing;
  std::vector<Link<Word>> pieces((links.size() - 1 - phase) / kSpacing +
                                 1);  // the next, and how far
  std::atomic<uint64_t> visited = 0;
  parallel::for_each((pieces.size() - 1) / kPiecesATask + 1, threads, [&](size_t task) {
    struct Lane {
      Word run;
      Link<Word> place;  // its piece, and the distance from the start of that
    };
    std::vector<Lane> lanes;
    const uint64_t end = std::min((task + 1) * kPiecesATask, pieces.size());
    for (uint64_t next = task * kPiecesATask; next < end || !lanes.empty();) {
      for (; lanes.size() < kLanes && next < end; ++next)
        lanes.push_back({static_cast<Word>(next * kSpacing + phase), {static_cast<Word>(next), 0}});
      visited.fetch_add(lanes.size(), std::memory_order_relaxed);
      for (size_t i = lanes.size(); i-- > 0;) {
        Lane& lane = lanes[i];
        const Link<Word> link = std::exchange(links[lane.run], lane.place);
        lane.run = link.run;
        lane.place.distance += link.distance;
        store::prefetch(&links[lane.run]);
        if (lane.run % kSpacing != phase) continue;
        pieces[lane.place.run] = {static_cast<Word>(lane.run / kSpacing), lane.place.distance};
        lane = lanes.back();
        lanes.pop_back();
      }
    }
  });
  std::vector<uint64_t> starts(pieces.size());
  uint64_t position = 0;
  for (uint64_t piece = terminator / kSpacing; position < length; piece = pieces[piece].run) {
    store::require(position == 0 || piece != terminator / kSpacing, "the tails make one cycle");
    starts[piece] = position;
    position += pieces[piece].distance;
  }
  store::require(visited == links.size() && position == length, "the tails make one cycle");
  succinct::PackedBuffer positions(succinct::width_for(length));
  for (const Link<Word> place : links) positions.push_back(starts[place.run] + place.distance);
  return positions;
}

template <class Word>
construct::SampledBwt sample_with(Part whole, const MergeOptions& options) {
  const uint64_t length = whole.bwt.length();
  Links<Word> links(whole.bwt.run_count());
  const uint64_t terminator = link_known_heads(whole, links);
  whole.heads = {};
  link_other_heads(whole.bwt, options, links);
  // In two statements, so that the links are freed before the sort.
  construct::RunSamples by_run(resolve(std::move(links), length));
  const std::shared_ptr<const construct::SampleList> heads =
      by_run.take_by_position(length, options.wide);
  links = link_tails<Word>(whole.bwt, *heads, terminator);
  succinct::PackedBuffer tails =
      follow_tails(std::move(links), terminator, length, options.threads);
  return {std::move(whole.bwt), std::move(whole.landmarks), construct::RunSamples(heads),
          construct::RunSamples(std::move(tails))};
}

}  // namespace

construct::SampledBwt sample_from_heads(Part whole, const MergeOptions& options) {
  return options.wide || whole.bwt.length() >= UINT32_MAX
             ? sample_with<uint64_t>(std::move(whole), options)
             : sample_with<uint32_t>(std::move(whole), options);
}

}  // namespace runfold::merge
