#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace runfold::cli {

/// The command line is wrong, whatever the files hold.
class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The words that an option accepts with what they stand for, the default first.
template <class Value>
using Choices = std::vector<std::pair<std::string_view, Value>>;

/// "a, b or c".
template <class Value>
[[nodiscard]] std::string list_choices(const Choices<Value>& choices) {
  std::string list;
  for (size_t i = 0; i < choices.size(); ++i) {
    if (i > 0) list += i + 1 < choices.size() ? ", " : " or ";
    list += choices[i].first;
  }
  return list;
}

/// What a command was given. Options go by their long names; a bad value is a UsageError.
class Arguments {
 public:
  /// Each use of an option, in order, with its value.
  using Given = std::vector<std::pair<std::string_view, std::string>>;

  Arguments(Given options, std::vector<std::string> operands)
      : options_(std::move(options)), operands_(std::move(operands)) {}

  [[nodiscard]] bool has(std::string_view option) const { return text(option).has_value(); }
  [[nodiscard]] std::optional<std::string> text(std::string_view option) const;
  [[nodiscard]] std::vector<std::string> texts(std::string_view option) const;

  /// A decimal number in [least, most].
  [[nodiscard]] std::optional<uint64_t> number(std::string_view option, uint64_t least = 0,
                                               uint64_t most = UINT64_MAX) const;

  /// Bytes, as in 4096, 500M or 1.5G; K, M, G and T are powers of 1,024.
  [[nodiscard]] std::optional<uint64_t> size(std::string_view option) const;

  template <class Value>
  [[nodiscard]] Value choice(std::string_view option, const Choices<Value>& choices) const {
    const std::optional<std::string> given = text(option);
    if (!given) return choices.front().second;
    for (const auto& [word, value] : choices) {
      if (word == *given) return value;
    }
    reject(option, *given, list_choices(choices));
  }

  /// The value of --threads, or else the cores that this process may use.
  [[nodiscard]] unsigned threads() const;

  /// An operand that must be there; `what` is its name in the usage line.
  [[nodiscard]] const std::string& operand(size_t position, std::string_view what) const;
  [[nodiscard]] std::span<const std::string> operands_from(size_t position) const;
  void allow_operands(size_t most) const;

 private:
  [[noreturn]] static void reject(std::string_view option, std::string_view given,
                                  std::string_view expected);

  Given options_;
  std::vector<std::string> operands_;
};

}  // namespace runfold::cli
