#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

/// What the calls that write reports and restore documents have in common.
namespace runfold {

/// Receives the next bytes of a report; the view is valid during the call. Calls come in order and
/// one at a time, but perhaps on different threads. An exception from the sink ends the report.
using ByteSink = std::function<void(std::string_view bytes)>;

/// Where a long report goes, and how it is made. Memory stays bounded however long the report is.
struct Output {
  ByteSink sink;

  /// At most kMostThreads, or 0 for the cores that this process may use. The bytes do not depend
  /// on it.
  unsigned threads = 1;

  /// Receives the work done so far and its total, which is 0 if unknown. Each call that takes an
  /// Output says what it counts. It is called by one thread at a time, and may throw to stop.
  std::function<void(uint64_t done, uint64_t total)> on_progress{};

  /// Receives warnings, each kind at most once. It is called by one thread at a time.
  std::function<void(std::string_view message)> on_message{};

  static constexpr unsigned kMostThreads = 1024;
};

/// A name as tables show it: tab, newline, carriage return and backslash become `\t`, `\n`, `\r`
/// and `\\`.
[[nodiscard]] std::string escape_name(std::string_view name);

/// Text that is safe to show on a terminal: the bytes of each control character, other than tab
/// and newline, become `\xNN`.
[[nodiscard]] std::string escape_controls(std::string_view text);

/// The inverse of both. A backslash that starts none of their sequences is kept.
[[nodiscard]] std::string unescape_name(std::string_view text);

/// A count with its noun, as in "1 pattern" and "2 patterns".
[[nodiscard]] std::string counted(uint64_t count, std::string_view noun);

/// A size in powers of 1,000, as in "812 B" and "1.5 MB".
[[nodiscard]] std::string readable_size(uint64_t bytes);

}  // namespace runfold
