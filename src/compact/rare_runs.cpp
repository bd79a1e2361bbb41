#include "compact/rare_runs.hpp"

#include <algorithm>
#include <numeric>

namespace runfold::compact {

RareRuns::RareRuns(const construct::Bwt& bwt, const std::vector<bool>& is_rare)
    : length_(bwt.length()) {
  // For each symbol: its next run among the rare ones, the lengths before that, and
  // `common_before_`.
  std::vector<uint64_t> next(bwt.symbol_count() + 1);
  std::vector<uint64_t> totals(next.size());
  std::vector<uint64_t> others(next.size());
  for (size_t symbol = 0; symbol < bwt.symbol_count(); ++symbol) {
    next[symbol + 1] = is_rare[symbol] ? bwt.run_count(symbol) : 0;
    (is_rare[symbol] ? totals : others)[symbol + 1] = bwt.frequency(symbol);
  }
  for (std::vector<uint64_t>* sums : {&next, &totals, &others}) {
    std::partial_sum(sums->begin(), sums->end(), sums->begin());
  }

  succinct::EliasFano::Builder keys(next.back(), next.size() * length_);
  succinct::EliasFano::Builder before(next.back() + 1, totals.back() + 1);
  before.set(next.back(), totals.back());
  uint64_t rank = 0;
  bwt.for_each_run([&](construct::Symbol symbol, uint64_t length) {
    if (is_rare[symbol]) {
      keys.set(next[symbol], symbol * length_ + rank);
      before.set(next[symbol]++, totals[symbol]);
      totals[symbol] += length;
    }
    rank += length;
  });
  keys_ = std::move(keys).finish();
  totals_ = std::move(before).finish();
  common_before_ = succinct::PackedArray::of(others);
}

// The run before the key may be of a smaller symbol. It then lies wholly before, and counts whole.
uint64_t RareRuns::lf(uint64_t symbol, uint64_t rank) const noexcept {
  return succinct::dispatch([&](auto /*isa*/) {
    const uint64_t key = symbol * length_ + rank;
    const uint64_t begun = keys_.rank(key);
    if (begun == 0) return common_before_[symbol];
    return common_before_[symbol] +
           std::min(totals_[begun - 1] + (key - keys_[begun - 1]), totals_[begun]);
  });
}

uint64_t RareRuns::next_start(uint64_t symbol, uint64_t rank) const noexcept {
  return keys_[keys_.rank(symbol * length_ + rank)] - symbol * length_;
}

construct::Symbol RareRuns::symbol_at(uint64_t rank) const noexcept {
  for (uint64_t symbol = construct::kSeparator; symbol + 1 < common_before_.size(); ++symbol) {
    if (common_before_[symbol] == common_before_[symbol + 1] &&
        lf(symbol, rank) < lf(symbol, rank + 1)) {
      return static_cast<construct::Symbol>(symbol);
    }
  }
  return construct::kTerminator;
}

std::vector<RareRuns::Run> RareRuns::all() const {
  std::vector<Run> runs;
  runs.reserve(keys_.size());
  keys_.for_each([&](uint64_t key) {
    runs.push_back({key % length_, totals_[runs.size() + 1] - totals_[runs.size()],
                    static_cast<construct::Symbol>(key / length_)});
  });
  std::ranges::sort(runs, {}, &Run::start);
  return runs;
}

void RareRuns::check_against(const engine::TextMetadata& metadata) const {
  store::require(
      length_ == metadata.length && common_before_.size() == metadata.symbol_count() + 1 &&
          keys_.universe() == common_before_.size() * length_ && totals_.size() == keys_.size() + 1,
      "the rare runs are of this text");
}

}  // namespace runfold::compact
