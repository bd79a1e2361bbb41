#pragma once

#include <memory>

#include "engine/kind.hpp"

/// The kinds `r` and `sr`, which step by LF, and `rcsa` and `srcsa`, which step by psi.
namespace runfold::rindex {

extern const engine::KindEntry kR;
extern const engine::KindEntry kRCsa;
extern const engine::KindEntry kSr;
extern const engine::KindEntry kSrCsa;

extern const KindSetting kValidity;
extern const KindSetting kBlockSize;

void write_lf_index(construct::SampledBwt sampled, const engine::BuildContext& context,
                    store::Writer& out);
void write_psi_index(construct::SampledBwt sampled, const engine::BuildContext& context,
                     store::Writer& out);

[[nodiscard]] std::unique_ptr<engine::Engine> open_lf_engine(const engine::OpenContext& source);
[[nodiscard]] std::unique_ptr<engine::Engine> open_psi_engine(const engine::OpenContext& source);

}  // namespace runfold::rindex
