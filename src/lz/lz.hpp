#pragma once

#include "engine/kind.hpp"

/// The self-index of Kreft and Navarro, On Compressing and Indexing Repetitive Sequences, on the
/// LZ77 and on the LZ-End parse.
namespace runfold::lz {

void write_index(construct::Runs runs, const engine::Blueprint& blueprint, store::Writer& out);
[[nodiscard]] std::unique_ptr<engine::Engine> open_engine(const engine::Source& source);

}  // namespace runfold::lz
