#include "arguments/command_line.hpp"

#include <fmt/core.h>
#include <getopt.h>

#include <algorithm>

#include "arguments/suggestion.hpp"

namespace runfold::cli {
namespace {

/// A command's options as getopt_long takes them.
class OptionTable {
 public:
  static constexpr int kOperand = 1;
  static constexpr int kFirstLong = 256;

  explicit OptionTable(const Command& command) {
    for (const OptionGroup& group : command.options) {
      for (const Option& one : group.options) add(one);
    }
    if (!command.number_option.empty()) letters_ += "0123456789";
    for (size_t i = 0; i < options_.size(); ++i) {
      const Option& one = *options_[i];
      const int takes = one.value.empty()            ? no_argument
                        : one.optional_words.empty() ? required_argument
                                                     : optional_argument;
      longs_.push_back({names_[i].c_str() + 2, takes, nullptr, kFirstLong + static_cast<int>(i)});
    }
    longs_.push_back({});
  }

  [[nodiscard]] int next(std::span<char*> words) const {
    // NOLINTNEXTLINE(concurrency-mt-unsafe): no thread runs yet
    return getopt_long(static_cast<int>(words.size()), words.data(), letters_.c_str(),
                       longs_.data(), nullptr);
  }

  /// The option that `code` stands for in `word`. Abbreviations are not accepted, since an option
  /// added in a later version could make one ambiguous.
  [[nodiscard]] const Option& find(int code, std::string_view word) const {
    const std::string_view name = word.substr(0, word.find('='));
    if (code >= kFirstLong && name == names_[code - kFirstLong])
      return *options_[code - kFirstLong];
    for (const Option* one : options_) {
      if (!one->alias.empty() && one->alias[1] == code) return *one;
    }
    const std::string question =
        did_you_mean(name, std::vector<std::string_view>(names_.begin(), names_.end()));
    throw UsageError(
        fmt::format("unknown option '{}';{} {}f it is a pattern, name or path, put '--' before it",
                    word, question, question.empty() ? 'i' : 'I'));
  }

 private:
  void add(const Option& one) {
    for (const std::string_view name : {one.name, one.synonym}) {
      if (name.empty()) continue;
      options_.push_back(&one);
      names_.emplace_back(name);
    }
    if (!one.alias.empty())
      letters_.append(one.alias.substr(1)).append(one.value.empty() ? "" : ":");
  }

  std::vector<const Option*> options_;
  std::vector<std::string> names_;
  std::vector<option> longs_;
  std::string letters_ = "-:";  // has getopt return operands in order, and print nothing
};

class CommandLineParser {
 public:
  CommandLineParser(const Command& command, std::span<const std::string> words)
      : command_(command), table_(command), words_{std::string(command.name)} {
    words_.insert(words_.end(), words.begin(), words.end());
  }

  [[nodiscard]] Arguments parse() && {
    std::vector<char*> pointers(words_.size());
    std::ranges::transform(words_, pointers.begin(), [](std::string& word) { return word.data(); });
    for (int at = optind, code = 0; (code = table_.next(pointers)) != -1; at = optind) {
      const bool is_digit = code >= '0' && code <= '9' && !command_.number_option.empty();
      if (is_digit) {
        add_digit(static_cast<char>(code), at);
      } else if (code == OptionTable::kOperand) {
        operands_.push_back(words_[at]);
      } else {
        add_option(code, words_[at]);
      }
      word_of_digits_ = is_digit ? at : 0;
    }
    operands_.insert(operands_.end(), words_.begin() + optind, words_.end());
    return {std::move(given_), std::move(operands_)};
  }

 private:
  void add_digit(char digit, int word) {
    if (word != word_of_digits_) set(command_.number_option, "");
    given_.back().second += digit;
  }

  void add_option(int code, std::string_view word) {
    const Option& one = table_.find(code == '?' || code == ':' ? optopt : code, word);
    if (code == '?') throw UsageError(fmt::format("{} takes no value", one.name));
    if (code == ':') throw UsageError(fmt::format("{} needs its {}", one.name, one.value));
    if (one.value.empty() || one.repeatable) {
      given_.emplace_back(one.name, one.value.empty() ? "" : optarg);
    } else {
      set(one.name, optarg != nullptr ? optarg : optional_value(one));
    }
  }

  /// Takes the next word if it is one of the option's.
  [[nodiscard]] std::string optional_value(const Option& one) const {
    const bool follows =
        optind < std::ssize(words_) && std::ranges::count(one.optional_words, words_[optind]) > 0;
    return follows ? words_[optind++] : std::string(one.optional_words.front());
  }

  void set(std::string_view name, std::string value) {
    const size_t earlier =
        std::erase_if(given_, [&](const auto& one) { return one.first == name; });
    if (earlier > 0 && !command_.last_value_wins) {
      throw UsageError(fmt::format("{} is given more than once", name));
    }
    given_.emplace_back(name, std::move(value));
  }

  const Command& command_;
  OptionTable table_;
  std::vector<std::string> words_;
  Arguments::Given given_;
  std::vector<std::string> operands_;
  int word_of_digits_ = 0;  // where the last option was, if that was a digit
};

}  // namespace

Arguments parse_command_line(const Command& command, std::span<const std::string> words) {
  return CommandLineParser(command, words).parse();
}

}  // namespace runfold::cli
