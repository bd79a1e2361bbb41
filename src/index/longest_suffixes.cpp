#include <algorithm>

#include "alphabet/strands.hpp"
#include "engine/length_search.hpp"
#include "index/further_hits.hpp"
#include "index/patterns.hpp"
#include "index/shard_set.hpp"
#include "runfold/index.hpp"

namespace runfold {
namespace {

/// Extends the empty pattern by each query in each shard, and gives `visit` its number and result.
template <class Visit>
void extend_in_all_shards(const index::ShardSet& shard_set, Index::Patterns queries, Visit visit) {
  std::vector<engine::Extension> batch;
  for (size_t shard = 0; shard < shard_set.shard_count(); ++shard) {
    for (size_t base = 0; base < queries.size(); base += batch.size()) {
      batch.resize(std::min(queries.size() - base, alphabet::StrandedPatterns::kLargestBatch));
      for (size_t i = 0; i < batch.size(); ++i) batch[i] = {queries[base + i]};
      shard_set.shard(shard).engine().extend(batch, engine::Outcome::kCount);
      for (size_t i = 0; i < batch.size(); ++i) visit(base + i, batch[i]);
    }
  }
}

/// For a count that spans both strands, is above 1 or includes circles, which one search cannot
/// decide.
void search_over_lengths(const index::ShardSet& shard_set, Index::Patterns patterns,
                         uint64_t min_count, alphabet::StrandedPatterns& stranded,
                         index::FurtherHits further, std::span<Index::Suffix> found) {
  std::vector<std::pair<size_t, engine::LengthSearch>> going;
  for (size_t i = 0; i < patterns.size(); ++i) going.push_back({i, {0, patterns[i].size()}});
  std::vector<std::string_view> suffixes;
  while (!going.empty()) {
    suffixes.clear();
    for (const auto& [i, search] : going) {
      suffixes.push_back(patterns[i].substr(patterns[i].size() - search.next()));
    }
    std::vector<uint64_t> counts(going.size());
    for (size_t done = 0, taken = 0; done < going.size(); done += taken) {
      taken = stranded.assign_batch(Index::Patterns(suffixes).subspan(done));
      extend_in_all_shards(shard_set, stranded.queries(),
                           [&](size_t query, const engine::Extension& result) {
                             if (result.letters.empty())
                               counts[done + stranded.pattern_of(query)] += result.count;
                           });
      if (!further.across_ends) continue;
      std::vector<uint64_t> crossing(stranded.queries().size());
      for (size_t shard = 0; shard < shard_set.shard_count(); ++shard)
        further.count(shard_set.shard(shard), stranded.queries(), crossing, UINT64_MAX);
      for (size_t i = 0; i < crossing.size(); ++i)
        counts[done + stranded.pattern_of(i)] += crossing[i];
    }
    for (size_t k = 0; k < going.size(); ++k) {
      if (counts[k] >= min_count) found[going[k].first] = {suffixes[k].size(), counts[k]};
      going[k].second.record(counts[k] >= min_count);
    }
    std::erase_if(going, [](const auto& one) { return one.second.done(); });
  }
}

}  // namespace

std::vector<Index::Suffix> Index::longest_suffixes(Patterns patterns, uint64_t min_count,
                                                   Strands strands) const {
  index::check_patterns(patterns);
  if (min_count == 0) throw ArgumentError("the least count must be at least 1");
  std::vector<Suffix> found(patterns.size());
  alphabet::StrandedPatterns stranded(alphabet(), strands);
  if (min_count > 1 || stranded.strands() > 1 || has_circles()) {
    search_over_lengths(*shard_set_, patterns, min_count, stranded, {has_circles()}, found);
    return found;
  }
  extend_in_all_shards(*shard_set_, patterns, [&](size_t i, const engine::Extension& result) {
    const uint64_t length = patterns[i].size() - result.letters.size();
    if (length > found[i].length) found[i] = {length, 0};
    if (length == found[i].length && length > 0) found[i].count += result.count;
  });
  return found;
}

}  // namespace runfold
