#pragma once

#include <memory>

#include "engine/kind.hpp"

/// The kinds `r` and `sr`, which step by LF, and `rcsa` and `srcsa`, which step by psi.
namespace runfold::rindex {

void write_lf_index(construct::Runs runs, const engine::Blueprint& blueprint, store::Writer& out);
void write_psi_index(construct::Runs runs, const engine::Blueprint& blueprint, store::Writer& out);

[[nodiscard]] std::unique_ptr<engine::Engine> open_lf_engine(const engine::Source& source);
[[nodiscard]] std::unique_ptr<engine::Engine> open_psi_engine(const engine::Source& source);

}  // namespace runfold::rindex
