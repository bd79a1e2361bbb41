#include "succinct/permutation.hpp"

namespace runfold::succinct {

Permutation::Permutation(PackedArray images, uint64_t step)
    : images_(std::move(images)), step_(step) {
  std::vector<bool> seen(size());
  std::vector<bool> marks(size());
  for (uint64_t first = 0; first < size(); ++first) {
    uint64_t length = 0;
    for (uint64_t i = first; !seen[i]; i = images_[i]) {
      seen[i] = true;
      marks[i] = length++ % step == 0;
    }
    if (length > 0 && length <= step) marks[first] = false;
  }
  has_shortcut_ = RankBits(marks);
  PackedBuffer shortcuts(images_.width(), has_shortcut_.rank(size()));
  for (uint64_t from = 0; from < size(); ++from) {
    if (!marks[from]) continue;
    uint64_t to = images_[from];
    while (!marks[to]) to = images_[to];
    shortcuts.set(has_shortcut_.rank(to), from);
  }
  shortcuts_ = PackedArray(std::move(shortcuts));
}

void Permutation::check() const {
  store::require(step_ >= 1 && has_shortcut_.size() == size(), "each number may have a shortcut");
}

void Permutation::audit() const {
  std::vector<bool> seen(size());
  for (uint64_t i = 0; i < size(); ++i) {
    store::require(images_[i] < size() && !seen[images_[i]], "each number occurs once");
    seen[images_[i]] = true;
  }
  store::require(store::same(*this, Permutation(images_, step_)),
                 "the shortcuts follow the cycles");
}

}  // namespace runfold::succinct
