#include "runfold/cursor.hpp"

#include "index/hit_reader.hpp"

namespace runfold {
namespace {

void require_letters(uint64_t length) {
  if (length == 0) throw ArgumentError("the cursor's pattern is empty; extend it first");
}

}  // namespace

Cursor::Cursor(const index::Contents& contents)
    : contents_(&contents), first_{0, contents.shard(0).engine().empty_pattern()} {
  for (size_t shard = 1; shard < contents.shard_count(); ++shard) {
    others_.push_back({shard, contents.shard(shard).engine().empty_pattern()});
  }
}

bool Cursor::extend_left(char letter) {
  const auto extend = [&](Match& match) {
    return contents_->shard(match.shard).engine().extend_left(match.state, letter);
  };
  const auto at = [&](size_t i) -> Match& { return i == 0 ? first_ : others_[i - 1]; };
  size_t kept = 0;
  for (size_t i = 0; i <= others_.size(); ++i) {
    if (extend(at(i))) at(kept++) = at(i);
  }
  if (kept == 0) return false;
  others_.resize(kept - 1);
  ++length_;
  return true;
}

uint64_t Cursor::count() const {
  require_letters(length_);
  uint64_t total = contents_->shard(first_.shard).engine().count(first_.state);
  for (const Match& match : others_)
    total += contents_->shard(match.shard).engine().count(match.state);
  return total;
}

Hits Cursor::locate() const {
  require_letters(length_);
  std::vector<index::PlaceReader::Source> sources;
  for (size_t i = 0; i <= others_.size(); ++i) {
    const Match& match = i == 0 ? first_ : others_[i - 1];
    sources.push_back({match.shard, contents_->shard(match.shard).engine().locate(match.state)});
  }
  return Hits(std::make_unique<index::HitReader>(
      contents_->shared_from_this(), index::PlaceReader(*contents_, std::move(sources)), false));
}

}  // namespace runfold
