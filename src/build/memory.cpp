#include "build/memory.hpp"

#include <algorithm>

#include "build/available_memory.hpp"
#include "move/relative_array.hpp"
#include "parallel/tasks.hpp"

namespace runfold::build {
namespace {

constexpr uint64_t kMiB = 1 << 20;
constexpr uint64_t kFixedBytes = 22 * kMiB;

/// The chunks of a construct::Tour.
uint64_t tour_bytes(uint64_t length) noexcept { return std::min(16 * length, 64 * kMiB); }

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

uint64_t MemoryPlan::peak(const Extent& extent, uint64_t runs) const noexcept {
  const auto [bytes, phrases, uses] = extent.parse;
  const uint64_t length = extent.length;
  const uint64_t dictionary = (bytes >> 31 == 0 ? 6 : 10) * bytes + 48 * phrases;
  const uint64_t occurrences = (uses >> 31 == 0 ? 15 : 23) * uses;
  const uint64_t text = bytes + uses / 2;
  const uint64_t sorting = dictionary + occurrences + text + bytes + 64 * phrases + 4 * uses;
  const uint64_t merging = dictionary + occurrences + text + 20 * runs;

  const uint64_t a_row = length >> 32 == 0 ? 52 : 90;
  const auto rows = [&](uint64_t a_run) { return std::min(a_run * runs, length + runs); };
  uint64_t writing = text + a_row * runs;
  if (options_.kind == Kind::kLz77 || options_.kind == Kind::kLzEnd) {
    const uint64_t reversing = std::max(sorting + 22 * runs + tour_bytes(length), merging);
    writing = 8 * runs + std::max(reversing, text + 86 * runs + length / 3 + tour_bytes(length));
  }
  if (options_.stride > 1) {
    uint64_t words = 0;
    for (uint64_t size = 1, strings = 1; size <= options_.stride; ++size) {
      words += strings = std::min({strings * extent.letters, rows(size), bytes});
    }
    writing = std::max(writing, text + 20 * runs + a_row * rows(options_.stride) + 240 * words);
  }
  if (options_.locate_block > 1) {
    const uint64_t scale = move::relative_array_scale(length, runs);
    const uint64_t reference = 36 * std::min(length / 8, scale);
    const uint64_t phrases = 16 * std::min(length / options_.locate_block, 2 * scale);
    const uint64_t plain = 8 * std::min(length, options_.locate_block * scale);
    writing =
        std::max(writing, text + 64 * runs + reference + phrases + plain + tour_bytes(length));
  }
  if (options_.with_tree) {
    writing = std::max(writing + 20 * runs, text + 72 * runs + 16 * rows(32) + tour_bytes(length));
  }
  if (options_.max_size) writing += 20 * runs;
  return extent.catalog_bytes + length / 2048 + std::max({sorting, merging, writing});
}

uint64_t MemoryPlan::most_runs(const Extent& extent, uint64_t room) const noexcept {
  uint64_t runs = 0;
  for (uint64_t step = uint64_t{1} << 46; step > 0; step /= 2) {
    if (peak(extent, runs + step) <= room) runs += step;
  }
  return runs;
}

}  // namespace runfold::build
