#include "indexing/memory.hpp"

#include <algorithm>

#include "index/kinds.hpp"
#include "indexing/available_memory.hpp"
#include "parallel/tasks.hpp"

namespace runfold::indexing {
namespace {

constexpr uint64_t kMiB = 1 << 20;
constexpr uint64_t kFixedBytes = 22 * kMiB;

}  // namespace

MemoryPlan::MemoryPlan(const BuildOptions& options)
    : options_(options),
      cap_(options.memory ? *options.memory : std::max(available_memory() / 10 * 9, 64 * kMiB)) {}

uint64_t MemoryPlan::room() const noexcept {
  return cap_ - std::min(cap_, kFixedBytes + cap_ / 12);
}

uint64_t MemoryPlan::cap_for(uint64_t room) noexcept { return (room + kFixedBytes) / 11 * 12; }

uint64_t MemoryPlan::batch_bytes() const noexcept {
  return std::clamp(cap_ / 512, kMiB / 16, 2 * kMiB);
}

unsigned MemoryPlan::most_threads() const noexcept {
  return std::clamp<uint64_t>(cap_ / (256 * kMiB), 2, parallel::kMostThreads);
}

uint64_t MemoryPlan::peak(const ShardSizes& sizes, uint64_t runs) const noexcept {
  const auto [bytes, phrases, uses] = sizes.parse;
  const uint64_t length = sizes.length;
  const uint64_t dictionary = (bytes >> 31 == 0 ? 6 : 10) * bytes + 48 * phrases;
  const uint64_t occurrences = (uses >> 31 == 0 ? 15 : 23) * uses;
  const uint64_t text = bytes + uses / 2;
  const uint64_t sorting = dictionary + occurrences + text + bytes + 64 * phrases + 4 * uses;
  const uint64_t merging = dictionary + occurrences + text + 20 * runs;

  const engine::BuildSizes known{length, runs, sizes.letters, bytes, text, sorting, merging};
  // Of the kinds that kAuto may take, kCompact has the largest model.
  const Kind kind = options_.kind == Kind::kAuto ? Kind::kCompact : options_.kind;
  uint64_t writing = index::kind_entry(kind).peak_bytes(options_, known);
  if (options_.with_tree) {
    writing =
        std::max(writing + 20 * runs, text + 72 * runs + 16 * known.rows(32) + known.scan_bytes());
  }
  if (options_.max_size) writing += 20 * runs;
  return sizes.catalog_bytes + length / 2048 + std::max({sorting, merging, writing});
}

uint64_t MemoryPlan::most_runs(const ShardSizes& sizes, uint64_t room) const noexcept {
  uint64_t runs = 0;
  for (uint64_t step = uint64_t{1} << 46; step > 0; step /= 2) {
    if (peak(sizes, runs + step) <= room) runs += step;
  }
  return runs;
}

}  // namespace runfold::indexing
