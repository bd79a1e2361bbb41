#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace runfold {

/// Builds a JSON object, member by member. All JSON that runfold prints is made here.
///
/// In keys and strings, UTF-8 stays as it is. Any other byte b becomes the lone surrogate
/// U+DC00 + b, as in Python's file names. JSON has no infinity or NaN, so those become null.
class JsonWriter {
 public:
  enum class Layout : uint8_t {
    kCompact,   ///< One line without blanks.
    kSpaced,    ///< One line, with a blank after each colon and comma.
    kIndented,  ///< A line for each member.
  };

  explicit JsonWriter(Layout layout) : layout_(layout) {}

  void add_string(std::string_view key, std::string_view value);
  void add_bool(std::string_view key, bool value);
  void add_integer(std::string_view key, uint64_t value);
  void add_integers(std::string_view key, std::span<const uint64_t> values);

  /// With the fewest digits that read back as `value`, or with a fixed number of decimals.
  void add_real(std::string_view key, double value);
  void add_real(std::string_view key, double value, unsigned decimals);

  /// The members that follow go into a nested object, until `end_object`. That throws
  /// ArgumentError if no nested object is open.
  void begin_object(std::string_view key);
  void end_object();

  /// Ends all open objects, and returns the text with a final newline. The writer is then as new.
  [[nodiscard]] std::string finish();

 private:
  void begin_member(std::string_view key);
  void break_line();
  void close_brace();

  Layout layout_;
  std::string text_ = "{";
  size_t open_objects_ = 1;
};

}  // namespace runfold
