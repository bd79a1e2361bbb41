#pragma once

#include <memory>
#include <optional>
#include <string_view>

#include "input/stream.hpp"
#include "runfold/input.hpp"

namespace runfold::input {

struct NamedPattern {
  std::string_view name;
  std::string_view bytes;
  std::string_view qualities{};
};

/// Reads one format of pattern file. Throws InputError.
class PatternParser {
 public:
  virtual ~PatternParser() = default;

  /// The next pattern, valid until the next call; nothing at the end.
  virtual std::optional<NamedPattern> next() = 0;
};

/// The parser for a file that is not compressed.
[[nodiscard]] std::unique_ptr<PatternParser> make_pattern_parser(Stream in,
                                                                 const PatternOptions& options);

}  // namespace runfold::input
