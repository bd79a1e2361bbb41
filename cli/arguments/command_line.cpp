#include "arguments/command_line.hpp"

#include <fmt/core.h>
#include <getopt.h>

#include <algorithm>

namespace runfold::cli {
namespace {

/// A command's options as getopt_long takes them.
class OptionTable {
 public:
  static constexpr int kOperand = 1;
  static constexpr int kFirstLong = 256;

  explicit OptionTable(const Command& command) {
    for (const OptionGroup& group : command.options) {
      for (const Option& one : group.options) {
        options_.push_back(&one);
        names_.emplace_back(one.name.substr(2));
        if (!one.alias.empty())
          letters_.append(one.alias.substr(1)).append(one.value.empty() ? "" : ":");
      }
    }
    for (size_t i = 0; i < options_.size(); ++i) {
      longs_.push_back({names_[i].c_str(),
                        options_[i]->value.empty() ? no_argument : required_argument, nullptr,
                        kFirstLong + static_cast<int>(i)});
    }
    longs_.push_back({});
  }

  [[nodiscard]] int next(std::span<char*> words) const {
    // NOLINTNEXTLINE(concurrency-mt-unsafe): no thread runs yet
    return getopt_long(static_cast<int>(words.size()), words.data(), letters_.c_str(),
                       longs_.data(), nullptr);
  }

  /// The option that `code` stands for in `word`, if any. Abbreviations are not accepted, since
  /// an option added in a later version could make one ambiguous.
  [[nodiscard]] const Option* find(int code, std::string_view word) const {
    if (code >= kFirstLong) {
      const Option* one = options_[code - kFirstLong];
      return word.substr(0, word.find('=')) == one->name ? one : nullptr;
    }
    const auto found = std::ranges::find_if(
        options_, [&](const Option* one) { return !one->alias.empty() && one->alias[1] == code; });
    return found == options_.end() ? nullptr : *found;
  }

 private:
  std::vector<const Option*> options_;
  std::vector<std::string> names_;
  std::vector<option> longs_;
  std::string letters_ = "-:";  // has getopt return operands in order, and print nothing
};

}  // namespace

Arguments parse_command_line(const Command& command, std::span<const std::string> words) {
  const OptionTable table(command);
  std::vector<std::string> copies = {std::string(command.name)};
  copies.insert(copies.end(), words.begin(), words.end());
  std::vector<char*> pointers(copies.size());
  std::ranges::transform(copies, pointers.begin(), [](std::string& word) { return word.data(); });

  Arguments::Given given;
  std::vector<std::string> operands;
  for (int at = optind, code = 0; (code = table.next(pointers)) != -1; at = optind) {
    const std::string& word = copies[at];
    if (code == OptionTable::kOperand) {
      operands.push_back(word);
      continue;
    }
    const Option* one = table.find(code == '?' || code == ':' ? optopt : code, word);
    if (one == nullptr) {
      throw UsageError(fmt::format(
          "unknown option '{}'; if it is a pattern, name or path, put '--' before it", word));
    }
    if (code == '?') throw UsageError(fmt::format("{} takes no value", one->name));
    if (code == ':') throw UsageError(fmt::format("{} needs its {}", one->name, one->value));
    if (!one->value.empty() && !one->repeatable &&
        std::ranges::count(given, one->name, &Arguments::Given::value_type::first) > 0) {
      throw UsageError(fmt::format("{} is given more than once", one->name));
    }
    given.emplace_back(one->name, one->value.empty() ? "" : optarg);
  }
  operands.insert(operands.end(), copies.begin() + optind, copies.end());
  return {std::move(given), std::move(operands)};
}

}  // namespace runfold::cli
