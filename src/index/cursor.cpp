#include "runfold/cursor.hpp"

#include <algorithm>
#include "index/hit_reader.hpp"

namespace runfold {
namespace {

void require_letters(uint64_t length) {
  if (length == 0) throw ArgumentError("the cursor's pattern is empty; extend it first");
}

}  // namespace

Cursor::Cursor(const index::ShardSet& shard_set) : shard_set_(&shard_set), first_{0, {}} {
  for (size_t shard = 1; shard < shard_set.shard_count(); ++shard) others_.push_back({shard, {}});
}

bool Cursor::extend_left(char letter) {
  const uint64_t before = length_;
  extend_all_left({this, 1}, {&letter, 1});
  return length_ > before;
}

void Cursor::extend_all_left(std::span<Cursor> cursors, std::span<const char> letters) {
  if (cursors.size() != letters.size()) throw ArgumentError("give one letter for each cursor");
  if (cursors.empty()) return;
  const index::ShardSet& shard_set = *cursors.front().shard_set_;
  if (std::ranges::any_of(cursors,
                          [&](const Cursor& one) { return one.shard_set_ != &shard_set; })) {
    throw ArgumentError("the cursors of a batch must be of one index");
  }

  // A cursor's intervals are in the order of their shards. Those that grow move to its front.
  struct Step {
    size_t seen = 0;
    size_t kept = 0;
  };
  constexpr size_t kAtOnce = 64;
  for (size_t base = 0; base < cursors.size(); base += kAtOnce) {
    const std::span<Cursor> some = cursors.subspan(base, std::min(kAtOnce, cursors.size() - base));
    std::array<Step, kAtOnce> steps;
    std::vector<engine::Extension> batch;
    batch.reserve(some.size());
    for (size_t shard = 0; shard < shard_set.shard_count(); ++shard) {
      const auto is_here = [&](size_t i) {
        return steps[i].seen < some[i].interval_count() &&
               some[i].interval(steps[i].seen).shard == shard;
      };
      batch.clear();
      for (size_t i = 0; i < some.size(); ++i) {
        if (is_here(i))
          batch.push_back({{&letters[base + i], 1}, some[i].interval(steps[i].seen).state});
      }
      shard_set.shard(shard).engine().extend(batch, engine::Outcome::kInterval);
      for (size_t i = 0, k = 0; i < some.size(); ++i) {
        if (!is_here(i)) continue;
        if (batch[k].letters.empty())
          some[i].interval(steps[i].kept++) = {shard, batch[k].interval};
        ++steps[i].seen;
        ++k;
      }
    }
    for (size_t i = 0; i < some.size(); ++i) {
      if (steps[i].kept == 0) continue;
      some[i].others_.resize(steps[i].kept - 1);
      ++some[i].length_;
    }
  }
}

uint64_t Cursor::count() const {
  require_letters(length_);
  uint64_t total = 0;
  for (size_t i = 0; i < interval_count(); ++i) {
    engine::Extension same{{}, interval(i).state};
    shard_set_->shard(interval(i).shard).engine().extend({&same, 1}, engine::Outcome::kCount);
    total += same.count;
  }
  return total;
}

Hits Cursor::locate() const {
  require_letters(length_);
  shard_set_->require_more_than_counts("samples to locate with");
  std::vector<index::PlaceReader::ShardPlaces> sources;
  for (size_t i = 0; i < interval_count(); ++i) {
    const auto& [shard, state] = interval(i);
    sources.push_back({shard, shard_set_->shard(shard).engine().locate(state)});
  }
  return Hits(std::make_unique<index::HitReader>(
      shard_set_->shared_from_this(), index::PlaceReader(*shard_set_, std::move(sources)), false));
}

}  // namespace runfold
