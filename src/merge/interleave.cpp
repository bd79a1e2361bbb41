#include "merge/interleave.hpp"

#include <algorithm>
#include <numeric>

namespace runfold::merge {
namespace {

using construct::Landmark;
using construct::Symbol;

/// Reads the runs of the guest from front to back, and counts only the rows that stay.
class GuestReader {
 public:
  explicit GuestReader(const Side& side)
      : runs_(side.part.bwt), dropped_(side.dropped), before_first_(side.before_first) {}

  /// Goes on to the run that holds this staying row, which must exist.
  void move_to(uint64_t row) noexcept {
    while (staying_end_ <= row) {
      const construct::Bwt::Run run = runs_.next();
      symbol_ = run.symbol;
      staying_end_ = dropped_.staying_before(end_ += run.length);
    }
  }

  [[nodiscard]] uint64_t run_end() const noexcept { return staying_end_; }

  /// The run's symbol in the guest, and in the result.
  [[nodiscard]] Symbol symbol() const noexcept { return symbol_; }
  [[nodiscard]] Symbol merged_symbol() const noexcept {
    return symbol_ == construct::kTerminator ? before_first_ : symbol_;
  }

 private:
  construct::Bwt::Cursor runs_;
  DroppedRows::Cursor dropped_;
  Symbol before_first_;
  Symbol symbol_ = 0;
  uint64_t end_ = 0;
  uint64_t staying_end_ = 0;
};

/// Writes the merged BWT, and counts the staying rows of each side that it has taken.
class Interleaver {
 public:
  Interleaver(const Side& host, const Side& guest, Placements& placements)
      : host_runs_(host.part.bwt),
        host_rows_(host.dropped),
        before_host_(host.before_first),
        guest_(guest),
        placements_(placements),
        next_(placements.take_next()),
        out_(host.part.bwt.bytes()) {}

  [[nodiscard]] uint64_t rank() const noexcept { return from_host_ + from_guest_; }

  /// Takes the host's rows [begin, end), which have one symbol and start at `address`, with the
  /// guest's that go among them. Those of the guest that have another symbol take the placements in
  /// their order.
  void add_entry(uint64_t begin, uint64_t end, compact::Address address, uint64_t guest_rows) {
    if (begin == host_run_end_) {
      const construct::Bwt::Run run = host_runs_.next();
      host_symbol_ = run.symbol;
      host_run_end_ += run.length;
    }
    const bool is_first = host_symbol_ == construct::kTerminator;
    const Symbol symbol = is_first ? before_host_ : host_symbol_;
    const compact::Address end_address = address + (end - begin);
    const uint64_t guest_end = from_guest_ + guest_rows;
    for (uint64_t row = from_guest_; row < guest_end;) {
      guest_.move_to(row);
      uint64_t count = std::min(guest_.run_end(), guest_end) - row;
      if (guest_.symbol() != host_symbol_ || is_first) {
        require_agreement(next_.after < end_address);
        count = std::min(count, next_.count);
        add(symbol, host_rows_.staying_before(begin + (next_.after - address) + 1), row);
        add(guest_.merged_symbol(), from_host_, row + count);
        if ((next_.count -= count) == 0) next_ = placements_.take_next();
      }
      row += count;
    }
    require_agreement(next_.after >= end_address);
    add(symbol, host_rows_.staying_before(end), guest_end);
  }

  [[nodiscard]] construct::Bwt finish() && { return std::move(out_).finish(); }

 private:
  static void require_agreement(bool holds) {
    if (!holds) [[unlikely]] {
      store::require(false, "each BWT is that of its text");
    }
  }

  void add(Symbol symbol, uint64_t from_host, uint64_t from_guest) {
    const uint64_t before = rank();
    from_host_ = from_host;
    from_guest_ = from_guest;
    if (rank() > before) out_.add(symbol, rank() - before);
  }

  construct::Bwt::Cursor host_runs_;
  DroppedRows::Cursor host_rows_;
  Symbol before_host_;
  Symbol host_symbol_ = 0;
  uint64_t host_run_end_ = 0;
  GuestReader guest_;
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

void add_guest_landmarks(const Side& host, const Side& guest, std::span<const uint64_t> afters,
                         std::vector<Landmark>& landmarks) {
  const std::vector<Landmark>& own = guest.part.landmarks;
  std::vector<size_t> by_rank(own.size());
  std::iota(by_rank.begin(), by_rank.end(), 0);
  std::ranges::sort(by_rank, {}, [&](size_t i) { return own[i].rank; });
  store::require(std::ranges::is_sorted(by_rank, {}, [&](size_t i) { return afters[i]; }),
                 "the landmarks have the order of their suffixes");
  DroppedRows::Cursor host_rows(host.dropped);
  DroppedRows::Cursor guest_rows(guest.dropped);
  for (const size_t i : by_rank) {
    landmarks.push_back({own[i].position, host_rows.staying_before(afters[i] + 1) +
                                              guest_rows.staying_before(own[i].rank)});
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
  host_table.for_each_entry(
      0, host_table.block_count(), [&](uint64_t slot, compact::Address address, uint64_t length) {
        landmarks.at_entry(rank, interleaver.rank());
        heads.at_entry(rank, interleaver.rank());
        interleaver.add_entry(rank, rank + length, address, found.counts.take(slot));
        rank += length;
      });
  store::require(landmarks.is_done() && heads.is_done(), "the known suffixes have distinct ranks");
  merged.bwt = std::move(interleaver).finish();
  add_guest_landmarks(host, guest, found.landmarks, merged.landmarks);
  std::ranges::sort(merged.landmarks, {}, &Landmark::position);
  return merged;
}

}  // namespace runfold::merge
