#include <algorithm>
#include <cmath>
#include <random>
#include <vector>

#include "construct/suffix_array_scan.hpp"
#include "move/reference.hpp"
#include "move/relative_array.hpp"
#include "parallel/tasks.hpp"
#include "runfold/error.hpp"

namespace runfold::move {
namespace {

using construct::PermutationScan;
using Copy = Reference::Copy;
using Gap = Reference::Gap;
using Steps = std::span<const PermutationScan::Step>;

/// Within a row of inverse phi, the place of the next cell is that of a cell plus a constant. This
/// numbers the distinct constants from 1, and gives each row's.
store::Buffer<Gap> gaps_of_rows(const construct::ShiftRows& rows,
                                const engine::BuildContext& context) {
  if (rows.size() >= UINT32_MAX - 1) {
    throw InputError("the collection has too many BWT runs for a locate block; index it in parts");
  }
  store::Buffer<uint64_t> differences(rows.size());
  for (uint64_t row = 0; row < rows.size(); ++row) {
    differences[row] = context.bounds.place(context.metadata, rows.map(row, rows.start(row))) -
                       context.bounds.place(context.metadata, rows.start(row));
  }
  store::Buffer<uint64_t> sorted = differences.copy();
  std::ranges::sort(sorted);
  const std::span distinct(sorted.begin(), std::unique(sorted.begin(), sorted.end()));
  store::Buffer<Gap> gaps(rows.size());
  std::ranges::transform(differences, gaps.begin(), [&](uint64_t difference) {
    return static_cast<Gap>(std::ranges::upper_bound(distinct, difference) - distinct.begin());
  });
  return gaps;
}

class RelativeBuilder {
 public:
  RelativeBuilder(const construct::Runs& runs, const engine::BuildContext& context)
      : blueprint_(context),
        options_(context.options),
        spare_bytes_(context.spare_bytes),
        segment_(context.wide ? 16 : 2048),
        scan_(construct::suffix_array_scan(runs, construct::phi_pieces(runs, context.bounds.starts),
                                           {options_.threads, context.wide})),
        row_gaps_(gaps_of_rows(scan_.rows(), context)),
        reference_(uint64_t{std::ranges::max(row_gaps_)} + 1) {
    constexpr uint64_t kLongChunkBytes = 48 << 20;
    if (spare_bytes_ < 4 * kLongChunkBytes) {
      scan_.use_short_chunks();
    } else {
      spare_bytes_ -= kLongChunkBytes;
    }
  }

  /// Samples too large a reference, and prunes it to what the phrases make good use of.
  /// Similar stretches share their credit, so one strict pruning would drop them all.
  void choose_reference() {
    grow();
    for (const uint64_t cells_a_phrase : {48, 24, 14}) {
      parse("pruning the reference", [&](Steps /*steps*/, std::span<const Copy> copies) {
        for (const Copy copy : copies) reference_.credit(copy);
      });
      reference_.prune(cells_a_phrase);
    }
  }

  template <class Cell>
  RelativeArray finish(store::Array<Cell> RelativeArray::*reference) {
    const uint64_t length = scan_.length();
    store::Buffer<Cell> cells;
    for (const engine::Place place : reference_.places()) cells.push_back(static_cast<Cell>(place));
    succinct::PackedBuffer lengths(succinct::width_for(RelativeArray::kLongestPhrase));
    succinct::PackedBuffer positions(succinct::width_for(length - 1));
    store::Buffer<uint64_t> sources;
    const auto add_phrase = [&](Steps& steps, Copy copy) {
      lengths.push_back(copy.length);
      positions.push_back(steps.front().rank);
      sources.push_back(copy.source);
      steps = steps.subspan(copy.length);
    };
    parse("copying from the reference", [&](Steps steps, std::span<const Copy> copies) {
      for (size_t count = 0; !copies.empty(); copies = copies.subspan(std::exchange(count, 0))) {
        uint64_t window = 0;
        while (count < copies.size() && window < segment_ / 4) window += copies[count++].length;
        if (count * options_.locate_block <= window) {
          for (const Copy copy : copies.first(count)) add_phrase(steps, copy);
          continue;
        }
        for (const PermutationScan::Step step : steps.first(window)) {
          cells.push_back(static_cast<Cell>(place_of(step)));
        }
        add_phrase(steps, {cells.size() - window, window});
      }
    });
    cells.grow_to(cells.size() + RelativeArray::kChunk);

    succinct::EliasFano::Builder starts(lengths.size() + 1, length + 1);
    starts.set(0, 0);
    for (uint64_t i = 0, rank = 0; i < lengths.size(); ++i) starts.set(i + 1, rank += lengths[i]);
    RelativeArray array;
    array.starts = std::move(starts).finish();
    array.positions = succinct::PackedArray(std::move(positions));
    array.sources = succinct::PackedArray::of(sources);
    array.*reference = store::Array(std::move(cells));
    return array;
  }

