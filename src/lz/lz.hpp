#pragma once

#include "engine/kind.hpp"

/// The self-index of Kreft and Navarro, On Compressing and Indexing Repetitive Sequences, on the
/// LZ77 and on the LZ-End parse.
namespace runfold::lz {

extern const engine::KindEntry kLz77;
extern const engine::KindEntry kLzEnd;
extern const KindSetting kTradeoff;

void write_index(construct::SampledBwt sampled, const engine::BuildContext& context,
                 store::Writer& out);
[[nodiscard]] std::unique_ptr<engine::Engine> open_engine(const engine::OpenContext& source);

}  // namespace runfold::lz
