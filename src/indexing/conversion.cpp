#include "indexing/conversion.hpp"

#include "construct/bwt_source.hpp"
#include "index/kinds.hpp"

namespace runfold::indexing {
namespace {

/// Whether a conversion to these options stays within the memory.
bool conversion_fits(const index::Shard& source, const BuildOptions& options,
                     const MemoryPlan& plan) {
  const engine::TextMetadata& metadata = source.metadata();
  ShardSizes sizes{.parse = {}, .length = metadata.length, .letters = metadata.bytes.size() + 1};
  for (uint64_t i = 0; i < metadata.documents; ++i) {
    sizes.catalog_bytes += ShardSizes::catalog_bytes_for(1, source.catalog().name(i).size(),
                                                         source.catalog().description(i).size());
  }
  // No parse is made, but the model takes the variety of the text from its dictionary.
  sizes.parse.bytes = std::min(8 * metadata.runs, metadata.length);
  return MemoryPlan(options).peak(sizes, metadata.runs) <= plan.room();
}

ShardDocuments documents_of(const index::Shard& source, const BuildOptions& options) {
  ShardDocuments documents;
  for (uint64_t i = 0; i < source.metadata().documents; ++i) {
    documents.names.add(source.catalog().original_name(i));
    documents.descriptions.add(source.catalog().description(i));
  }
  documents.bounds = source.load_audited<engine::Bounds>("bounds");
  if (options.content == Content::kSequences)
    documents.letter_case = source.load_audited<index::LetterCase>("case");
  if (options.content == Content::kText)
    documents.newlines = source.load_audited<index::Newlines>("newlines");
  if (options.store_text || options.with_tree)
    documents.text = source.load_audited<index::Shard::Text>("text");
  return documents;
}

}  // namespace

bool can_convert(const index::ShardSet& source, const BuildSetup& setup) {
  const BuildOptions& options = setup.options;
  const index::Shard& shard = source.shard(0);
  return source.shard_count() == 1 && index::kind_entry(shard.kind()).has_bwt &&
         (shard.has_text_store() || !(options.store_text || options.with_tree)) &&
         conversion_fits(shard, options, setup.plan);
}

void convert(const index::Shard& source, const BuildSetup& setup, store::Writer& out) {
  const engine::TextMetadata& metadata = source.metadata();
  const auto landmarks = source.load_audited<engine::Landmarks>("landmarks");
  construct::Runs runs;
  source.reader().blaming("its BWT", [&] {
    runs = construct::collect_bwt(
        metadata.length, {metadata.bytes.begin(), metadata.bytes.end()},
        [&](const construct::RunVisitor& visit) { source.open_engine()->for_each_run(visit); });
    runs.landmarks = landmarks.all();
    construct::BwtSource stored(std::move(runs), setup.run_options());
    runs = construct::collect_runs(stored);
  });
  write_shard(
      std::move(runs), landmarks, documents_of(source, setup.options), setup,
      [&](const BuildOptions& candidate) { return conversion_fits(source, candidate, setup.plan); },
      out);
}

}  // namespace runfold::indexing
