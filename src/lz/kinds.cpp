#include <algorithm>
#include <array>

#include "lz/lz.hpp"

namespace runfold::lz {
namespace {

constexpr std::array kTradeoffWords = {to_string(Tradeoff::kSmall), to_string(Tradeoff::kBalanced),
                                       to_string(Tradeoff::kFast)};

}  // namespace

constexpr KindSetting kTradeoff =
    engine::setting_of<&BuildOptions::tradeoff>({.name = "tradeoff",
                                                 .symbol = "T",
                                                 .help = "a larger index searches faster",
                                                 .words = kTradeoffWords});

namespace {

constexpr std::array kLzSettings = {&kTradeoff};

/// The text is first reversed, which is a second build, and then parsed.
uint64_t peak_bytes(const BuildOptions& /*options*/, const engine::BuildSizes& sizes) {
  const uint64_t reversing =
      std::max(sizes.sorting_peak + 22 * sizes.runs + sizes.scan_bytes(), sizes.merging_peak);
  const uint64_t parsing = 86 * sizes.runs + sizes.length / 3 + sizes.scan_bytes();
  return 8 * sizes.runs + std::max(reversing, parsing);
}

bool always_scans(const BuildOptions& /*options*/) { return true; }

std::vector<engine::Candidate> candidates(const BuildOptions& options) {
  std::vector<engine::Candidate> all = {{options}, {options}};
  all[0].options.tradeoff = Tradeoff::kFast;
  all[1].options.tradeoff = Tradeoff::kSmall;
  return all;
}

}  // namespace

constexpr engine::KindEntry kLz77 = {.kind = Kind::kLz77,
                                     .name = "lz77",
                                     .summary = "the smallest, for archives",
                                     .settings = kLzSettings,
                                     .has_bwt = false,
                                     .write = write_index,
                                     .open = open_engine,
                                     .peak_bytes = peak_bytes,
                                     .candidates = candidates,
                                     .scans_text = always_scans};

constexpr engine::KindEntry kLzEnd = {.kind = Kind::kLzEnd,
                                      .name = "lzend",
                                      .summary = "larger than lz77, and extracts faster",
                                      .settings = kLzSettings,
                                      .has_bwt = false,
                                      .write = write_index,
                                      .open = open_engine,
                                      .peak_bytes = peak_bytes,
                                      .scans_text = always_scans};

}  // namespace runfold::lz
