#pragma once

#include <functional>
#include <memory>

#include "index/shard.hpp"
#include "indexing/memory.hpp"
#include "merge/part.hpp"
#include "runfold/document.hpp"
#include "text/text_builder.hpp"

/// What a build takes from a shard of an index that exists. Each call opens the shard anew, so that
/// what it loads does not stay in memory.
namespace runfold::indexing {

using StoredShard = std::shared_ptr<const store::Reader>;

/// Its BWT, as the part of a text from `start` on. Requires a kind that has one.
[[nodiscard]] merge::Part load_part(const StoredShard& stored, uint64_t start, bool with_heads,
                                    unsigned threads);

/// About what a parse of its text would come to, as its runs tell of its variety.
[[nodiscard]] construct::Parser::Sizes expected_parse(
    const engine::TextMetadata& metadata) noexcept;

/// About the MemoryPlan::writing_peak of its documents with these options.
[[nodiscard]] uint64_t expected_peak(const BuildOptions& options, const index::Shard& shard);

/// About the memory in which its text store can be taken apart and extended.
[[nodiscard]] uint64_t text_building_peak(const index::Shard& shard);

/// Looks phrases up in the shard, which must be able to locate.
[[nodiscard]] text::TextBuilder::PhraseFinder phrase_finder(StoredShard stored);

/// Gives `sink` all its documents as they were first given. The text is extracted on `threads`
/// threads, a few megabytes at a time. `on_progress` is told the letters since its last call.
void replay(const StoredShard& stored, DocumentSink& sink, unsigned threads,
            const std::function<void(uint64_t letters)>& on_progress);

}  // namespace runfold::indexing
