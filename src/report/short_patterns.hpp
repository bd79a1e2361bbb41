#pragma once

#include <cstdint>
#include <string>

#include "report/query_batch.hpp"
#include "search/pattern_advisor.hpp"

namespace runfold::report {

/// Counts the patterns that are too short to give any result, so that a warning can explain that.
struct ShortPatterns {
  void note(const QueryBatch& batch) {
    for (const size_t i : batch.positions) {
      if (batch.letters[i].size() >= min_length) {
        has_longer = true;
      } else if (count++ == 0) {
        first = search::quoted_name(batch.all.name(i));
      }
    }
  }

  uint64_t min_length = 0;
  uint64_t count = 0;
  std::string first{};  ///< Its name, as a message quotes it.
  bool has_longer = false;
};

}  // namespace runfold::report
