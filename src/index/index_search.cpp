// The calls of Index that search.

#include <array>

#include "index/document_tally.hpp"
#include "index/hit_reader.hpp"
#include "runfold/index.hpp"

namespace runfold {

uint64_t Index::count(std::string_view pattern, const SearchOptions& options) const {
  index::check_patterns({&pattern, 1});
  index::Queries queries(*contents_, options.strands);
  std::array<uint64_t, 2> counts{};
  contents_->engine().count(queries.of_first({&pattern, 1}), {counts.data(), queries.strands()});
  return counts[0] + counts[1];
}

std::vector<uint64_t> Index::count(Patterns patterns, const SearchOptions& options) const {
  index::check_patterns(patterns);
  index::Queries queries(*contents_, options.strands);
  std::vector<uint64_t> totals;
  totals.reserve(patterns.size());
  std::vector<uint64_t> counts;
  while (totals.size() < patterns.size()) {
    const Patterns batch = queries.of_first(patterns.subspan(totals.size()));
    counts.resize(batch.size());
    contents_->engine().count(batch, counts);
    for (size_t i = 0; i < counts.size(); i += queries.strands()) {
      totals.push_back(counts[i] + (queries.strands() == 2 ? counts[i + 1] : 0));
    }
  }
  return totals;
}

Hits Index::locate(std::string_view pattern, const SearchOptions& options) const {
  return Hits(std::make_unique<index::HitReader>(
      contents_, index::PlaceReader(*contents_, {&pattern, 1}, options), options.sorted));
}

uint64_t Index::locate(Patterns patterns, const HitSink& sink, const SearchOptions& options) const {
  index::HitReader reader(contents_, index::PlaceReader(*contents_, patterns, options),
                          options.sorted);
  for (auto piece = reader.next(); !piece.hits.empty(); piece = reader.next()) {
    sink(piece.pattern, piece.hits);
  }
  return reader.patterns_cut();
}

std::vector<DocumentCount> Index::documents(std::string_view pattern,
                                            const SearchOptions& options) const {
  std::vector<DocumentCount> all;
  const auto keep = [&](size_t /*pattern*/, std::span<const DocumentCount> counts) {
    all.assign(counts.begin(), counts.end());
  };
  documents({&pattern, 1}, keep, options);
  return all;
}

void Index::documents(Patterns patterns, const DocumentCountSink& sink,
                      const SearchOptions& options) const {
  index::PlaceReader reader(*contents_, patterns, {.strands = options.strands});
  index::DocumentTally tally(contents_->shape());
  for (auto piece = reader.next(); !piece.places.empty();) {
    const size_t pattern = piece.pattern;
    for (; !piece.places.empty() && piece.pattern == pattern; piece = reader.next()) {
      tally.add(piece.places);
    }
    sink(pattern, tally.take());
  }
}

Cursor Index::cursor() const { return Cursor(*contents_); }

}  // namespace runfold
