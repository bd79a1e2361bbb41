#pragma once

#include <algorithm>
#include <cstdint>
#include <sstream>
#include <string>
#include <string_view>
#include <vector>

#include "runfold/local_align.hpp"
#include "support/oracle.hpp"

/// Alignment with affine gaps by its definition.
namespace runfold::test {

[[nodiscard]] inline bool are_bases(char a, char b) {
  const std::string_view bases = "ACGT";
  return bases.find(a) != std::string_view::npos && bases.find(b) != std::string_view::npos;
}

[[nodiscard]] inline int64_t column_score(char a, char b, const Scores& scores) {
  if (!are_bases(a, b)) return -1;
  return a == b ? static_cast<int64_t>(scores.match) : -static_cast<int64_t>(scores.mismatch);
}

enum class FreeEnds : uint8_t { kBoth, kLast, kNeither };

/// Gotoh's recurrence, a row at a time.
[[nodiscard]] inline int64_t best_score(std::string_view a, std::string_view b,
                                        const Scores& scores, FreeEnds ends = FreeEnds::kBoth) {
  constexpr int64_t kNever = INT32_MIN;
  const auto open = static_cast<int64_t>(scores.gap_open);
  const auto extend = static_cast<int64_t>(scores.gap_extend);
  std::vector<int64_t> row(b.size() + 1, kNever);
  std::vector<int64_t> down(b.size() + 1, kNever);
  std::vector<int64_t> against(256);
  int64_t best = 0;
  for (size_t i = 0; i <= a.size(); ++i) {
    for (char letter = 'A'; i > 0 && letter <= 'Z'; ++letter)
      against[letter] = column_score(a[i - 1], letter, scores);
    int64_t diagonal = kNever;
    int64_t left = kNever;
    int64_t across = kNever;
    for (size_t j = 0; j <= b.size(); ++j) {
      down[j] = std::max(down[j], row[j] - open) - extend;
      across = std::max(across, left - open) - extend;
      left = std::max(down[j], across);
      if (i > 0 && j > 0) left = std::max(left, diagonal + against[b[j - 1]]);
      if (ends == FreeEnds::kBoth || i + j == 0) left = std::max<int64_t>(left, 0);
      diagonal = row[j];
      row[j] = left;
      best = std::max(best, left);
    }
  }
  return ends == FreeEnds::kNeither ? row.back() : best;
}

[[nodiscard]] inline int64_t best_score_on_either_strand(const std::string& query,
                                                         std::string_view text,
                                                         const Scores& scores) {
  return std::max(best_score(query, text, scores), best_score(other_strand(query), text, scores));
}

/// What is wrong with an alignment if its CIGAR is followed through the text; or nothing.
[[nodiscard]] inline std::string fault_of(const LocalAlignment& one, const std::string& query,
                                          const std::string& text, const Scores& scores) {
  std::string part = query.substr(one.query_begin, one.query_end - one.query_begin);
  if (one.strand == Strand::kReverse) part = other_strand(part);
  LocalAlignment counted = one;
  counted.matches = counted.mismatches = counted.gaps = counted.gap_letters = 0;
  counted.md.clear();
  int64_t score = 0;
  size_t i = 0;
  size_t j = 0;
  size_t equal = 0;
  size_t last_length = 0;
  char last = 0;
  std::istringstream cigar(one.cigar);
  for (size_t length = 0; cigar >> length; last_length = length) {
    const auto operation = static_cast<char>(cigar.get());
    if (length == 0 || operation == last || (last == 0 && operation != 'M')) return "bad CIGAR";
    if (operation == 'M') {
      for (size_t end = i + length; i < end; ++i, ++j) {
        score += column_score(part.at(i), text.at(j), scores);
        if (part[i] == text[j] && are_bases(part[i], text[j])) {
          ++counted.matches;
          ++equal;
        } else {
          ++counted.mismatches;
          counted.md += std::to_string(equal) + text[j];
          equal = 0;
        }
      }
    } else {
      const std::string& gapped = operation == 'I' ? part : text;
      size_t& at = operation == 'I' ? i : j;
      const bool then_matches = cigar.str()[cigar.str().find_first_of("MID", cigar.tellg())] == 'M';
      if (last == 'M' && last_length > 1 && then_matches &&
          gapped.at(at - 1) == gapped.at(at + length - 1)) {
        return "a gap could be further left";
      }
      if (operation == 'D') {
        counted.md += std::to_string(equal) + '^' + text.substr(j, length);
        equal = 0;
      }
      at += length;
      score -= static_cast<int64_t>(scores.gap_open + length * scores.gap_extend);
      ++counted.gaps;
      counted.gap_letters += length;
    }
    last = operation;
  }
  counted.md += std::to_string(equal);
  if (last != 'M' || i != part.size() || j != text.size()) return "the CIGAR does not fit";
  if (score != static_cast<int64_t>(one.score)) return "its score is " + std::to_string(score);
  return counted == one ? "" : "wrong counts or MD";
}

}  // namespace runfold::test
