#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "local/chains.hpp"

namespace runfold::local {

/// The positions of the short strings of a query, to find its maximal matches with any text.
class KmerTable {
 public:
  /// Borrows the query.
  explicit KmerTable(std::string_view query);

  /// Appends the maximal matches of at least 11 letters, or a few more for a long query, between
  /// a part of the query and `target`. It passes over matches that lie within a much longer one in
  /// the target, and follows only a few copies of a string that repeats in the query.
  void find_matches(Span part, std::string_view target, std::vector<Anchor>& matches) const;

 private:
  static constexpr uint32_t kEnd = UINT32_MAX;

  [[nodiscard]] size_t slot(uint32_t code) const noexcept {
    return (code << (32 - 2 * length_) | 1) * 0x9e3779b1U >> shift_;
  }

  std::string_view query_;
  int64_t length_;
  int shift_;
  std::vector<uint32_t> firsts_;  // for each slot
  std::vector<uint32_t> nexts_;   // for each position
};

/// The maximal match through a position of the query on a diagonal; it may be empty.
[[nodiscard]] Anchor maximal_match(std::string_view query, Span part, std::string_view target,
                                   int64_t position, int64_t diagonal) noexcept;

}  // namespace runfold::local
