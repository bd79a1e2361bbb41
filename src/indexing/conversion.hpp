#pragma once

#include "index/shard_set.hpp"
#include "indexing/shard_writer.hpp"

/// Turns an index of one kind with a BWT into another from its runs, without reading its text.
namespace runfold::indexing {

/// Whether the source is one shard that has all that the result needs, and the memory suffices.
[[nodiscard]] bool can_convert(const index::ShardSet& source, const BuildSetup& setup);

/// Writes the bytes that a build from the same documents would.
void convert(const index::Shard& source, const BuildSetup& setup, store::Writer& out);

}  // namespace runfold::indexing
