#include "succinct/successor_set.hpp"

#include "store/fields.hpp"

namespace runfold::succinct {

SuccessorSet SuccessorSet::Builder::finish() && {
  add(universe_);
  store::Buffer<uint64_t> kept(words_.size() / 64 + 1);
  store::Buffer<uint32_t> words;
  PackedBuffer numbers(width_for(words_.size()));
  for (uint64_t i = 0; i < words_.size(); ++i) {
    if (words_[i] == 0) continue;
    kept[i / 64] |= uint64_t{1} << (i % 64);
    words.push_back(words_[i]);
    numbers.push_back(i);
  }
  SuccessorSet set;
  set.universe_ = universe_;
  set.kept_ = {std::move(kept), words_.size()};
  set.words_ = store::Array(std::move(words));
  set.numbers_ = PackedArray(std::move(numbers));
  return set;
}

void SuccessorSet::check() const {
  store::require(kept_.size() == universe_ / kBits + 1 && words_.size() == numbers_.size() &&
                     words_.size() == kept_.rank(kept_.size()),
                 "each word that is kept has its bits and its number");
}

SuccessorSet SuccessorSet::from_earlier(const EliasFano& members, uint64_t file_bytes) {
  store::require(members.universe() / 8 <= file_bytes, "the universe suits the size of the file");
  Builder builder(members.universe());
  members.for_each([&](uint64_t value) { builder.add(value); });
  return std::move(builder).finish();
}

}  // namespace runfold::succinct
