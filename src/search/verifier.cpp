#include "search/verifier.hpp"

#include <algorithm>
#include <map>

#include "search/seeds.hpp"

namespace runfold::search {
namespace {

/// A search costs about as much as reading this many contexts.
constexpr int64_t kReadsASearch = 8;

/// And reading one costs about as much as locating this many hits.
constexpr uint64_t kHitsARead = 16;

struct KnownContext {
  std::vector<Alignment> alignments;
  bool was_searched = false;
};

/// In a circular document, the same position within its first turn.
int64_t on_first_turn(const Index& index, uint64_t document, int64_t position) {
  if (!index.has_circles() || !index.is_circular(document)) return position;
  const auto length = static_cast<int64_t>(index.length(document));
  return (position % length + length) % length;
}

/// The text around a candidate, and where in it the candidate starts.
std::pair<Region, int64_t> context_of(const Index& index, Candidate candidate, int64_t margin,
                                      int64_t width) {
  const auto [document, start] = candidate;
  if (index.has_circles() && index.is_circular(document)) {
    const auto begin = static_cast<uint64_t>(on_first_turn(index, document, start - margin));
    return {{document, begin, begin + width}, margin};
  }
  const int64_t begin = std::max<int64_t>(start - margin, 0);
  const int64_t end =
      std::min(start - margin + width, static_cast<int64_t>(index.length(document)));
  return {{document, static_cast<uint64_t>(begin), static_cast<uint64_t>(end)}, start - begin};
}

/// Leaves each candidate once, and moves those with enough votes to `sure`.
void count_votes(std::vector<Candidate>& candidates, size_t sure_votes,
                 std::vector<Candidate>& sure) {
  std::ranges::sort(candidates);
  size_t kept = 0;
  for (size_t first = 0, end = 0; first < candidates.size(); first = end) {
    while (end < candidates.size() && candidates[end] == candidates[first]) ++end;
    if (end - first == sure_votes) {
      sure.push_back(candidates[first]);
    } else {
      candidates[kept++] = candidates[first];
    }
  }
  candidates.resize(kept);
}

}  // namespace

void Verifier::verify(std::string_view pattern, Strand strand, std::vector<Candidate>& candidates,
                      size_t sure_votes, std::vector<Alignment>& out) const {
  for (Candidate& one : candidates) one.start = on_first_turn(index_, one.document, one.start);
  std::vector<Candidate> sure;
  count_votes(candidates, sure_votes, sure);
  for (const auto [document, start] : sure) {
    out.push_back({document, static_cast<uint64_t>(start), start + pattern.size(), strand, 0});
  }

  const int64_t margin = aligner_.margin();
  const int64_t width = std::ssize(pattern) + 2 * margin;
  const int64_t cost = kReadsASearch * static_cast<int64_t>(search_cost(index_));
  int64_t saved = std::min(std::ssize(candidates) / 4, 16 * kReadsASearch);  // reads, on credit
  SearchOptions twins = kVerbatim;
  // This matters if these are only some of the candidates.
  twins.max_hits = kHitsARead * candidates.size();
  std::vector<bool> settled(candidates.size());
  std::map<std::pair<std::string, int64_t>, KnownContext> known;
  for (size_t i = 0; i < candidates.size(); ++i) {
    if (settled[i]) continue;
    const auto [context, start] = context_of(index_, candidates[i], margin, width);
    if (known.size() >> 16 != 0) known.clear();
    const auto [entry, fresh] =
        known.try_emplace({letters_.folded(index_.extract(context)), start});
    const auto& [text, at] = entry->first;
    if (fresh) entry->second.alignments = aligner_.around(pattern, text, at);
    const auto report = [&, &found = entry->second.alignments](uint64_t holder, uint64_t offset) {
      for (const Alignment& one : found) {
        const auto begin = static_cast<uint64_t>(
            on_first_turn(index_, holder, static_cast<int64_t>(offset + one.begin)));
        out.push_back({holder, begin, begin + one.end - one.begin, strand, one.errors});
      }
    };
    report(context.document, context.begin);
    if (saved < cost || std::ssize(text) != width || entry->second.was_searched) continue;
    entry->second.was_searched = true;
    saved -= cost;
    for (const Hit hit : index_.locate(text, twins)) {
      const Candidate twin{hit.document, on_first_turn(index_, hit.document,
                                                       static_cast<int64_t>(hit.offset) + margin)};
      const size_t k = std::ranges::lower_bound(candidates, twin) - candidates.begin();
      if (k <= i || k == candidates.size() || candidates[k] != twin) continue;
      settled[k] = true;
      report(hit.document, hit.offset);
      ++saved;
    }
  }
}

}  // namespace runfold::search
