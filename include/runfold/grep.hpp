#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "runfold/index.hpp"

namespace runfold {

struct GrepOptions {
  uint64_t before = 0;              ///< Lines of context before each matching line,
  uint64_t after = 0;               ///< and after it.
  uint64_t max_lines = UINT64_MAX;  ///< Matching lines in each document.
};

struct Line {
  uint64_t document = 0;
  uint64_t number = 0;    ///< From 1.
  std::string_view text;  ///< Without its newline. Valid during the call.
  bool matches = false;   ///< Or else it is context.
};

/// Gives `sink`, in order and once each, the lines that hold any of the patterns and the lines
/// around them. It searches the forward strand. Where hits are rare it reads only the text near
/// them, and otherwise it scans the text, so the first lines always come soon. As in grep, the
/// empty pattern is in every line. A pattern with a newline is an ArgumentError.
void grep(const Index& index, Index::Patterns patterns, const GrepOptions& options,
          const std::function<void(const Line&)>& sink);

/// A line, with the first and the last document in which it matched.
struct DistinctLine {
  uint64_t first_document = 0;
  uint64_t last_document = 0;
  std::string text;  ///< Without its newline.

  friend bool operator==(const DistinctLine&, const DistinctLine&) = default;
};

/// Each different line that `grep` finds, once, in the order of first appearance. `max_lines` is
/// as in GrepOptions. `on_line` sees every matching line, and may throw to end the search.
[[nodiscard]] std::vector<DistinctLine> distinct_lines(
    const Index& index, Index::Patterns patterns, uint64_t max_lines = UINT64_MAX,
    const std::function<void(const Line&)>& on_line = {});

}  // namespace runfold
