#include "search/gap_placer.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <utility>
#include <vector>

#include "runfold/error.hpp"
#include "search/aligner.hpp"

namespace runfold::search {
namespace {

[[noreturn]] void refuse_alignment() {
  throw ArgumentError("the alignment is not one of this pattern with these options");
}

/// The table of costs, on the diagonals that an alignment within the errors can reach.
class GapTable {
 public:
  GapTable(const Letters& letters, std::string_view pattern, std::string_view text, int64_t errors)
      : letters_(letters), pattern_(pattern), text_(text), errors_(errors) {
    const int64_t excess = std::ssize(text) - std::ssize(pattern);
    if (std::abs(excess) > errors) refuse_alignment();
    const int64_t detour = (errors - std::abs(excess)) / 2;
    lowest_ = std::min<int64_t>(excess, 0) - detour;
    width_ = std::abs(excess) + 2 * detour + 1;
    cells_.resize((pattern.size() + 1) * width_, kUnreached);
    for (int64_t i = 0; i <= std::ssize(pattern); ++i) {
      const int64_t last = std::min(i + lowest_ + width_ - 1, std::ssize(text));
      for (int64_t j = std::max<int64_t>(i + lowest_, 0); j <= last; ++j) fill(i, j);
    }
  }

  /// A letter for each column. Going back from the end and taking M where it can moves the gaps
  /// to the left.
  [[nodiscard]] std::string columns() const {
    int64_t i = std::ssize(pattern_);
    int64_t j = std::ssize(text_);
    if (static_cast<int64_t>(std::ranges::min(at(i, j)) / kError) > errors_) refuse_alignment();
    std::string columns;
    for (size_t state = kMatch; i > 0 || j > 0;) {
      const Costs costs = before(state, at(i, j));
      state = std::ranges::min_element(costs) - costs.begin();
      columns += "MID"[state];
      i -= state == kDeletion ? 0 : 1;
      j -= state == kInsertion ? 0 : 1;
    }
    std::ranges::reverse(columns);
    return columns;
  }

 private:
  /// By the last column. A cost has the errors in its high half and the gaps in its low half.
  using Costs = std::array<uint64_t, 3>;
  static constexpr size_t kMatch = 0;
  static constexpr size_t kInsertion = 1;
  static constexpr size_t kDeletion = 2;
  static constexpr uint64_t kError = uint64_t{1} << 32;
  static constexpr Costs kUnreached = {UINT64_MAX / 2, UINT64_MAX / 2, UINT64_MAX / 2};

  /// The costs with that of opening a gap, if the next column does so.
  [[nodiscard]] static Costs before(size_t next, Costs costs) noexcept {
    for (size_t state = 0; state < costs.size(); ++state) {
      costs[state] += next != kMatch && next != state ? 1 : 0;
    }
    return costs;
  }

  /// For i letters of the pattern and j of the text.
  [[nodiscard]] const Costs& at(int64_t i, int64_t j) const noexcept {
    const int64_t diagonal = j - i - lowest_;
    const bool inside = i >= 0 && diagonal >= 0 && diagonal < width_;
    return inside ? cells_[i * width_ + diagonal] : kUnreached;
  }

  void fill(int64_t i, int64_t j) noexcept {
    Costs& costs = cells_[i * width_ + j - i - lowest_];
    if (i == 0 && j == 0) costs[kMatch] = 0;
    if (i > 0 && j > 0) {
      const bool same = letters_.match(pattern_[i - 1], text_[j - 1]);
      costs[kMatch] = std::ranges::min(at(i - 1, j - 1)) + (same ? 0 : kError);
    }
    costs[kInsertion] = std::ranges::min(before(kInsertion, at(i - 1, j))) + kError;
    costs[kDeletion] = std::ranges::min(before(kDeletion, at(i, j - 1))) + kError;
  }

  const Letters& letters_;
  std::string_view pattern_;
  std::string_view text_;
  int64_t errors_;
  int64_t lowest_ = 0;  // diagonal, as j - i
  int64_t width_ = 0;
  std::vector<Costs> cells_;
};

constexpr uint64_t kMostCells = 1 << 20;

/// A part ends in a long match once it is large, or anywhere once it is too large.
std::string columns_by_parts(const Letters& letters, std::string_view pattern,
                             std::string_view text, uint64_t most_errors) {
  constexpr std::string_view kLongMatch = "================================";
  const std::string path =
      Aligner(letters, {.errors = most_errors, .edits = true}).path(pattern, text);
  if (path.empty()) refuse_alignment();
  std::string columns;
  size_t of_pattern = 0;
  size_t of_text = 0;
  int64_t errors = 0;
  for (size_t i = 0; i < path.size(); ++i) {
    of_pattern += path[i] == 'D' ? 0 : 1;
    of_text += path[i] == 'I' ? 0 : 1;
    errors += path[i] == '=' ? 0 : 1;
    const uint64_t cells = of_pattern * (errors + 1);
    const bool after_match =
        cells > kMostCells / 16 && std::string_view(path).substr(0, i + 1).ends_with(kLongMatch);
    if (!after_match && cells < kMostCells && i + 1 < path.size()) continue;
    columns +=
        GapTable(letters, pattern.substr(0, of_pattern), text.substr(0, of_text), errors).columns();
    pattern.remove_prefix(std::exchange(of_pattern, 0));
    text.remove_prefix(std::exchange(of_text, 0));
    errors = 0;
  }
  return columns;
}

/// Moves each gap left over the matches before it, for as long as that adds no error. This mends
/// gaps that the border of a part has stopped.
void shift_gaps_left(const Letters& letters, std::string_view pattern, std::string_view text,
                     std::string& columns) {
  for (size_t begin = 0, i = 0, j = 0; begin < columns.size();) {
    const char kind = columns[begin];
    const size_t end = std::min(columns.find_first_not_of(kind, begin), columns.size());
    const size_t in_pattern = kind == 'D' ? 0 : end - begin;
    const size_t in_text = kind == 'I' ? 0 : end - begin;
    for (size_t k = 1; kind != 'M' && k <= begin && columns[begin - k] == 'M' &&
                       letters.match(pattern[i - k + in_pattern], text[j - k + in_text]);
         ++k) {
      std::swap(columns[begin - k], columns[end - k]);
    }
    i += in_pattern;
    j += in_text;
    begin = end;
  }
}

}  // namespace

std::string place_gaps(const Letters& letters, std::string_view pattern, std::string_view text,
                       uint64_t most_errors) {
  const uint64_t errors = std::min<uint64_t>(most_errors, pattern.size() + text.size());
  std::string columns;
  if (pattern.size() * (errors + 1) <= kMostCells) {
    columns = GapTable(letters, pattern, text, static_cast<int64_t>(errors)).columns();
  } else {
    columns = columns_by_parts(letters, pattern, text, errors);
    shift_gaps_left(letters, pattern, text, columns);
  }
  std::string operations;
  for (size_t begin = 0, end = 0; begin < columns.size(); begin = end) {
    end = std::min(columns.find_first_not_of(columns[begin], begin), columns.size());
    operations += std::to_string(end - begin) + columns[begin];
  }
  return operations;
}

}  // namespace runfold::search
