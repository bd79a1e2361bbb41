#include "move/intervals.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <vector>

#include "store/prefetch.hpp"

namespace runfold::move {
namespace {

constexpr size_t kIntervalsAhead = 24;

template <class Word>
class Balancer {
 public:
  Balancer(const Intervals<Word>& intervals, uint64_t a)
      : intervals_(intervals), a_(a), targets_(intervals.size() + 1) {
    const auto& [starts, order, labels] = intervals;
    for (size_t j = 0; j < order.size(); ++j) {
      if (j + kIntervalsAhead < order.size()) {
        store::prefetch(&starts[order[j + kIntervalsAhead]]);
      }
      targets_[j + 1] = targets_[j] + (starts[order[j] + 1] - starts[order[j]]);
    }
  }

  /// The positions to cut at, ascending.
  std::vector<Word> run() {
    const store::Buffer<Word>& starts = intervals_.starts;
    for (size_t j = 0, begin = 0, end = 0; j < intervals_.size(); ++j, begin = end) {
      while (starts[end] < targets_[j + 1]) ++end;
      if ((end - begin) / 2 >= a_) {
        relieve(targets_[j], starts[intervals_.order[j]], {&starts[begin], end - begin});
      }
    }
    // Each cut starts an interval, which may make the target that it lies in heavy.
    while (!fresh_.empty()) {
      std::vector<Word> round = std::exchange(fresh_, {});
      std::sort(round.begin(), round.end());
      cuts_.insert(round.begin(), round.end());
      Word examined = 0;
      for (const Word position : round) {
        if (position >= examined) examined = examine_target_at(position);
      }
    }
    return {cuts_.begin(), cuts_.end()};
  }

 private:
  /// The balancing step of Definition 5, repeated; `inside` are the starts in the target.
  void relieve(Word target, Word source, std::span<const Word> inside) {
    for (; inside.size() / 2 >= a_; inside = inside.subspan(a_)) {
      const Word cut = source + (inside[a_] - target);
      cut_targets_.emplace(inside[a_], cut);
      fresh_.push_back(cut);
    }
  }

  /// Relieves the target that holds `position`, and gives its end.
  Word examine_target_at(Word position) {
    const store::Buffer<Word>& starts = intervals_.starts;
    const size_t j =
        std::upper_bound(targets_.begin(), targets_.end(), position) - targets_.begin() - 1;
    Word target = targets_[j];
    Word end = targets_[j + 1];
    const auto next = cut_targets_.upper_bound(position);
    if (next != cut_targets_.end()) end = std::min(end, next->first);
    const bool is_cut = next != cut_targets_.begin() && std::prev(next)->first > target;
    if (is_cut) target = std::prev(next)->first;

    inside_.clear();
    for (auto i = std::lower_bound(starts.begin(), starts.end(), target); *i < end; ++i) {
      inside_.push_back(*i);
    }
    for (auto i = cuts_.lower_bound(target); i != cuts_.end() && *i < end; ++i) {
      inside_.push_back(*i);
    }
    if (inside_.size() / 2 >= a_) {
      std::sort(inside_.begin(), inside_.end());
      relieve(target, is_cut ? std::prev(next)->second : starts[intervals_.order[j]], inside_);
    }
    return end;
  }

  const Intervals<Word>& intervals_;
  uint64_t a_;
  store::Buffer<Word> targets_;  // ascending, and then the length
  std::set<Word> cuts_;
  std::map<Word, Word> cut_targets_;  // to the cut that maps there
  std::vector<Word> fresh_;           // cuts that are not yet in `cuts_`
  std::vector<Word> inside_;
};

}  // namespace

template <class Word>
void Intervals<Word>::cut_at(std::span<const Word> positions) {
  if (positions.empty()) return;
  const size_t old_size = size();
  std::vector<Word> cuts;
  store::Buffer<Word> moved(old_size + 1);  // the new number of each interval
  auto next = positions.begin();
  for (size_t i = 0; i < old_size; ++i) {
    for (; next != positions.end() && *next < starts[i + 1]; ++next) {
      if (*next != starts[i]) cuts.push_back(*next);
    }
    moved[i + 1] = static_cast<Word>(i + 1 + cuts.size());
  }

  // All three arrays spread out in place, from the back.
  const size_t new_size = old_size + cuts.size();
  starts.grow_to(new_size + 1);
  labels.grow_to(new_size);
  order.grow_to(new_size);
  starts[new_size] = starts[old_size];
  for (size_t i = old_size; i-- > 0;) {
    for (size_t piece = moved[i + 1] - 1; piece > moved[i]; --piece) {
      starts[piece] = cuts[piece - i - 1];
      labels[piece] = kPiece;
    }
    starts[moved[i]] = starts[i];
    labels[moved[i]] = labels[i];
  }
  for (size_t j = old_size, free = new_size; j-- > 0;) {
    if (j >= kIntervalsAhead) store::prefetch(&moved[order[j - kIntervalsAhead]]);
    const Word interval = order[j];
    for (Word piece = moved[interval + 1]; piece > moved[interval];) order[--free] = --piece;
  }
}

template <class Word>
void Intervals<Word>::cap(uint64_t max_length) {
  std::vector<Word> cuts;
  for (size_t i = 0; i < size(); ++i) {
    for (uint64_t cut = starts[i] + max_length; cut < starts[i + 1]; cut += max_length) {
      cuts.push_back(static_cast<Word>(cut));
    }
  }
  cut_at(cuts);
}

template <class Word>
void Intervals<Word>::balance(uint64_t a) {
  const std::vector<Word> cuts = Balancer<Word>(*this, a).run();
  cut_at(cuts);
}

template struct Intervals<uint32_t>;
template struct Intervals<uint64_t>;

}  // namespace runfold::move
