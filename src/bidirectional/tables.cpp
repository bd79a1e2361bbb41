#include "bidirectional/tables.hpp"

#include <algorithm>

#include "compact/stepper.hpp"
#include "construct/reverse.hpp"

namespace runfold::bidirectional {

using construct::Symbol;

Tables::Tables(const engine::OpenContext& source)
    : metadata_(source.metadata),
      forward_(source.reader, source.metadata, "lines"),
      reversed_(source.reader, source.metadata, "reversed"),
      symbols_([this] { return find_symbols(); }) {}

Tables::Symbols Tables::find_symbols() const {
  Symbols symbols{{0, 1}, {}};
  const compact::LineTable& table = *forward_;
  compact::with_stepper(table, [&](const auto stepper) {
    const compact::Address last = table.address_of(metadata_.length - 1);
    for (uint64_t symbol = construct::kSeparator; symbol < metadata_.symbol_count(); ++symbol) {
      symbols.first_ranks.push_back(
          table.rank_of(stepper.rank_step(last, symbol, stepper.key(symbol)).next) + 1);
      if (symbol >= construct::kFirstByte) symbols.commonest_first.push_back(symbol);
    }
  });
  std::ranges::stable_sort(symbols.commonest_first, std::greater(), [&](Symbol symbol) {
    return symbols.first_ranks[symbol + 1] - symbols.first_ranks[symbol];
  });
  return symbols;
}

void Tables::branch(const Interval& interval, bool is_right, std::vector<Branch>& out) const {
  const size_t near = is_right ? 1 : 0;
  const Symbols& symbols = *symbols_;
  const size_t first = out.size();
  uint64_t left = interval.count;
  const auto add = [&](Symbol symbol, uint64_t begin, uint64_t end) {
    if (end <= begin || end - begin > left) return;
    out.push_back({metadata_.byte(symbol), {{begin, begin}, end - begin}});
    left -= end - begin;
  };
  if (interval.firsts[near] == 0) {
    for (const Symbol symbol : symbols.commonest_first)
      add(symbol, symbols.first_ranks[symbol], symbols.first_ranks[symbol + 1]);
  } else {
    const compact::LineTable& table = is_right ? *reversed_ : *forward_;
    compact::with_stepper(table, [&](const auto stepper) {
      const compact::Address before = table.address_of(interval.firsts[near] - 1);
      const compact::Address last = table.address_of(interval.firsts[near] + interval.count - 1);
      const auto step = [&](Symbol symbol) {
        const unsigned key = stepper.key(symbol);
        add(symbol, table.rank_of(stepper.rank_step(before, symbol, key).next) + 1,
            table.rank_of(stepper.rank_step(last, symbol, key).next) + 1);
      };
      const Symbol likeliest = stepper.lf(last).symbol;
      if (likeliest >= construct::kFirstByte) step(likeliest);
      for (size_t i = 0; left > 0 && i < symbols.commonest_first.size(); ++i) {
        if (symbols.commonest_first[i] != likeliest) step(symbols.commonest_first[i]);
      }
    });
  }

  // On the far side the branches keep the order of their letters, after the documents' ends.
  const std::span<Branch> added = std::span(out).subspan(first);
  std::ranges::sort(added, {}, [&](const Branch& one) { return one.interval.firsts[near]; });
  uint64_t rank = interval.firsts[1 - near] + left;
  for (Branch& one : added)
    one.interval.firsts[1 - near] = std::exchange(rank, rank + one.interval.count);
}

void Tables::verify() const {
  forward_.audit();
  reversed_.audit();
}

bool has_tables(const store::Reader& reader) noexcept { return reader.has("reversed.lines"); }

void write_reversed(construct::Runs runs, const construct::RunOptions& options,
                    store::Writer& out) {
  runs.firsts = {};
  runs.lasts = {};
  const construct::Bwt bwt = construct::reversed_bwt(std::move(runs), options);
  out.write("reversed", compact::build_lines(bwt, compact::choose_coding(bwt)));
}

void write_forward(const construct::Bwt& bwt, store::Writer& out) {
  out.write("lines", compact::build_lines(bwt, compact::choose_coding(bwt)));
}

}  // namespace runfold::bidirectional
