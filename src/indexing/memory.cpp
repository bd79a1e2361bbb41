#include "indexing/memory.hpp"

#include <algorithm>

#include "compact/line_table.hpp"
#include "index/kinds.hpp"
#include "indexing/available_memory.hpp"
#include "parallel/tasks.hpp"

namespace runfold::indexing {
namespace {

constexpr uint64_t kMiB = 1 << 20;
constexpr uint64_t kFixedBytes = 22 * kMiB;

/// The two stages that turn a parse into runs, without the text store or the runs.
struct ParsePeaks {
  explicit ParsePeaks(const construct::Parser::Sizes& parse) noexcept {
    const auto [bytes, phrases, uses, long_bytes] = parse;
    const uint64_t lists =
        (uses >> 31 == 0 ? 18 : 28) * uses + (long_bytes >> 31 == 0 ? 6 : 10) * long_bytes;
    sorting = 2 * bytes + 110 * phrases + lists;
    merging = 13 * bytes / 4 + 70 * phrases + lists;
  }

  uint64_t sorting;
  uint64_t merging;
};

/// What a batch may add to the text store and to the builder of that.
uint64_t text_growth(const construct::Parser::Sizes& parse) noexcept {
  return parse.bytes + parse.uses / 2;
}

}  // namespace

BwtSizes::BwtSizes(const construct::Bwt& bwt)
    : runs(bwt.run_count()),
      letters(1),
      coded_bytes(bwt.coded_bytes()),
      line_bytes(compact::expected_line_bytes(bwt)),
      has_four_letters(compact::has_four_letters(bwt)) {
  for (uint64_t symbol = construct::kFirstByte; symbol < bwt.symbol_count(); ++symbol)
    letters += bwt.frequency(symbol) > bwt.length() >> 12 ? 1 : 0;
}

BwtSizes::BwtSizes(uint64_t length, uint64_t runs, bool has_four_letters) noexcept
    : runs(runs),
      letters(has_four_letters ? 6 : 256),
      coded_bytes(std::min(2 * runs, length + runs / 2)),
      line_bytes(has_four_letters ? 3 * coded_bytes / 2 : 7 * runs),
      has_four_letters(has_four_letters) {}

MemoryPlan::MemoryPlan(const BuildOptions& options)
    : cap_(options.memory ? *options.memory : std::max(available_memory() / 10 * 9, 64 * kMiB)) {}

uint64_t MemoryPlan::room() const noexcept {
  return cap_ - std::min(cap_, kFixedBytes + cap_ / 12);
}

uint64_t MemoryPlan::cap_for(uint64_t room) noexcept { return (room + kFixedBytes) / 11 * 12; }

uint64_t MemoryPlan::input_buffer_bytes() const noexcept {
  return std::clamp(cap_ / 512, kMiB / 16, 2 * kMiB);
}

unsigned MemoryPlan::most_threads() const noexcept {
  return std::clamp<uint64_t>(cap_ / (256 * kMiB), 2, parallel::kMostThreads);
}

uint64_t MemoryPlan::text_peak(const construct::Parser::Sizes& parse) noexcept {
  return text_growth(parse) + parse.bytes + 72 * parse.phrases + 5 * parse.uses;
}

uint64_t MemoryPlan::batch_peak(const construct::Parser::Sizes& parse) noexcept {
  const ParsePeaks peaks(parse);
  return text_growth(parse) + std::max(peaks.sorting, peaks.merging + parse.bytes);
}

uint64_t MemoryPlan::writing_peak(const BuildOptions& options, const ShardSizes& sizes,
                                  const BwtSizes& bwt) {
  // The parses of several batches share much, and the runs show how much is left.
  construct::Parser::Sizes parse = sizes.parse;
  parse.bytes = std::min(parse.bytes, 16 * bwt.runs + sizes.length / 1024);
  parse.phrases = std::min(parse.phrases, parse.bytes);
  parse.long_bytes = std::min(parse.long_bytes, parse.bytes);
  const ParsePeaks peaks(parse);
  const engine::BuildSizes known{
      sizes.length,    bwt.runs,       bwt.letters,   parse.bytes,
      bwt.coded_bytes, bwt.line_bytes, peaks.sorting, peaks.merging + 20 * bwt.runs};
  // With too little memory for `move`, both kAuto and a `max_size` take a smaller kind.
  const bool chooses = options.max_size || (options.kind == Kind::kAuto && !options.with_tree);
  const Kind smaller = bwt.has_four_letters ? Kind::kCompact : Kind::kSr;
  const Kind kind = chooses ? smaller : (options.kind == Kind::kAuto ? Kind::kMove : options.kind);
  uint64_t writing = index::kind_entry(kind).peak_bytes(options, known);
  if (options.with_tree) {
    writing =
        sizes.resident_bytes() +
        std::max(writing + 20 * bwt.runs, 72 * bwt.runs + 16 * known.rows(32) + known.scan_bytes());
  }
  if (options.bidirectional) {  // a second build, beside the first's runs and samples
    const uint64_t reversing =
        std::max(peaks.sorting + 30 * bwt.runs + known.scan_bytes(), peaks.merging + 8 * bwt.runs);
    writing = std::max(writing + bwt.line_bytes,
                       sizes.resident_bytes() + reversing + sample_bytes(sizes.length, bwt.runs));
  }
  const uint64_t landmarks = sizes.length / 512;
  const uint64_t sampling =
      options.count_only ? 0 : sizes.resident_bytes() + bwt.coded_bytes + 9 * bwt.line_bytes / 8;
  return landmarks +
         std::max({writing, sampling, sizes.catalog_peak + sizes.text_bytes + bwt.coded_bytes});
}

uint64_t MemoryPlan::sample_bytes(uint64_t length, uint64_t runs) noexcept {
  return (length >> 32 == 0 ? 11 : 14) * runs;
}

uint64_t MemoryPlan::most_sampled_runs(const BuildOptions& options, const ShardSizes& sizes,
                                       uint64_t room) {
  const auto peak = [&](uint64_t runs) {
    const uint64_t samples = sample_bytes(sizes.length, runs);
    const uint64_t finding =
        ParsePeaks(sizes.parse).merging + text_growth(sizes.parse) + samples + 2 * runs;
    const uint64_t sorting = sizes.catalog_peak + (sizes.length >> 32 == 0 ? 36 : 58) * runs;
    const BwtSizes bwt(sizes.length, runs, false);
    return std::max(
        {sizes.catalog_bytes + finding, sorting, writing_peak(options, sizes, bwt) + samples});
  };
  uint64_t runs = 0;
  for (uint64_t step = uint64_t{1} << 46; step > 0; step /= 2) {
    if (peak(runs + step) <= room) runs += step;
  }
  return runs;
}

}  // namespace runfold::indexing
