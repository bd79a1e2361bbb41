#include <array>

#include "compact/compact.hpp"
#include "engine/subsampling.hpp"

namespace runfold::compact {
namespace {

constexpr std::array kSettings = {&engine::kSample};

uint64_t peak_bytes(const BuildOptions& /*options*/, const engine::BuildSizes& sizes) {
  return sizes.text_bytes + sizes.bytes_a_row() * sizes.runs + sizes.length / 256;
}

std::vector<engine::Candidate> candidates(const BuildOptions& options) {
  std::vector<engine::Candidate> all;
  for (const uint64_t sample : {4, 16, 64}) {
    all.push_back({options, 1});
    all.back().options.sample = sample;
  }
  return all;
}

}  // namespace

constexpr engine::KindEntry kKind = {.kind = Kind::kCompact,
                                     .name = "compact",
                                     .summary = "small and fast at once, above all for DNA",
                                     .settings = kSettings,
                                     .write = write_index,
                                     .open = open_engine,
                                     .peak_bytes = peak_bytes,
                                     .candidates = candidates};

}  // namespace runfold::compact