 private:
  [[nodiscard]] engine::Place place_of(PermutationScan::Step step) const noexcept {
    return blueprint_.bounds.place(blueprint_.metadata, step.rank);
  }

  [[nodiscard]] std::vector<Gap> gaps_of(Steps steps) const {
    std::vector<Gap> gaps(steps.size());
    std::ranges::transform(steps, gaps.begin(),
                           [&](PermutationScan::Step at) { return row_gaps_[at.row]; });
    return gaps;
  }

  [[nodiscard]] std::vector<Copy> copies_of(std::span<const Gap> gaps) const {
    std::vector<Copy> copies;
    for (; !gaps.empty(); gaps = gaps.subspan(copies.back().length)) {
      copies.push_back(reference_.longest(gaps));
    }
    return copies;
  }

  /// Calls `visit` with the whole suffix array, in slices of at most `size` cells, many at a time.
  template <class Visit>
  void for_each_slices(std::string_view stage, uint64_t size, Visit visit) {
    for (uint64_t rank = 0; rank < scan_.length();) {
      options_.on_progress(stage, rank, scan_.length());
      const Steps steps = scan_.from(rank);
      std::vector<Steps> slices;
      for (uint64_t i = 0; i < steps.size(); i += size) {
        slices.push_back(steps.subspan(i, std::min(size, steps.size() - i)));
      }
      visit(slices);
      rank += steps.size();
    }
  }

  /// Calls `visit(steps, copies)` for each slice in order.
  template <class Visit>
  void parse(std::string_view stage, Visit visit) {
    for_each_slices(stage, RelativeArray::kLongestPhrase, [&](const std::vector<Steps>& slices) {
      std::vector<std::vector<Copy>> copies(slices.size());
      parallel::for_each(slices.size(), options_.threads,
                         [&](size_t i) { copies[i] = copies_of(gaps_of(slices[i])); });
      for (size_t i = 0; i < slices.size(); ++i) visit(slices[i], copies[i]);
    });
  }

  /// Tries one segment in eight, and takes it with a chance that grows with the square of its
  /// phrases. As in online facility location (Meyerson, FOCS 2001), what recurs is soon taken and
  /// what is close to the reference seldom is.
  void grow() {
    constexpr uint64_t kEagerness = 2048;  // so a phrase in every 45 cells makes it certain
    const uint64_t length = scan_.length();
    const uint64_t scale = relative_array_scale(length, blueprint_.metadata.runs);
    const uint64_t most =
        std::min({Reference::kLargest - segment_, scale,
                  scale / kScaleACertainCell + spare_bytes_ / (3 * kBytesAReferenceCell)});
    std::mt19937_64 random;  // NOLINT(cert-msc32-c, cert-msc51-cpp): a build must be repeatable
    for_each_slices("sampling the reference", segment_, [&](const std::vector<Steps>& segments) {
      for (const Steps steps : segments) {
        if (random() % 8 != 0 || reference_.size() >= most) continue;
        const std::vector<Gap> gaps = gaps_of(steps);
        const uint64_t breaks = copies_of(gaps).size() - 1;
        if (random() % (segment_ * segment_) >= kEagerness * breaks * breaks) continue;
        std::vector<engine::Place> places;
        for (const PermutationScan::Step step : steps) places.push_back(place_of(step));
        reference_.add(places, gaps);
      }
    });
    reference_.sort();
  }

  const engine::BuildContext& blueprint_;
  const BuildOptions& options_;
  uint64_t spare_bytes_;
  uint64_t segment_;  // cells that join the reference together
  PermutationScan scan_;
  store::Buffer<Gap> row_gaps_;
  Reference reference_;
};

}  // namespace

uint64_t relative_array_scale(uint64_t length, uint64_t runs) noexcept {
  return static_cast<uint64_t>(std::sqrt(static_cast<double>(length) * static_cast<double>(runs)));
}

RelativeArray build_relative_array(const construct::Runs& runs,
                                   const engine::BuildContext& context) {
  RelativeBuilder builder(runs, context);
  builder.choose_reference();
  const bool wide =
      context.wide || context.metadata.place(context.metadata.documents, 0) - 1 > UINT32_MAX;
  return wide ? builder.finish(&RelativeArray::wide_reference)
              : builder.finish(&RelativeArray::narrow_reference);
}

}  // namespace runfold::move
