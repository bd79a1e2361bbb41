#pragma once

#include <cstdint>
#include <functional>
#include <string_view>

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
/// around them. It searches the forward strand, and reads only the text near the hits. As in grep,
/// the empty pattern is in every line. A pattern with a newline is an ArgumentError.
void grep(const Index& index, Index::Patterns patterns, const GrepOptions& options,
          const std::function<void(const Line&)>& sink);

}  // namespace runfold
