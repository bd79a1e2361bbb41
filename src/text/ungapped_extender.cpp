#include "text/ungapped_extender.hpp"

#include <algorithm>

namespace runfold::text {

int64_t UngappedExtender::cross(Diagonal& diagonal, std::vector<Patch>& patches) const {
  const size_t kept = patches.size();
  Diagonal trial = diagonal;
  for (int64_t saved = 0; saved > -drop() && trial.here.position < text_.length();) {
    patches.push_back(
        {trial.here.position, text_.ahead(trial.here)[0], text_.ahead(trial.there)[0]});
    text_.advance(trial.here, 1);
    text_.advance(trial.there, 1);
    saved += literal_bits_ - options_.patch_bits + slide(trial);
    if (saved > 0) {
      diagonal = trial;
      return saved;
    }
  }
  patches.resize(kept);
  return 0;
}

int64_t UngappedExtender::extend_back(Diagonal& diagonal, uint64_t limit,
                                      std::vector<Patch>& patches) const {
  const uint64_t stop = std::max(limit, diagonal.distance());
  size_t kept = patches.size();
  int64_t best = 0;
  Diagonal trial = diagonal;
  for (int64_t saved = 0;;) {
    saved +=
        literal_bits_ * text_.match_backward(trial.here, trial.there, trial.here.position - stop);
    if (trial.here.position == limit) saved += options_.factor_bits;
    if (saved > best) {
      best = saved;
      diagonal = trial;
      kept = patches.size();
    }
    if (trial.here.position == stop || saved <= best - drop()) break;
    patches.push_back({trial.here.position - 1, text_.behind(trial.here).back(),
                       text_.behind(trial.there).back()});
    text_.retreat(trial.here, 1);
    text_.retreat(trial.there, 1);
    saved += literal_bits_ - options_.patch_bits;
  }
  patches.resize(kept);
  return best;
}

uint64_t UngappedExtender::reach(Diagonal diagonal, int64_t patch_count) const noexcept {
  slide(diagonal);
  for (; patch_count > 0 && diagonal.here.position < text_.length(); --patch_count) {
    text_.advance(diagonal.here, 1);
    text_.advance(diagonal.there, 1);
    slide(diagonal);
  }
  return diagonal.here.position;
}

}  // namespace runfold::text
