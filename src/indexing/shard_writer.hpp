#pragma once

#include "construct/runs.hpp"
#include "engine/landmarks.hpp"
#include "index/distinct_names.hpp"
#include "index/letter_case.hpp"
#include "index/newlines.hpp"
#include "indexing/memory.hpp"
#include "indexing/options.hpp"
#include "store/writer.hpp"
#include "text/text_store.hpp"

namespace runfold::indexing {

/// All that a shard keeps of its documents, beside their BWT.
struct ShardDocuments {
  index::StringList names;  ///< As they were given.
  index::StringList descriptions;
  engine::Bounds bounds;
  index::LetterCase letter_case;  ///< For sequences.
  index::Newlines newlines;       ///< For text: at least the counts that the shard will keep.
  text::TextStore text;           ///< For a shard with a text store or a tree.
};

/// What stays the same for all shards of a build. It outlives them.
struct BuildSetup {
  BuildOptions options;  ///< Completed.
  Tuning tuning;
  MemoryPlan plan;

  [[nodiscard]] construct::RunOptions run_options() const;
};

/// Writes a whole shard from its runs, whatever their source. With a `max_size` it tries the kinds
/// in turn, and passes over those for which `fits_memory` is false.
void write_shard(construct::Runs runs, const engine::Landmarks& landmarks, ShardDocuments documents,
                 const BuildSetup& setup,
                 const std::function<bool(const BuildOptions&)>& fits_memory, store::Writer& out);

}  // namespace runfold::indexing
