#pragma once

#include <algorithm>
#include <cstdint>
#include <string_view>
#include <vector>

#include "runfold/local_align.hpp"

namespace runfold::local {

/// The positions [begin, end).
struct Span {
  int64_t begin = 0;
  int64_t end = 0;

  [[nodiscard]] int64_t size() const noexcept { return end - begin; }
  [[nodiscard]] bool contains(Span other) const noexcept {
    return begin <= other.begin && other.end <= end;
  }
  [[nodiscard]] Span joined(Span other) const noexcept {
    return {std::min(begin, other.begin), std::max(end, other.end)};
  }
  [[nodiscard]] Span shifted(int64_t by) const noexcept { return {begin + by, end + by}; }
  [[nodiscard]] std::string_view of(std::string_view text) const noexcept {
    return {text.data() + begin, static_cast<size_t>(size())};
  }

  /// Whether the two share more than half of the shorter.
  [[nodiscard]] bool competes_with(Span other) const noexcept {
    return 2 * (std::min(end, other.end) - std::max(begin, other.begin)) >
           std::min(size(), other.size());
  }
};

/// Stands in a query for each letter that is no base. Targets are in upper case, so it equals none.
constexpr char kNoBase = 'n';

[[nodiscard]] constexpr bool is_base(char letter) noexcept {
  return letter == 'A' || letter == 'C' || letter == 'G' || letter == 'T';
}

/// The Scores as signed numbers.
struct Scoring {
  static constexpr int64_t kUnknown = 1;  ///< The cost of a column with a letter that is no base.

  int64_t match;
  int64_t mismatch;
  int64_t gap_open;
  int64_t gap_extend;

  [[nodiscard]] int64_t gap(int64_t length) const noexcept {
    return gap_open + length * gap_extend;
  }
  [[nodiscard]] int64_t column(char query, char target) const noexcept {
    if (query == target) return match;
    return is_base(query) && is_base(target) ? -mismatch : -kUnknown;
  }

  /// Of two strings of one length, without gaps.
  [[nodiscard]] int64_t columns(std::string_view query, std::string_view target) const noexcept;
};

/// One operation of a CIGAR: M, I or D.
struct Step {
  char operation;
  int64_t length;
};

/// Joins the step to the last one if they are of a kind.
void append_step(std::vector<Step>& steps, Step step);

/// An alignment of two strings.
struct Path {
  Span query{};
  Span target{};
  int64_t score = 0;
  std::vector<Step> steps{};
};

/// Sets the fields of `alignment` that count columns, its CIGAR and its MD. The steps cover the
/// whole of both strings, which run along the document, and their gaps are moved to the left.
void describe_steps(std::vector<Step> steps, std::string_view query, std::string_view target,
                    LocalAlignment& alignment);

}  // namespace runfold::local
