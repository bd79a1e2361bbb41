#pragma once

#include <memory>

#include "engine/kind.hpp"

/// The `move` kind: the r-index on move tables (Bertram, Fischer and Nalbach, SEA 2024).
namespace runfold::move {

extern const engine::KindEntry kKind;
extern const KindSetting kBalance;
extern const KindSetting kStride;
extern const KindSetting kLocateBlock;

void write_index(construct::SampledBwt sampled, const engine::BuildContext& context,
                 store::Writer& out);

/// The tables alone, for the tree of an index of another kind.
void write_tables(construct::Runs runs, const engine::BuildContext& context, store::Writer& out);

[[nodiscard]] std::unique_ptr<engine::Engine> open_engine(const engine::OpenContext& source);

}  // namespace runfold::move
