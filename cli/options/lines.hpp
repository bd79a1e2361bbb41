#pragma once

#include <string>
#include <vector>

#include "command.hpp"
#include "runfold/grep_report.hpp"

/// The options that `grep` and `log` share.
namespace runfold::cli {

/// What the patterns are and how they match, and then `more`.
[[nodiscard]] OptionGroup line_pattern_options(std::vector<Option> more);

/// `at_help` says what --at does.
[[nodiscard]] OptionGroup scope_options(std::string at_help);

[[nodiscard]] OptionGroup layout_options();

/// With `splits`, each line of an argument is a pattern, as in GNU grep.
[[nodiscard]] std::vector<std::string> chosen_line_patterns(const Arguments& arguments,
                                                            bool splits);

[[nodiscard]] GrepOptions chosen_line_options(const Arguments& arguments);
[[nodiscard]] GrepStyle chosen_line_style(const Arguments& arguments);

}  // namespace runfold::cli
