#include <array>

#include "engine/subsampling.hpp"
#include "rindex/rindex.hpp"

namespace runfold::rindex {
namespace {

constexpr std::array kValidityWords = {to_string(Validity::kNone), to_string(Validity::kBits),
                                       to_string(Validity::kArea)};

}  // namespace

constexpr KindSetting kValidity = engine::setting_of<&BuildOptions::validity>(
    {.name = "valid",
     .stats_name = "validity",
     .symbol = "V",
     .help = "what is known of where samples suffice, from slowest to fastest",
     .words = kValidityWords,
     .for_locating = true});

constexpr KindSetting kBlockSize = engine::setting_of<&BuildOptions::block_size>(
    {.name = "block_size",
     .symbol = "B",
     .help = "runs in a block; more is smaller and slower",
     .least = 1,
     .most = 1 << 16});

namespace {

constexpr std::array kRCsaSettings = {&kBlockSize};
constexpr std::array kSrSettings = {&engine::kSample, &kValidity};
constexpr std::array kSrCsaSettings = {&engine::kSample, &kValidity, &kBlockSize};

/// The BWT is written and freed before the samples are read.
uint64_t lf_peak_bytes(const BuildOptions& options, const engine::BuildSizes& sizes) {
  const uint64_t coding =
      sizes.position_bytes(sizes.runs) + (sizes.letters > 8 ? 11 : 6) * sizes.runs;
  if (options.count_only) return coding;
  const uint64_t kept =
      options.kind == Kind::kR ? sizes.runs : engine::most_kept_samples(sizes, options.sample);
  const uint64_t marks = std::min(sizes.runs, 2 * kept);
  return std::max(coding, sizes.runs / 4 + sizes.position_bytes(3 * kept + marks) + marks);
}

uint64_t psi_peak_bytes(const BuildOptions& /*options*/, const engine::BuildSizes& sizes) {
  return sizes.bytes_a_row() * sizes.runs;
}

std::vector<engine::Candidate> r_candidates(const BuildOptions& options) {
  return {{options, options.count_only ? 0U : 4U}};
}

std::vector<engine::Candidate> sr_candidates(const BuildOptions& options) {
  std::vector<engine::Candidate> all;
  for (const uint64_t sample : {8, 16, 64}) {
    all.push_back({options});
    all.back().options.sample = sample;
  }
  return all;
}

}  // namespace

constexpr engine::KindEntry kR = {.kind = Kind::kR,
                                  .name = "r",
                                  .summary = "under half the size of move",
                                  .write = write_lf_index,
                                  .open = open_lf_engine,
                                  .peak_bytes = lf_peak_bytes,
                                  .candidates = r_candidates};

constexpr engine::KindEntry kRCsa = {.kind = Kind::kRCsa,
                                     .name = "rcsa",
                                     .summary = "as r, on psi",
                                     .settings = kRCsaSettings,
                                     .write = write_psi_index,
                                     .open = open_psi_engine,
                                     .peak_bytes = psi_peak_bytes};

constexpr engine::KindEntry kSr = {.kind = Kind::kSr,
                                   .name = "sr",
                                   .summary = "smaller than r, most for mild repetition",
                                   .settings = kSrSettings,
                                   .write = write_lf_index,
                                   .open = open_lf_engine,
                                   .peak_bytes = lf_peak_bytes,
                                   .candidates = sr_candidates};

constexpr engine::KindEntry kSrCsa = {.kind = Kind::kSrCsa,
                                      .name = "srcsa",
                                      .summary = "as sr, on psi",
                                      .settings = kSrCsaSettings,
                                      .write = write_psi_index,
                                      .open = open_psi_engine,
                                      .peak_bytes = psi_peak_bytes};

}  // namespace runfold::rindex
