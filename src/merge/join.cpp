#include "merge/join.hpp"

#include <algorithm>

#include "merge/interleave.hpp"
#include "merge/step_table.hpp"
#include "parallel/tasks.hpp"

namespace runfold::merge {
namespace {

using compact::Address;
using construct::Landmark;
using construct::Symbol;

/// Gives a part the symbols of `bytes`, which has all of its own, and starts a run at each landmark
/// and head. Returns the rank of its first suffix.
uint64_t recode(Part& part, std::string_view bytes) {
  const construct::SymbolTable table = construct::symbol_table(bytes);
  std::vector<Symbol> symbols = {construct::kTerminator, construct::kSeparator};
  for (const char byte : part.bwt.bytes()) symbols.push_back(table[static_cast<uint8_t>(byte)]);
  std::vector<uint64_t> cuts = {UINT64_MAX};
  for (const Landmark landmark : part.landmarks) cuts.push_back(landmark.rank);
  std::ranges::sort(cuts);

  construct::Bwt::Builder builder(bytes);
  const uint64_t* cut = cuts.data();
  const Landmark* head = part.heads.begin();
  uint64_t rank = 0;
  uint64_t first_suffix = 0;
  part.bwt.for_each_run([&](Symbol symbol, uint64_t length) {
    if (symbol == construct::kTerminator) first_suffix = rank;
    for (const uint64_t end = rank + length; rank < end;) {
      while (*cut <= rank) ++cut;
      while (head != part.heads.end() && head->rank <= rank) ++head;
      const uint64_t stop = std::min({end, *cut, head != part.heads.end() ? head->rank : end});
      builder.add(symbols[symbol], stop - rank);
      builder.end_run();
      rank = stop;
    }
  });
  part.bwt = std::move(builder).finish();
  return first_suffix;
}

/// Walking costs a step a letter, and losing the heads later costs about one for each of theirs.
/// Only a text that can be read can be walked.
bool should_host(const Part& earlier, const Part& later, const Text& text) noexcept {
  const uint64_t staying = later.start - earlier.start;
  return earlier.start < text.readable || (earlier.heads.empty() ? 2 : 3) * staying >
                                              (later.heads.empty() ? 2 : 3) * later.bwt.length();
}

/// The guest's table is always lines, as it gets few steps.
uint64_t peak_with(const Part& host, const Part& guest, TableForm form) {
  const bool rows = form == TableForm::kRows;
  const uint64_t table =
      rows ? RowTable::expected_bytes(host.bwt) : compact::expected_line_bytes(host.bwt);
  const uint64_t line_counts = table * (compact::has_four_letters(host.bwt) ? 8 : 3) / 6;
  const uint64_t counts = rows ? 2 * RowTable::most_rows(host.bwt) : line_counts;
  const uint64_t codes = host.bwt.coded_bytes() + guest.bwt.coded_bytes();
  const uint64_t placements = 4 * guest.bwt.run_count();
  const uint64_t known =
      sizeof(Landmark) * (host.heads.size() + 4 * (host.landmarks.size() + guest.landmarks.size()));
  // The guest's table is freed before the result is written.
  return codes + table + counts + placements + known +
         std::max(compact::expected_line_bytes(guest.bwt), codes);
}

/// Two parts with the same symbols, and their tables.
struct Pair {
  Pair(Part first, Part second, bool earlier_hosts, const MergeOptions& options)
      : earlier(std::move(first)), later(std::move(second)), earlier_hosts(earlier_hosts) {
    bytes = construct::distinct_bytes(std::string(earlier.bwt.bytes()).append(later.bwt.bytes()));
    parallel::both(
        options.threads, [&] { recode(earlier, bytes); },
        [&] { later_first = recode(later, bytes); });
  }

  [[nodiscard]] uint64_t peak(TableForm form) const {
    return earlier_hosts ? peak_with(earlier, later, form) : peak_with(later, earlier, form);
  }

  void build_tables(const MergeOptions& options, bool with_later) {
    // Far beyond the cache, rows save too little of a long walk to be worth a higher peak.
    constexpr uint64_t kLargeTable = 40 << 20;
    const bool both_are_large = std::min(RowTable::expected_bytes(earlier.bwt),
                                         RowTable::expected_bytes(later.bwt)) > kLargeTable;
    const bool takes_rows = !both_are_large && peak(TableForm::kRows) <= options.room;
    const auto build = [&](std::optional<StepTable>& table, const Part& part, bool hosts) {
      if (!table)
        table.emplace(part.bwt, hosts && takes_rows ? TableForm::kRows : TableForm::kLines);
    };
    parallel::both(
        options.threads, [&] { build(earlier_table, earlier, earlier_hosts); },
        [&] {
          if (with_later) build(later_table, later, !earlier_hosts);
        });
  }

