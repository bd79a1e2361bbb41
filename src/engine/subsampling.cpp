#include "engine/subsampling.hpp"

#include <optional>

#include "succinct/dispatch.hpp"

namespace runfold::engine {
namespace {

succinct::RankBits choose_samples(const construct::SampleList& heads, uint64_t spacing) {
  store::Buffer<uint64_t> words(heads.size() / 64 + 1);
  const auto keep = [&](uint64_t run, bool stays) {
    words[run / 64] |= (stays ? uint64_t{1} : 0) << (run % 64);
  };
  // A sample is decided when the next one comes.
  std::optional<construct::Sample> waiting;
  std::optional<uint64_t> latest_kept;
  heads.for_each([&](std::span<const construct::Sample> piece) {
    for (const construct::Sample& next : piece) {
      if (waiting) {
        const bool stays = !latest_kept || next.position - *latest_kept > spacing;
        keep(waiting->run, stays);
        if (stays) latest_kept = waiting->position;
      }
      waiting = next;
    }
  });
  if (waiting) keep(waiting->run, true);
  return {std::move(words), heads.size()};
}

}  // namespace

KeptSamples::KeptSamples(const construct::SampleList& heads, uint64_t length, uint64_t spacing)
    : runs(choose_samples(heads, spacing)),
      positions(succinct::width_for(length - 1), runs.rank(runs.size())) {
  std::vector<construct::Sample> staying;
  heads.for_each([&](std::span<const construct::Sample> piece) {
    succinct::dispatch([&](auto /*isa*/) {
      staying.clear();
      for (const auto [position, run] : piece) {
        if (!runs[run]) continue;
        staying.push_back({position, runs.rank(run)});
        positions.prefetch(staying.back().run);
      }
    });
    for (const auto [position, number] : staying) positions.set(number, position);
  });
}

void KeptSamples::for_each_mark(const construct::SampleList& tails,
                                const std::function<void(std::span<const Mark>)>& visit) const {
  std::vector<Mark> marks;
  tails.for_each([&](std::span<const construct::Sample> piece) {
    marks.resize(piece.size());
    succinct::dispatch([&](auto /*isa*/) {
      for (size_t i = 0; i < piece.size(); ++i) {
        const uint64_t run = piece[i].run + 1 == runs.size() ? 0 : piece[i].run + 1;
        marks[i] = {piece[i].position, runs[run], runs.rank(run), 0};
        positions.prefetch(marks[i].number);
      }
    });
    for (Mark& mark : marks) {
      if (mark.is_kept) mark.sample = positions[mark.number];
    }
    visit(marks);
  });
}

}  // namespace runfold::engine
