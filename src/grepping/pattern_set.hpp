#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "runfold/grep.hpp"

namespace runfold::grepping {

/// The bytes [begin, end) of a text.
struct Match {
  size_t begin = 0;
  size_t end = 0;
};

/// Strings of which every match holds one, or nothing if there are none to go by.
using Literals = std::optional<std::vector<std::string>>;

/// Patterns that are searched together in plain text. No match holds a newline. Safe to share
/// between threads.
class PatternSet {
 public:
  virtual ~PatternSet() = default;

  /// The leftmost match that starts at `from` or later; the longest if several start there.
  [[nodiscard]] virtual std::optional<Match> find(std::string_view text, size_t from) const = 0;

  /// The end of the longest match that starts where `within` does, and lies in it.
  [[nodiscard]] virtual std::optional<size_t> longest_in(std::string_view text,
                                                         Match within) const = 0;

  /// They are as the index is searched, and may leave out what it does not hold.
  [[nodiscard]] virtual Literals literals(const Index& index) const = 0;
};

[[nodiscard]] std::unique_ptr<PatternSet> fixed_strings(std::vector<std::string> patterns);

/// Through RE2. Of the options it heeds `regex`, `ignore_case` and `whole_lines`. Requires a
/// pattern. Throws ArgumentError.
[[nodiscard]] std::unique_ptr<PatternSet> expressions(Index::Patterns patterns,
                                                      const GrepOptions& options);

}  // namespace runfold::grepping
