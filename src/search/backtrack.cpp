#include "search/backtrack.hpp"

#include <algorithm>

namespace runfold::search {
namespace {

/// The errors of the string so far against the ends of the pattern that are about as long: a band
/// of a column of the usual table for each length. Without edits the band is one cell.
class Band {
 public:
  Band(const Letters& letters, std::string_view pattern, const AlignOptions& options)
      : letters_(letters),
        pattern_(pattern),
        too_many_(options.errors + 1),
        reach_(options.edits ? options.errors : 0),
        cells_(width(), too_many_) {
    for (uint64_t i = 0; i <= reach_; ++i) cells_[reach_ + i] = i;
  }

  /// Puts `letter` before the last `length` letters. Returns whether a match may still come of it.
  bool extend(uint64_t length, char letter) {
    cells_.resize((length + 2) * width());
    const uint64_t* before = &cells_[length * width()];
    uint64_t* now = &cells_[(length + 1) * width()];
    uint64_t least = too_many_;
    for (uint64_t i = 0; i < width(); ++i) {
      const uint64_t taken = length + 1 + i - reach_;  // letters of the pattern; may wrap
      uint64_t errors = too_many_;
      if (taken <= pattern_.size()) {
        if (taken > 0) {
          errors = before[i] + (letters_.match(pattern_[pattern_.size() - taken], letter) ? 0 : 1);
        }
        if (i > 0) errors = std::min(errors, now[i - 1] + 1);
        if (i + 1 < width()) errors = std::min(errors, before[i + 1] + 1);
      }
      least = std::min(least, now[i] = errors);
    }
    return least < too_many_;
  }

  [[nodiscard]] bool matches_whole(uint64_t length) const noexcept {
    const uint64_t i = pattern_.size() + reach_ - length;
    return i < width() && cells_[length * width() + i] < too_many_;
  }

 private:
  [[nodiscard]] uint64_t width() const noexcept { return 2 * reach_ + 1; }

  const Letters& letters_;
  std::string_view pattern_;
  uint64_t too_many_;
  uint64_t reach_;
  std::vector<uint64_t> cells_;
};

}  // namespace

std::optional<std::vector<std::string>> strings_near(const Index& index, const Letters& letters,
                                                     std::string_view pattern,
                                                     const AlignOptions& options, uint64_t budget) {
  struct Branch {
    Cursor cursor;
    std::string_view untried;
  };
  Band band(letters, pattern, options);
  std::vector<Branch> path = {{index.cursor(), index.letters()}};
  std::string backwards;
  std::vector<std::string> found;
  while (!path.empty() && found.size() < options.max_hits) {
    Branch& branch = path.back();
    if (branch.untried.empty()) {
      path.pop_back();
      continue;
    }
    const char letter = branch.untried.front();
    branch.untried.remove_prefix(1);
    if (!band.extend(path.size() - 1, letter)) continue;
    if (budget-- == 0) return std::nullopt;
    Cursor longer = branch.cursor;
    if (!longer.extend_left(letter)) continue;
    backwards.resize(path.size());
    backwards.back() = letter;
    if (band.matches_whole(path.size())) found.emplace_back(backwards.rbegin(), backwards.rend());
    path.push_back({std::move(longer), index.letters()});
  }
  return found;
}

}  // namespace runfold::search
