#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "alphabet/tidier.hpp"
#include "runfold/align.hpp"
#include "runfold/input.hpp"

namespace runfold::report {

/// A batch of patterns, prepared for the index, which refuses to search for some.
struct QueryBatch {
  /// `options` are those of the search if it may be an alignment. With `always_aligned` it is one,
  /// and otherwise only if a pattern has a wildcard.
  QueryBatch(PatternBatch batch, const Index& index, const std::optional<AlignOptions>& options,
             bool always_aligned);
  QueryBatch(const QueryBatch&) = delete;
  QueryBatch& operator=(const QueryBatch&) = delete;
  ~QueryBatch() = default;

  PatternBatch all;
  std::vector<std::string_view> letters;   ///< Each of those, tidied.
  std::vector<std::string_view> searched;  ///< The letters that are neither empty nor refused.
  std::vector<size_t> positions;           ///< Where each of those is in `all`.
  std::vector<size_t> refused;             ///< Where the refused ones are, in order.
  bool aligned = false;

 private:
  alphabet::TidyPatterns tidied_;
};

}  // namespace runfold::report
