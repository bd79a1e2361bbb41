#include "runfold/cursor.hpp"

#include "index/hit_reader.hpp"

namespace runfold {
namespace {

void require_letters(uint64_t length) {
  if (length == 0) throw ArgumentError("the cursor's pattern is empty; extend it first");
}

}  // namespace

Cursor::Cursor(const index::Contents& contents)
    : contents_(&contents), state_(contents.engine().empty_pattern()) {}

bool Cursor::extend_left(char letter) {
  const bool occurs = contents_->engine().extend_left(state_, letter);
  length_ += occurs ? 1 : 0;
  return occurs;
}

uint64_t Cursor::count() const {
  require_letters(length_);
  return contents_->engine().count(state_);
}

Hits Cursor::locate() const {
  require_letters(length_);
  index::PlaceReader places(*contents_, contents_->engine().locate(state_));
  return Hits(
      std::make_unique<index::HitReader>(contents_->shared_from_this(), std::move(places), false));
}

}  // namespace runfold
