#include "arguments/suggestion.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <vector>

namespace runfold::cli {
namespace {

/// In lower case and without the dashes before it.
std::string bare_word(std::string_view word) {
  std::string bare(word.substr(std::min(word.find_first_not_of('-'), word.size())));
  for (char& byte : bare) byte = static_cast<char>(std::tolower(static_cast<unsigned char>(byte)));
  return bare;
}

/// The edit distance, in which swapping two neighbours is one edit.
size_t typing_distance(std::string_view a, std::string_view b) {
  std::vector<std::vector<size_t>> edits(a.size() + 1, std::vector<size_t>(b.size() + 1));
  for (size_t i = 0; i <= a.size(); ++i) {
    for (size_t j = 0; j <= b.size(); ++j) {
      size_t& least = edits[i][j];
      least = i + j;
      if (i == 0 || j == 0) continue;
      least = std::min({edits[i - 1][j] + 1, edits[i][j - 1] + 1,
                        edits[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        least = std::min(least, edits[i - 2][j - 2] + 1);
      }
    }
  }
  return edits[a.size()][b.size()];
}

}  // namespace

std::string did_you_mean(std::string_view typed, std::span<const std::string_view> known) {
  constexpr size_t kLongestWord = 40;
  constexpr size_t kShortestPrefix = 3;
  const std::string word = bare_word(typed.substr(0, kLongestWord));
  const size_t allowed = word.size() < 2 ? 0 : word.size() < 6 ? 1 : 2;
  std::string_view best;
  size_t least = allowed + 1;
  for (const std::string_view one : known) {
    const std::string other = bare_word(one);
    size_t distance = typing_distance(word, other);
    if (std::min(word.size(), other.size()) >= kShortestPrefix &&
        (other.starts_with(word) || word.starts_with(other))) {
      distance = std::min(distance, allowed);
    }
    if (distance >= least) continue;
    best = one;
    least = distance;
  }
  return best.empty() ? "" : fmt::format(" did you mean '{}'?", best);
}

}  // namespace runfold::cli