  /// Takes a later part that has grown to the left, and so has no other symbols.
  void replace_later(Part grown, const Text& text) {
    later = std::move(grown);
    later_first = recode(later, bytes);
    const bool hosted = std::exchange(earlier_hosts, should_host(earlier, later, text));
    if (hosted != earlier_hosts) earlier_table.reset();
  }

  Part earlier;
  Part later;
  bool earlier_hosts;
  std::string bytes;
  uint64_t later_first = 0;  // the rank of its first suffix
  std::optional<StepTable> earlier_table;
  std::optional<StepTable> later_table;
};

/// Calls `visit(rank, symbol)` for the last `count` positions of a text, from its terminator back,
/// with the symbol before each. Returns the rank of the position before those.
template <class Visit>
uint64_t walk_from_end(const StepTable& table, uint64_t count, Visit visit) {
  return table.with_stepper([&](const auto stepper) {
    Address row = 0;
    for (; count > 0; --count) {
      const compact::LfStep step = stepper.lf(row);
      store::require(step.symbol != construct::kTerminator, "LF passes through the whole text");
      visit(table.rank_of(row), step.symbol);
      row = stepper.settled(step.next);
    }
    return table.rank_of(row);
  });
}

/// The length of the longest suffix of a part's letters that also occurs earlier in them. Only the
/// suffixes that start in it can change their order when the text goes on.
uint64_t repeated_suffix_length(const construct::Bwt& bwt, const StepTable& table) {
  return table.with_stepper([&](const auto stepper) -> uint64_t {
    compact::LfStep step = stepper.lf(0);
    if (step.symbol == construct::kTerminator) return 0;
    const std::vector<uint64_t> first_ranks = bwt.first_ranks();
    Address before = table.address_of(first_ranks[step.symbol] - 1);
    Address last = table.address_of(first_ranks[step.symbol + 1] - 1);
    uint64_t length = 0;
    for (; table.rank_of(last) - table.rank_of(before) > 1; ++length) {
      step = stepper.lf(stepper.settled(step.next));
      store::require(step.symbol != construct::kTerminator, "the whole text occurs once");
      const unsigned key = stepper.key(step.symbol);
      before = stepper.rank_step(stepper.settled(before), step.symbol, key).next;
      last = stepper.rank_step(stepper.settled(last), step.symbol, key).next;
    }
    return length;
  });
}

/// The last row of `table` that is smaller than `symbol` followed by the suffix of `rank`.
uint64_t row_before(const StepTable& table, Symbol symbol, uint64_t rank) {
  return table.with_stepper([&](const auto stepper) {
    return table.rank_of(
        stepper.rank_step(table.address_of(rank), symbol, stepper.key(symbol)).next);
  });
}

void keep_positions_below(Part& part, uint64_t limit) {
  const auto is_beyond = [&](const Landmark& known) { return known.position >= limit; };
  std::erase_if(part.landmarks, is_beyond);
  part.heads.shrink_to(std::remove_if(part.heads.begin(), part.heads.end(), is_beyond) -
                       part.heads.begin());
}

/// Merges parts that overlap so far that all of the earlier's suffixes before the later's start
/// are in their final order. The earlier's other rows are dropped.
Part merge_pair(Pair pair, const Text& text, const MergeOptions& options) {
  pair.build_tables(options, true);
  const bool earlier_hosts = pair.earlier_hosts;
  const uint64_t start = pair.earlier.start;
  const uint64_t staying = pair.later.start - start;
  const uint64_t earlier_length = pair.earlier.bwt.length();
  const uint64_t later_length = pair.later.bwt.length();
  Side earlier{std::move(pair.earlier), DroppedRows(earlier_length - staying, earlier_length)};
  Side later{std::move(pair.later)};
  const uint64_t last_staying = walk_from_end(*pair.earlier_table, earlier_length - staying,
                                              [&](uint64_t rank, Symbol symbol) {
                                                earlier.dropped.add(rank);
                                                later.before_first = symbol;
                                              });
  earlier.dropped.seal();
  keep_positions_below(earlier.part, staying);
  std::vector<Landmark>& later_marks = later.part.landmarks;
  if (later_marks.front().position > 0)
    later_marks.insert(later_marks.begin(), {0, pair.later_first});

  Side& host = earlier_hosts ? earlier : later;
  Side& guest = earlier_hosts ? later : earlier;
  std::optional<StepTable>& guest_table = earlier_hosts ? pair.later_table : pair.earlier_table;
  const StepTable& host_table = earlier_hosts ? *pair.earlier_table : *pair.later_table;
  guest.part.heads = {};
  const uint64_t before_staying =
      row_before(*pair.later_table, later.before_first, pair.later_first);
  GuestWalk walk{
      host_table,           pair.bytes,  text, guest.part.start, {staying - 1, before_staying},
      guest.part.landmarks, std::nullopt};
  if (earlier_hosts) {
    walk.start = {later_length - 1, 0};
    walk.pivot = {last_staying, before_staying + 1, &*guest_table};
  } else {
    guest_table.reset();
  }
  Interleaving found(host_table);
  walk_guest(walk, options, found);
  guest_table.reset();

  for (Landmark& known : later.part.landmarks) known.position += staying;
  for (Landmark& known : later.part.heads) known.position += staying;
  Part merged = interleave(std::move(host), host_table, guest, found);
  store::require(merged.bwt.length() == staying + later_length, "each suffix is merged once");
  merged.start = start;
  return merged;
}

/// `text` with its last `count` letters before `text.readable`, which `earlier` alone has.
Text with_unreadable_end(const Text& text, const Pair& pair, uint64_t count,
                         const MergeOptions& options) {
  if (count > options.longest_unreadable) throw RepeatTooLong(8 * count);
  auto letters = std::make_shared<std::vector<Letter>>(1, construct::kSeparator);
  walk_from_end(*pair.earlier_table, count - 1, [&](uint64_t /*rank*/, Symbol symbol) {
    const bool is_byte = symbol >= construct::kFirstByte;
    letters->push_back(is_byte
                           ? construct::kFirstByte +
                                 static_cast<uint8_t>(pair.bytes[symbol - construct::kFirstByte])
                           : symbol);
  });
  return {text.length, text.readable - count,
          [&text, letters](uint64_t position, std::span<Letter> out) {
            for (; position < text.readable && !out.empty(); out = out.subspan(1))
              out[0] = (*letters)[text.readable - 1 - position++];
            text.read(position, out);
          }};
}

/// Makes `later` start at `start`, by merging bridges into it from right to left.
Part extend_to(Part later, uint64_t start, const Text& text, MergeOptions options) {
  options.on_steps = [report = options.on_steps](uint64_t /*done*/, uint64_t /*total*/) {
    report(0, 1);
  };
  BridgeBuilder bridges(text, options);
  while (later.start > start) {
    Part bridge = bridges.build(later.start - std::min(later.start - start, options.longest_bridge),
                                later.start);
    later = merge_pair(Pair(std::move(bridge), std::move(later), false, options), text, options);
  }
  return later;
}

}  // namespace

Part join(Part earlier, Part later, const Text& text, const MergeOptions& options) {
  const bool earlier_hosts = should_host(earlier, later, text);
  Pair pair(std::move(earlier), std::move(later), earlier_hosts, options);
  const uint64_t terminator = pair.earlier.start + pair.earlier.bwt.length() - 1;
  pair.build_tables(options, pair.later.start <= terminator);
  const uint64_t unsettled =
      terminator - repeated_suffix_length(pair.earlier.bwt, *pair.earlier_table);
  if (unsettled >= pair.later.start) return merge_pair(std::move(pair), text, options);

  pair.later_table.reset();
  const Text readable = unsettled < text.readable
                            ? with_unreadable_end(text, pair, text.readable - unsettled, options)
                            : text;
  // The earlier part's table waits, unless the memory is short.
  if (2 * pair.peak(TableForm::kRows) > options.room) pair.earlier_table.reset();
  Part grown = extend_to(std::move(pair.later), unsettled, readable, options);
  if (unsettled == pair.earlier.start) return grown;
  pair.replace_later(std::move(grown), readable);
  return merge_pair(std::move(pair), readable, options);
}

uint64_t joining_peak(const Part& earlier, const Part& later, const Text& text) {
  const bool earlier_hosts = should_host(earlier, later, text);
  const Part& host = earlier_hosts ? earlier : later;
  const Part& guest = earlier_hosts ? later : earlier;
  return std::min(peak_with(host, guest, TableForm::kLines),
                  peak_with(host, guest, TableForm::kRows));
}

}  // namespace runfold::merge
