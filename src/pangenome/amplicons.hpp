#pragma once

#include "runfold/amplicons.hpp"

namespace runfold::pangenome {

/// Throws the ArgumentError that `amplicons` would.
void check_primers(const Index& index, const PrimerPair& pair, const AmpliconOptions& options);

}  // namespace runfold::pangenome
