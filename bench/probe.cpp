// The machine's own limit for an index of a size: independent random loads in a table that large.
//
//     probe BYTES    prints nanoseconds a load

#include <sys/mman.h>

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <cstdio>
#include <cstdlib>

int main(int argc, char** argv) {
  constexpr uint64_t kLoads = 20'000'000;
  constexpr uint64_t kHugePage = 2 << 20;
  const uint64_t lines = argc == 2 ? std::strtoull(argv[1], nullptr, 10) / 64 : 0;
  const uint64_t bytes = (lines * 64 / kHugePage + 1) * kHugePage;
  auto* table = static_cast<uint64_t*>(lines == 0 ? nullptr : std::aligned_alloc(kHugePage, bytes));
  if (table == nullptr) {
    static_cast<void>(std::fputs("usage: probe BYTES\n", stderr));
    return 2;
  }
  madvise(table, bytes, MADV_HUGEPAGE);
  std::fill_n(table, bytes / 8, 1);
  uint64_t sum = 0;
  uint64_t state = 1;
  const auto start = std::chrono::steady_clock::now();
  for (uint64_t i = 0; i < kLoads; ++i) {
    state = state * 6364136223846793005 + 1442695040888963407;
    sum += table[8 * static_cast<uint64_t>((static_cast<__uint128_t>(state) * lines) >> 64)];
  }
  const std::chrono::duration<double, std::nano> time = std::chrono::steady_clock::now() - start;
  std::printf("%.3f\n", time.count() / static_cast<double>(sum));
  std::free(table);
}
