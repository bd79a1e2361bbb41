#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "arguments/arguments.hpp"

namespace runfold::cli {

struct Option {
  std::string_view name;   ///< The long form with its dashes, by which Arguments knows it.
  std::string_view alias;  ///< The short form, if any.
  std::string_view value;  ///< What the help calls its value; empty for a flag.
  std::string help;
  bool repeatable = false;
  std::string_view synonym{};  ///< Another long form, which the help does not list.

  /// If there are any, the value may be left out, and is then the first of these. The next word is
  /// taken as the value only if it is one of them.
  std::vector<std::string_view> optional_words{};
};

struct OptionGroup {
  std::string_view title;
  std::vector<Option> options;
};

struct Example {
  std::string_view line;
  std::string_view purpose;
};

/// All that the program knows of a command. Parsing and help both follow from it.
struct Command {
  std::string_view name;
  std::string_view group;  ///< Its heading in `runfold --help`.
  std::string_view summary;
  std::vector<std::string_view> usages;  ///< What may follow `runfold NAME`.
  std::string_view description;
  std::vector<OptionGroup> options;  ///< Besides --threads and --help, which every command has.
  std::vector<Example> examples;

  /// Returns the exit status. Throws UsageError for status 2, and anything else for
  /// `failure_status`.
  int (*run)(const Arguments& arguments);

  int failure_status = 1;

  /// Whether an option that is given again replaces its value, instead of being wrong usage.
  bool last_value_wins = false;

  /// The option, if any, that a number after a dash gives its value to, as in `-2`.
  std::string_view number_option{};
};

/// The commands that CMakeLists.txt lists, in that order.
[[nodiscard]] std::vector<Command> all_commands();

}  // namespace runfold::cli
