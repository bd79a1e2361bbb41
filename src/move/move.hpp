#pragma once

#include <memory>

#include "engine/kind.hpp"

/// The `move` kind: the r-index on move tables (Bertram, Fischer and Nalbach, SEA 2024).
namespace runfold::move {

void write_index(construct::Runs runs, const engine::Blueprint& blueprint, store::Writer& out);

/// The tables alone, for the tree of an index of another kind.
void write_tables(construct::Runs runs, const engine::Blueprint& blueprint, store::Writer& out);

[[nodiscard]] std::unique_ptr<engine::Engine> open_engine(const engine::Source& source);

}  // namespace runfold::move
