#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "runfold/index.hpp"

/// The hits of several strings together, as they are written and on the forward strand.
namespace runfold::grepping {

inline constexpr SearchOptions kAsWritten{.strands = Strands::kForward, .tidy = false};

/// The Lempel-Ziv kinds count hit by hit, so for them it is UINT64_MAX beyond some thousands.
[[nodiscard]] uint64_t hit_count(const Index& index, const std::vector<std::string>& strings);

/// It takes 32 bytes a hit.
[[nodiscard]] std::vector<Hit> sorted_hits(const Index& index,
                                           const std::vector<std::string>& strings,
                                           unsigned threads);

/// Loads the parts that a search for lines begins with side by side, if there are threads for that.
/// Their checksums are most of a small search.
void load_ahead(const Index& index, unsigned threads);

}  // namespace runfold::grepping
