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

  /// Patterns are regular expressions in RE2's syntax, with GNU's `\<`, `\>` and `{,n}`. One that
  /// RE2 cannot take is an ArgumentError, which names the construct.
  bool regex = false;

  bool ignore_case = false;  ///< By Unicode's simple case folding.
  bool whole_words = false;  ///< No letter, digit or underscore may touch a match.
  bool whole_lines = false;
  bool invert = false;         ///< Take the lines that do not match.
  bool only_matching = false;  ///< Give each match that is not empty as a Line, and no context.
  bool skip_binary = false;    ///< Pass over the documents that hold a NUL byte.

  /// For Content::kLines: numbers, context and `max_lines` go by the files that the lines are from.
  bool by_file = false;

  /// Globs for the paths or names of the documents to search, as in InputOptions::include. One
  /// that starts with `!` leaves out what it matches.
  std::vector<std::string> paths{};

  /// In a git history: search only the files of this revision, which History::resolve must know.
  std::string at{};

  /// As in Output. The results do not depend on it, and callbacks run on the caller's thread.
  unsigned threads = 1;

  /// Receives warnings, such as that no document has one of the `paths`.
  std::function<void(std::string_view message)> on_message{};

  /// Receives the documents done and their total, often. It may throw to end the search.
  std::function<void(uint64_t done, uint64_t total)> on_progress{};
};

struct Line {
  uint64_t document = 0;
  uint64_t number = 0;    ///< From 1.
  std::string_view text;  ///< Without its newline. Valid during the call.
  bool matches = false;   ///< Or else it is context.
};

/// Gives `sink`, in order and once each, the lines that hold any of the patterns and the lines
/// around them. It searches the forward strand. Where the strings that a match must hold are rare
/// it reads only the text near them, and otherwise it scans the text, so the first lines always
/// come soon. In a git history it reads no line that a version has from the one before. As in grep,
/// the empty pattern is in every line. A pattern with a newline is an ArgumentError.
void grep(const Index& index, Index::Patterns patterns, const GrepOptions& options,
          const std::function<void(const Line&)>& sink);

/// Whether `grep` would find a line. For plain strings in all documents, counts are enough.
[[nodiscard]] bool any_line_matches(const Index& index, Index::Patterns patterns,
                                    const GrepOptions& options = {});

/// A line, with the first and the last document in which it matched.
struct DistinctLine {
  uint64_t first_document = 0;
  uint64_t last_document = 0;
  std::string text;  ///< Without its newline.

  friend bool operator==(const DistinctLine&, const DistinctLine&) = default;
};

/// Each different line that `grep` finds, once, in the order of first appearance, without context.
[[nodiscard]] std::vector<DistinctLine> distinct_lines(const Index& index, Index::Patterns patterns,
                                                       const GrepOptions& options = {});

}  // namespace runfold
