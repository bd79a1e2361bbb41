#include "search/backtrack.hpp"

#include <algorithm>
#include <set>

#include "search/band.hpp"
#include "search/search_scheme.hpp"

namespace runfold::search {
namespace {

/// Strings of one length, each a letter before a string of the level above.
struct Level {
  std::vector<Cursor> cursors;
  std::vector<char> letters;
  std::vector<size_t> parents;
  std::vector<uint64_t> bands;  ///< The cells of each string, back to back.
  size_t expanded = 0;          ///< The strings whose children have been tried.
};

/// The children of the next strings of `level` that may lead to a match, not yet searched.
Level children_of(Level& level, uint64_t length, const Band& band, std::string_view alphabet) {
  constexpr size_t kBatch = 48;
  Level children;
  for (size_t& i = level.expanded; i < level.cursors.size() && children.cursors.size() < kBatch;
       ++i) {
    if (level.cursors[i].length() < length) continue;  // it does not occur
    for (const char letter : alphabet) {
      const size_t cells = children.cursors.size() * band.width();
      children.bands.resize(cells + band.width());
      if (!band.extend(&level.bands[i * band.width()], length, letter, &children.bands[cells]))
        continue;
      children.cursors.push_back(level.cursors[i]);
      children.letters.push_back(letter);
      children.parents.push_back(i);
    }
  }
  return children;
}

/// String i of the last level.
std::string spell(const std::vector<Level>& levels, size_t i) {
  std::string text;
  for (size_t length = levels.size() - 1; length > 0; i = levels[length--].parents[i]) {
    text += levels[length].letters[i];
  }
  return text;
}

/// The strings near a pattern that cross the end of a circle, which no cursor does.
std::set<std::string> strings_in_seams(std::span<const std::string_view> seams, const Band& band,
                                       uint64_t longest) {
  constexpr uint64_t kReach = Index::kSeamReach;
  std::set<std::string> found;
  const std::vector<uint64_t> empty = band.of_empty_string();
  std::vector<uint64_t> before;
  std::vector<uint64_t> now(band.width());
  for (const std::string_view seam : seams) {
    for (uint64_t end = kReach + 1; end < kReach + longest; ++end) {
      before = empty;
      for (uint64_t length = 1; length <= longest && band.extend(before.data(), length - 1,
                                                                 seam[end - length], now.data());
           ++length) {
        if (end - length < kReach && band.matches_whole(now.data(), length))
          found.emplace(seam.substr(end - length, length));
        before.swap(now);
      }
    }
  }
  return found;
}

}  // namespace

// Depth first, a batch of strings at a time. The strings of one length come in the same order as
// they would one by one.
bool for_each_string_near(const Index& index, const Letters& letters, std::string_view pattern,
                          const AlignOptions& options, uint64_t budget,
                          const std::function<bool(const std::string&)>& visit) {
  if (budget == 0) return false;
  const Band band(letters, pattern, options.edits, options.errors);
  const std::vector<std::string_view> seams = index.seams();
  const uint64_t longest = pattern.size() + (options.edits ? options.errors : 0);
  if (!seams.empty() && (longest > Index::kSeamReach || seams.size() * longest / 4 > budget))
    return false;
  std::set<std::string> crossing = strings_in_seams(seams, band, longest);
  std::vector<Level> levels = {{{index.cursor()}, {}, {}, band.of_empty_string()}};
  while (!levels.empty()) {
    const uint64_t length = levels.size();
    Level children = children_of(levels.back(), length - 1, band, index.letters());
    if (children.cursors.empty()) {
      levels.pop_back();
      continue;
    }
    if (children.cursors.size() > budget) return false;
    budget -= children.cursors.size();
    Cursor::extend_all_left(children.cursors, children.letters);
    const Level& level = levels.emplace_back(std::move(children));
    for (size_t i = 0; i < level.cursors.size(); ++i) {
      if (level.cursors[i].length() != length ||
          !band.matches_whole(&level.bands[i * band.width()], length)) {
        continue;
      }
      const std::string one = spell(levels, i);
      crossing.erase(one);
      if (!visit(one)) return true;
    }
  }
  for (const std::string& one : crossing) {
    if (!visit(one)) break;
  }
  return true;
}

std::optional<std::vector<std::string>> strings_near(const Index& index, const Letters& letters,
                                                     std::string_view pattern,
                                                     const AlignOptions& options, uint64_t budget) {
  if (budget > 0 && index.is_bidirectional() && index.seams().empty())
    return strings_by_scheme(index, letters, pattern, options, budget);
  std::vector<std::string> found;
  const auto keep = [&](const std::string& one) {
    found.push_back(one);
    return true;
  };
  if (!for_each_string_near(index, letters, pattern, options, budget, keep)) return std::nullopt;
  return found;
}

std::vector<std::string> spellings(const Index& index, const Letters& letters,
                                   std::string_view seed, uint64_t most) {
  if (!letters.has_degenerate(seed)) return {std::string(seed)};
  std::vector<std::string> found;
  for_each_string_near(index, letters, seed, {}, UINT64_MAX, [&](const std::string& one) {
    found.push_back(one);
    return found.size() < most;
  });
  return found;
}

}  // namespace runfold::search
