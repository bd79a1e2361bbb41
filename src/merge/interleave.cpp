#include "merge/interleave.hpp"

#include <algorithm>

namespace runfold::merge {
namespace {

using construct::Landmark;
using construct::Symbol;

/// Reads the rows of a side from front to back.
class SideReader {
 public:
  explicit SideReader(const Side& side)
      : runs_(side.part.bwt), dropped_(side.dropped), before_first_(side.before_first) {}

  [[nodiscard]] uint64_t staying_before(uint64_t rank) noexcept {
    return dropped_.staying_before(rank);
  }

  /// The symbol of a row, which then lies before run_end().
  [[nodiscard]] Symbol symbol_at(uint64_t rank) noexcept {
    while (run_end_ <= rank) {
      const construct::Bwt::Run run = runs_.next();
      symbol_ = run.symbol == construct::kTerminator ? before_first_ : run.symbol;
      run_end_ += run.length;
    }
    return symbol_;
  }

  [[nodiscard]] uint64_t run_end() const noexcept { return run_end_; }

 private:
  construct::Bwt::Cursor runs_;
  DroppedRows::Cursor dropped_;
  Symbol before_first_;
  Symbol symbol_ = 0;
  uint64_t run_end_ = 0;
};

/// Writes the merged BWT, and counts the staying rows of each side that it has taken.
class Interleaver {
 public:
  Interleaver(const Side& host, const Side& guest, Placements& placements)
      : host_(host),
        guest_(guest),
        placements_(placements),
        next_(placements.take_next()),
        out_(host.part.bwt.bytes()) {}

  [[nodiscard]] uint64_t rank() const noexcept { return from_host_ + from_guest_; }

  /// Takes the host's rows [begin, end), which have one symbol, with the guest's that go among
  /// them.
  void add_entry(uint64_t begin, uint64_t end, uint64_t guest_rows) {
    const Symbol symbol = host_.symbol_at(begin);
    const uint64_t guest_end = from_guest_ + guest_rows;
    for (; next_.after < end; next_ = placements_.take_next()) {
      add(symbol, host_.staying_before(next_.after + 1), guest_.staying_before(next_.first));
      for (uint64_t row = next_.first; row < next_.end; row = guest_.run_end()) {
        const Symbol own = guest_.symbol_at(row);
        add(own, from_host_, guest_.staying_before(std::min(guest_.run_end(), next_.end)));
      }
    }
    add(symbol, host_.staying_before(end), guest_end);
  }

  [[nodiscard]] construct::Bwt finish() && { return std::move(out_).finish(); }

 private:
  void add(Symbol symbol, uint64_t from_host, uint64_t from_guest) {
    if (from_host < from_host_ || from_guest < from_guest_) [[unlikely]] {
      store::require(false, "the suffixes of each part are in order");
    }
    const uint64_t before = rank();
    from_host_ = from_host;
    from_guest_ = from_guest;
    if (rank() > before) out_.add(symbol, rank() - before);
  }

  SideReader host_;
  SideReader guest_;
  Placements& placements_;
  Placement next_;
  construct::Bwt::Builder out_;
  uint64_t from_host_ = 0;
  uint64_t from_guest_ = 0;
};

/// Gives known suffixes, each of which starts an entry of the host, their ranks in the result.
class RankUpdater {
 public:
  explicit RankUpdater(std::span<Landmark> by_rank) noexcept : left_(by_rank) {}

  void at_entry(uint64_t host_rank, uint64_t merged_rank) noexcept {
    if (left_.empty() || left_.front().rank != host_rank) return;
    left_.front().rank = merged_rank;
    left_ = left_.subspan(1);
  }

  [[nodiscard]] bool is_done() const noexcept { return left_.empty(); }

 private:
  std::span<Landmark> left_;
};

void add_guest_landmarks(const Side& host, const Side& guest, std::vector<RankedSuffix> ranked,
                         std::vector<Landmark>& landmarks) {
  for (size_t i = 0; i < ranked.size(); ++i) ranked[i].position = guest.part.landmarks[i].position;
  std::ranges::sort(ranked, {}, &RankedSuffix::rank);
  DroppedRows::Cursor host_rows(host.dropped);
  DroppedRows::Cursor guest_rows(guest.dropped);
  for (const auto& [position, rank, after] : ranked) {
    landmarks.push_back(
        {position, host_rows.staying_before(after + 1) + guest_rows.staying_before(rank)});
  }
}

}  // namespace

Part interleave(Side host, const StepTable& host_table, const Side& guest, Interleaving& found) {
  Part merged{
      .bwt = {}, .landmarks = std::move(host.part.landmarks), .heads = std::move(host.part.heads)};
  std::ranges::sort(merged.landmarks, {}, &Landmark::rank);
  RankUpdater landmarks(merged.landmarks);
  RankUpdater heads(merged.heads);
  Interleaver interleaver(host, guest, found.placements);
  uint64_t rank = 0;
  host_table.for_each_entry(0, host_table.block_count(),
                            [&](uint64_t slot, compact::Address /*address*/, uint64_t length) {
                              landmarks.at_entry(rank, interleaver.rank());
                              heads.at_entry(rank, interleaver.rank());
                              interleaver.add_entry(rank, rank + length, found.counts.take(slot));
                              rank += length;
                            });
  store::require(landmarks.is_done() && heads.is_done(), "the known suffixes have distinct ranks");
  merged.bwt = std::move(interleaver).finish();
  add_guest_landmarks(host, guest, std::move(found.landmarks), merged.landmarks);
  std::ranges::sort(merged.landmarks, {}, &Landmark::position);
  return merged;
}

}  // namespace runfold::merge
