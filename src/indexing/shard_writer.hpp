#pragma once

#include <set>
#include <string>

#include "construct/sampled_bwt.hpp"
#include "engine/landmarks.hpp"
#include "index/distinct_names.hpp"
#include "index/group_labels.hpp"
#include "index/letter_case.hpp"
#include "index/newlines.hpp"
#include "indexing/memory.hpp"
#include "indexing/options.hpp"
#include "merge/part.hpp"
#include "store/writer.hpp"
#include "text/text_store.hpp"

namespace runfold::indexing {

/// All that a shard keeps of its documents, beside their BWT.
struct ShardDocuments {
  index::StringList names;  ///< As they were given.
  index::StringList descriptions;
  index::GroupLabels groups;
  engine::Bounds bounds;
  index::LetterCase letter_case;  ///< For sequences.
  index::Newlines newlines;       ///< For text: at least the counts that the shard will keep.
  text::TextStore text;           ///< For a shard with a text store or a tree.
  uint64_t first_new = 0;         ///< The documents before this one were in the index already.
};

/// What stays the same for all shards of a build. It outlives them.
struct BuildSetup {
  BuildOptions options;  ///< Completed.
  Tuning tuning;
  MemoryPlan plan;

  [[nodiscard]] construct::RunOptions run_options() const;
  [[nodiscard]] merge::MergeOptions merge_options(uint64_t room) const;

  /// Gives the user a message, unless it has been given before.
  void say_once(const std::string& message) const;

  mutable std::set<std::string> said{};
};

/// The memory that the writer of a shard has.
struct ShardBudget {
  const BuildSetup& setup;
  const ShardSizes& sizes;
  uint64_t room;
};

using NameOf = std::function<std::string_view(uint64_t document)>;

/// Tells the user if any of the documents [first, end) has got a number after its name.
void report_renamed(uint64_t first, uint64_t end, const NameOf& given, const NameOf& distinct,
                    const BuildOptions& options);

/// Writes a whole shard from its BWT, whatever the source of that. With a `max_size` it tries the
/// kinds in turn, and passes over those that do not fit the memory.
void write_shard(construct::SampledBwt sampled, const engine::Landmarks& landmarks,
                 ShardDocuments documents, const ShardBudget& budget, store::Writer& out);

}  // namespace runfold::indexing
