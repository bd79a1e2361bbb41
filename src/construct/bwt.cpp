#include "construct/bwt.hpp"

#include <numeric>

#include "store/fields.hpp"

namespace runfold::construct {

Bwt::Builder::Builder(std::string_view bytes)
    : frequencies_(kFirstByte + bytes.size()),
      run_counts_(frequencies_.size()),
      symbol_bits_(symbol_bits(frequencies_.size())) {
  bytes_.append(bytes);
}

Bwt Bwt::Builder::finish() && {
  end_run();
  Bwt bwt;
  bwt.length_ = std::accumulate(frequencies_.begin(), frequencies_.end(), uint64_t{0});
  bwt.run_count_ = std::accumulate(run_counts_.begin(), run_counts_.end(), uint64_t{0});
  bwt.bytes_ = store::Array(std::move(bytes_));
  bwt.codes_ = store::Array(std::move(codes_));
  bwt.frequencies_ = store::Array(std::move(frequencies_));
  bwt.run_counts_ = store::Array(std::move(run_counts_));
  return bwt;
}

std::vector<uint64_t> Bwt::first_ranks() const {
  std::vector<uint64_t> ranks(symbol_count() + 1);
  std::partial_sum(frequencies_.begin(), frequencies_.end(), ranks.begin() + 1);
  return ranks;
}

Bwt checked_bwt(uint64_t length, std::string_view bytes,
                const std::function<void(const RunVisitor&)>& for_each_run) {
  Bwt::Builder builder(bytes);
  uint64_t rank = 0;
  for_each_run([&](Symbol symbol, uint64_t count) {
    store::require(symbol < kFirstByte + bytes.size() && count > 0 && count <= length - rank,
                   "each run has a symbol and lies in the BWT");
    builder.add(symbol, count);
    rank += count;
  });
  Bwt bwt = std::move(builder).finish();
  store::require(rank == length && bwt.frequency(kTerminator) == 1,
                 "the runs fill the BWT, and one is the terminator");
  return bwt;
}

}  // namespace runfold::construct
