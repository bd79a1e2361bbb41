#include "search/search_scheme.hpp"

#include <algorithm>

#include "search/band.hpp"

namespace runfold::search {
namespace {

/// Calls `visit(cursor, errors)` for each way to extend `start` at one side so that the new letters
/// match the whole of the band's pattern. Returns false if the budget ends, or `visit` says so.
template <class Visit>
bool extend_to_match(const BidirectionalCursor& start, Side side, const Band& band,
                     uint64_t& budget, Visit visit) {
  constexpr uint64_t kStepsABranching = 6;
  std::vector<BidirectionalCursor> waiting = {start};
  std::vector<uint64_t> bands = band.of_empty_string();  // of those, back to back
  std::vector<uint64_t> cells;
  while (!waiting.empty()) {
    const BidirectionalCursor cursor = std::move(waiting.back());
    waiting.pop_back();
    cells.assign(bands.end() - static_cast<ptrdiff_t>(band.width()), bands.end());
    const uint64_t length = cursor.length() - start.length();
    if (band.matches_whole(cells.data(), length) &&
        !visit(cursor, band.errors_of_whole(cells.data(), length))) {
      return false;
    }
    if (budget < kStepsABranching) return false;
    budget -= kStepsABranching;
    for (BidirectionalCursor& longer : cursor.branches(side)) {
      const char letter = side == Side::kLeft ? longer.pattern().front() : longer.pattern().back();
      bands.resize((waiting.size() + 1) * band.width());
      if (band.extend(cells.data(), length, letter, &bands[waiting.size() * band.width()]))
        waiting.push_back(std::move(longer));
    }
    bands.resize(waiting.size() * band.width());
  }
  return true;
}

}  // namespace

std::optional<std::vector<std::string>> strings_by_scheme(const Index& index,
                                                          const Letters& letters,
                                                          std::string_view pattern,
                                                          const AlignOptions& options,
                                                          uint64_t budget) {
  const uint64_t parts = options.errors + 1;
  const auto start_of = [&](uint64_t part) { return part * pattern.size() / parts; };
  const BidirectionalCursor empty = index.bidirectional_cursor();
  std::vector<std::string> found;
  for (uint64_t first = 0; first < parts; ++first) {
    const std::string_view before = pattern.substr(0, start_of(first));
    const std::string mirrored(pattern.rbegin(),
                               pattern.rend() - static_cast<ptrdiff_t>(before.size()));
    std::vector<uint64_t> most;
    for (uint64_t part = first; part < parts; ++part)
      most.resize(start_of(part + 1) - before.size(), part - first);
    most.push_back(options.errors - first);

    const auto keep = [&](const BidirectionalCursor& whole, uint64_t /*errors*/) {
      if (whole.length() > 0) found.push_back(whole.pattern());
      return true;
    };
    const auto go_left = [&](const BidirectionalCursor& right, uint64_t errors) {
      const Band left(letters, before, options.edits, options.errors - errors);
      return extend_to_match(right, Side::kLeft, left, budget, keep);
    };
    const Band right(letters, mirrored, options.edits, std::move(most));
    if (!extend_to_match(empty, Side::kRight, right, budget, go_left)) return std::nullopt;
  }
  std::ranges::sort(found);
  found.erase(std::unique(found.begin(), found.end()), found.end());
  return found;
}

}  // namespace runfold::search
