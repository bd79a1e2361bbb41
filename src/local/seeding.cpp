#include "local/seeding.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <tuple>

#include "alphabet/case.hpp"
#include "runfold/error.hpp"
#include "search/mem_finder.hpp"

namespace runfold::local {
namespace {

constexpr std::string_view kNothing = "\n";  // which no sequence has
constexpr uint64_t kFewPlaces = 64;
constexpr int64_t kGeneLength = 400;
constexpr int64_t kTiles = 64;  // of a query, unless they would be too long
constexpr int64_t kLongestTile = 64;
constexpr size_t kCopiesInQuery = 32;

SeededQuery prepared(std::string_view query) {
  static constexpr auto kBases = [] {
    std::array<char, 256> bases{};
    for (const char base : {'A', 'C', 'G', 'T', 'U'}) bases[base] = bases[base + 'a' - 'A'] = base;
    return bases;
  }();
  if (query.size() > INT32_MAX) throw ArgumentError("a query to align may have 2^31 - 1 letters");
  SeededQuery one{std::string(query), std::string(query)};
  for (size_t i = 0; i < query.size(); ++i) {
    const char base = kBases[static_cast<uint8_t>(query[i])];
    one.searched[i] = base == 0 ? kNothing[0] : base;
    one.letters[i] = base == 0 ? kNoBase : base == 'U' ? 'T' : base;
  }
  return one;
}

/// Makes the super-maximal matches the seeds of the queries with these numbers.
void add_mems(const Index& index, int64_t min_length, std::span<const size_t> numbers,
              std::vector<SeededQuery>& queries) {
  std::vector<std::string_view> texts;
  for (const size_t i : numbers) texts.emplace_back(queries[i].searched);
  search::MemFinder finder(index, texts, {.min_length = static_cast<uint64_t>(min_length)});
  const std::vector<std::vector<Mem>> found = finder.run();
  std::vector<std::string_view> uncounted;
  for (size_t i = 0; i < found.size(); ++i) {
    // Matches that overlap nearly whole, as in a tandem repeat, would take quadratic time.
    SeededQuery& query = queries[numbers[i]];
    int64_t letters_left = 64 * query.length();
    for (size_t j = 0; j < found[i].size(); ++j) {
      const Span span{static_cast<int64_t>(found[i][j].begin),
                      static_cast<int64_t>(found[i][j].end)};
      if (!query.seeds.empty() && span.begin < query.seeds.back().span.end) {
        if (span.size() > letters_left) {
          query.limited = true;
          continue;
        }
        letters_left -= span.size();
      }
      query.seeds.push_back({span, found[i][j].count});
      uncounted.push_back(finder.uncounted(i, j));
    }
  }
  const std::vector<uint64_t> counts =
      index.count(uncounted, {.strands = Strands::kForward, .tidy = false});
  auto count = counts.begin();
  for (const size_t i : numbers) {
    for (Seed& seed : queries[i].seeds) seed.count += *count++;
  }
}

/// The length of the pieces that a match is cut into if all are to be followed, or else 0. For a
/// gene, the number of pieces that a copy has tells which copies are best.
int64_t tile_length(const Task& task, const SeededQuery& query, Span match) noexcept {
  const int64_t length =
      std::max(task.seed_length(query.length()), std::min(query.length() / kTiles, kLongestTile));
  const bool is_tiled =
      query.length() >= kGeneLength && match.size() < query.length() && match.size() >= 3 * length;
  return is_tiled ? length : 0;
}

/// Calls `visit(number of the match, piece)` for the pieces of a query that may become seeds.
template <class Visit>
void for_each_piece(const Task& task, const SeededQuery& query, size_t matches, Visit visit) {
  const int64_t least = task.seed_length(query.length());
  const int64_t stride = std::clamp<int64_t>(query.length() / 20, 1, 10);
  for (int64_t next = 0, i = 0; i < static_cast<int64_t>(matches); ++i) {
    const Span match = query.seeds[i].span;
    if (task.wants_all) {
      next = std::max(next, (match.begin + stride - 1) / stride * stride);
      for (; next + least <= match.end; next += stride) visit(i, Span{next, next + least});
    } else if (const int64_t tile = tile_length(task, query, match); tile > 0) {
      next = std::max(next, (match.begin + tile - 1) / tile * tile);
      for (; next + tile <= match.end; next += tile) visit(i, Span{next, next + tile});
    } else if (2 * match.size() >= 3 * least) {
      const int64_t third = std::max(least, match.size() / 3);
      for (const int64_t halves : {0, 1, 2}) {
        const int64_t begin = match.begin + (match.size() - third) * halves / 2;
        if (halves != 1 || match.size() > 2 * third) visit(i, Span{begin, begin + third});
      }
    }
  }
}

/// Whether a piece of a match with many places is worth following. Other alleles of the same locus
/// add places too, so it must have more than the groups, or else few and far more than the match. A
/// rare match may owe its length to an error of the read, and so hide better copies.
bool is_telling(const Task& task, const SeededQuery& query, const Seed& match, uint64_t count) {
  const bool is_whole = match.span.size() == query.length();
  if (8 * count > 9 * task.groups) return !is_whole || match.count < 2 * task.groups;
  return 2 * count >= 3 * match.count &&
         (2 * count <= task.groups || (!is_whole && 8 * match.count <= count));
}

/// Of the thirds of a match that have many places, only the most frequent is kept.
void add_pieces(const Task& task, SeededQuery& query, std::span<const uint64_t>& counts) {
  const size_t matches = query.seeds.size();
  std::vector<Seed> frequent(matches);
  for_each_piece(task, query, matches, [&](size_t match, Span piece) {
    const uint64_t count = counts.front();
    counts = counts.subspan(1);
    const uint64_t known = query.seeds[match].count;
    if (count <= known) return;
    if (task.wants_all || count <= kFewPlaces ||
        tile_length(task, query, query.seeds[match].span) > 0) {
      query.seeds.push_back({piece, count});
    } else if (count > frequent[match].count &&
               is_telling(task, query, query.seeds[match], count)) {
      frequent[match] = {piece, count};
    }
  });
  std::ranges::copy_if(frequent, std::back_inserter(query.seeds),
                       [](const Seed& seed) { return seed.count > 0; });
}

template <class Counts>
int64_t letters_in(const std::vector<Seed>& seeds, Counts counts) {
  int64_t letters = 0;
  int64_t end = 0;
  for (const Seed& seed : seeds) {
    if (!counts(seed) || seed.span.end <= end) continue;
    letters += seed.span.end - std::max(end, seed.span.begin);
    end = seed.span.end;
  }
  return letters;
}

/// Leaves out seeds that repeat in the query too often, and the most frequent repeats of the
/// collection once they have too many places together. Says whether it has.
bool drop_repeats(const Task& task, SeededQuery& query) {
  if (query.seeds.size() <= 4) return false;
  uint64_t room = task.max_places * (task.wants_all ? 32 : 4 + query.length() / 100);
  std::vector<Seed*> order;
  for (Seed& seed : query.seeds) order.push_back(&seed);
  const auto key = [&](const Seed* seed) {
    return std::pair(seed->count, seed->span.of(query.letters));
  };
  std::ranges::stable_sort(order, {}, key);
  std::vector<Seed*> dropped;
  for (size_t i = 0; i < order.size(); ++i) {
    const uint64_t places =
        task.is_repeat(order[i]->count) ? std::min(order[i]->count, task.max_places) : 0;
    if (places > room || (i >= kCopiesInQuery && key(order[i]) == key(order[i - kCopiesInQuery]))) {
      dropped.push_back(order[i]);
    } else {
      room -= places;
    }
  }
  for (Seed* seed : dropped) seed->count = 0;
  return std::erase_if(query.seeds, [](const Seed& seed) { return seed.count == 0; }) > 0;
}

void keep_within_bounds(const Task& task, SeededQuery& query) {
  std::vector<Seed>& seeds = query.seeds;
  std::ranges::sort(seeds, {},
                    [](const Seed& seed) { return std::pair(seed.span.begin, -seed.span.end); });
  const auto is_whole = [&](const Seed& seed) { return seed.count <= task.max_places; };
  if (task.wants_all) {
    // An alignment with enough coverage reaches far beyond a short repeat, and has seeds there.
    const auto is_repeat = [&](const Seed& seed) { return task.is_repeat(seed.count); };
    const int64_t repeated = letters_in(seeds, is_repeat);
    const int64_t needed = task.min_letters(query.length());
    query.is_repeat = repeated >= needed;
    if (2 * repeated < needed) std::erase_if(seeds, is_repeat);
    query.limited |= drop_repeats(task, query) || !std::ranges::all_of(seeds, is_whole);
    return;
  }
  const int64_t seeded = letters_in(seeds, [](const Seed& /*seed*/) { return true; });
  drop_repeats(task, query);
  query.is_exact = !seeds.empty() && seeds.front().span.size() == query.length();
  // A seed with no more places than there are groups is no repeat, and some of them serve for all.
  const auto is_served = [&](const Seed& seed) {
    return is_whole(seed) || seed.count <= task.groups;
  };
  query.limited |= query.is_exact ? !std::ranges::all_of(seeds, is_served)
                                  : 2 * letters_in(seeds, is_served) < seeded;
}

}  // namespace

std::vector<SeededQuery> seed_queries(const Task& task, Index::Patterns queries) {
  std::vector<SeededQuery> seeded;
  seeded.reserve(queries.size());
  for (const std::string_view query : queries) seeded.push_back(prepared(query));

  // Most reads occur whole, and one search tells that.
  std::vector<std::string_view> wholes;
  wholes.reserve(seeded.size());
  for (const SeededQuery& query : seeded)
    wholes.push_back(query.length() > 0 ? std::string_view(query.searched) : kNothing);
  const std::vector<uint64_t> copies = task.index.count(wholes, {.tidy = false});
  std::map<int64_t, std::vector<size_t>> by_seed_length;
  for (size_t i = 0; i < seeded.size(); ++i) {
    const int64_t length = seeded[i].length();
    if (length < task.seed_length(length)) continue;
    if (copies[i] > 0) {
      seeded[i].seeds.push_back({{0, length}, copies[i]});
    } else {
      by_seed_length[task.seed_length(length)].push_back(i);
    }
  }
  // Matches across the ends of circles take several times as long to find, and a read that lies
  // there mostly has a seed on one side. So they are the second try.
  const Index searched = task.wants_all ? task.index : task.index.as_stored();
  for (auto& [length, numbers] : by_seed_length) {
    add_mems(searched, length, numbers, seeded);
    std::erase_if(numbers, [&](size_t i) { return !seeded[i].seeds.empty(); });
    if (searched.has_circles() != task.index.has_circles())
      add_mems(task.index, length, numbers, seeded);
  }

  std::vector<std::string_view> pieces;
  for (const SeededQuery& query : seeded) {
    for_each_piece(task, query, query.seeds.size(), [&](size_t /*match*/, Span piece) {
      pieces.push_back(piece.of(query.searched));
    });
  }
  const std::vector<uint64_t> counts = task.index.count(pieces, {.tidy = false});
  std::span<const uint64_t> unread = counts;
  for (SeededQuery& query : seeded) {
    add_pieces(task, query, unread);
    keep_within_bounds(task, query);
  }
  return seeded;
}

}  // namespace runfold::local
