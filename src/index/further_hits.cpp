#include "index/further_hits.hpp"

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "index/wildcards.hpp"

namespace runfold::index {
namespace {

class FurtherPlaces final : public engine::PlaceStream {
 public:
  FurtherPlaces(FurtherHits further, const Shard& shard, engine::Patterns queries, uint64_t limit)
      : further_(further), shard_(shard), queries_(queries.begin(), queries.end()), limit_(limit) {}

  PatternPlaces next() override {
    while (true) {
      const std::span<const engine::Place> places = of_spellings();
      given_ += places.size();
      if (!places.empty()) return {begun_ - 1, places};
      if (begun_ == queries_.size()) return {};
      begin(queries_[begun_++]);
      if (!crossing_.empty()) return {begun_ - 1, crossing_};
    }
  }

 private:
  void begin(std::string_view query) {
    const bool is_wild = further_.of_wildcards && has_wildcards(query);
    spelling_.reset();
    spellings_.reset();
    if (is_wild) spellings_.emplace(shard_.engine(), shard_.metadata(), query);
    crossing_.clear();
    if (further_.across_ends && shard_.has_circles())
      shard_.circles().find(query, is_wild, limit_, crossing_);
    given_ = crossing_.size();
  }

  std::span<const engine::Place> of_spellings() {
    while (spellings_ && given_ < limit_) {
      const auto places = spelling_ ? spelling_->next().places : std::span<const engine::Place>();
      if (!places.empty()) return places.first(std::min<uint64_t>(places.size(), limit_ - given_));
      spelling_.reset();
      const std::optional<engine::Interval> interval = spellings_->next();
      if (!interval) break;
      spelling_ = shard_.engine().locate(*interval);
    }
    return {};
  }

  FurtherHits further_;
  const Shard& shard_;
  std::vector<std::string> queries_;
  uint64_t limit_;
  size_t begun_ = 0;

  // Of the query that was begun last.
  uint64_t given_ = 0;
  std::vector<engine::Place> crossing_;
  std::optional<OtherSpellings> spellings_;
  std::unique_ptr<engine::PlaceStream> spelling_;
};

}  // namespace

bool FurtherHits::are_possible(const Shard& shard, engine::Patterns queries) const {
  return (across_ends && shard.has_circles()) ||
         (of_wildcards && std::ranges::any_of(queries, has_wildcards));
}

void FurtherHits::count(const Shard& shard, engine::Patterns queries, std::span<uint64_t> counts,
                        uint64_t enough) const {
  if (!are_possible(shard, queries)) return;
  std::vector<engine::Place> crossing;
  for (size_t i = 0; i < queries.size(); ++i) {
    const bool is_wild = of_wildcards && has_wildcards(queries[i]);
    crossing.clear();
    if (across_ends && shard.has_circles())
      shard.circles().find(queries[i], is_wild, enough, crossing);
    counts[i] += crossing.size();
    if (!is_wild) continue;
    OtherSpellings spellings(shard.engine(), shard.metadata(), queries[i]);
    for (auto one = spellings.next(); one && counts[i] < enough; one = spellings.next()) {
      engine::Extension same{{}, *one};
      shard.engine().extend({&same, 1}, engine::Outcome::kCount);
      counts[i] += same.count;
    }
  }
}

std::unique_ptr<engine::PlaceStream> FurtherHits::locate(const Shard& shard,
                                                         engine::Patterns queries,
                                                         uint64_t limit) const {
  return std::make_unique<FurtherPlaces>(*this, shard, queries, limit);
}

}  // namespace runfold::index
