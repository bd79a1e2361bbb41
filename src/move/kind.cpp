#include <algorithm>
#include <array>

#include "move/move.hpp"
#include "move/relative_array.hpp"
#include "move/stride_table.hpp"

namespace runfold::move {

constexpr KindSetting kBalance = engine::setting_of<&BuildOptions::balance>(
    {.name = "balance",
     .symbol = "A",
     .help = "a step passes fewer than 2A rows, and the tables grow by at most A / (A - 1)",
     .least = 2});

constexpr KindSetting kStride = engine::setting_of<&BuildOptions::stride>(
    {.name = "stride",
     .symbol = "S",
     .help = "search S letters a step, up to 32; larger and faster",
     .least = 1,
     .most = StrideTable::kLongest,
     .chosen_by_max_size = true});

constexpr KindSetting kLocateBlock = engine::setting_of<&BuildOptions::locate_block>(
    {.name = "locate_block",
     .symbol = "S",
     .help = "at least S hits a lookup, up to 64; larger, and faster for many hits",
     .least = 1,
     .most = 64,
     .chosen_by_max_size = true,
     .for_locating = true});

namespace {

constexpr std::array kSettings = {&kBalance, &kStride, &kLocateBlock};

uint64_t stride_table_peak(uint64_t stride, const engine::BuildSizes& sizes) noexcept {
  uint64_t words = 0;
  for (uint64_t size = 1, strings = 1; size <= stride; ++size) {
    strings = std::min({strings * sizes.letters, sizes.rows(size), sizes.dictionary_bytes});
    words = size <= 8 ? words + strings : std::max(words, strings);
  }
  const uint64_t word_bytes = 240 + 4 * (std::max<uint64_t>(stride, 8) - 8);
  return 20 * sizes.runs + sizes.bytes_a_row() * sizes.rows(stride) + word_bytes * words;
}

uint64_t relative_array_peak(uint64_t locate_block, const engine::BuildSizes& sizes) noexcept {
  const uint64_t scale = relative_array_scale(sizes.length, sizes.runs);
  const uint64_t reference =
      kBytesAReferenceCell * std::min(sizes.length / 8, scale / kScaleACertainCell);
  // Measured: the phrases and the plain cells of the result, beside what is left of the reference.
  const uint64_t result = 5 * scale + 8 * std::min(sizes.length, 2 * locate_block * sizes.runs);
  return 64 * sizes.runs + std::max(reference, reference / 3 + result) + sizes.scan_bytes() / 4;
}

uint64_t peak_bytes(const BuildOptions& options, const engine::BuildSizes& sizes) {
  return std::max(
      {sizes.bytes_a_row() * sizes.runs,
       options.stride > 1 ? stride_table_peak(options.stride, sizes) : 0,
       options.locate_block > 1 ? relative_array_peak(options.locate_block, sizes) : 0});
}

std::vector<engine::Candidate> candidates(const BuildOptions& options) {
  std::vector<engine::Candidate> all;
  const auto add = [&](uint64_t stride, uint64_t locate_block) {
    all.push_back({options, (options.count_only ? 8U : 17U) + (stride > 1 ? 8U : 0U)});
    all.back().options.stride = stride;
    all.back().options.locate_block = locate_block;
  };
  // Text has so many distinct strings of 8 letters that their table falls out of the cache.
  const uint64_t longest = options.content == Content::kSequences ? 8 : 4;
  if (!options.count_only) {
    add(longest, 4);
    add(longest / 2, 4);
  }
  for (uint64_t stride = longest; stride > 0; stride /= 2) add(stride, 1);
  return all;
}

}  // namespace

constexpr engine::KindEntry kKind = {
    .kind = Kind::kMove,
    .name = "move",
    .summary = "the fastest",
    .settings = kSettings,
    .write = write_index,
    .open = open_engine,
    .peak_bytes = peak_bytes,
    .candidates = candidates,
    .scans_text = [](const BuildOptions& options) { return options.locate_block > 1; }};

}  // namespace runfold::move
