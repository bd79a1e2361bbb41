#pragma once

#include <memory>

#include "engine/kind.hpp"

/// The `compact` kind. line.hpp describes its idea.
namespace runfold::compact {

extern const engine::KindEntry kKind;

void write_index(construct::SampledBwt sampled, const engine::BuildContext& context,
                 store::Writer& out);

[[nodiscard]] std::unique_ptr<engine::Engine> open_engine(const engine::OpenContext& source);

}  // namespace runfold::compact
