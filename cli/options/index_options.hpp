#pragma once

#include <string>

#include "command.hpp"
#include "runfold/index.hpp"

namespace runfold::cli {

/// The options of every command that reads an index.
[[nodiscard]] OptionGroup index_options();

/// The option --by, whose help says what it does for a group, and whether it was `--by group`.
[[nodiscard]] Option by_option(std::string_view help);
[[nodiscard]] bool is_by_group(const Arguments& arguments);

/// The path that the first operand, INDEX, stands for.
[[nodiscard]] std::string index_path(const Arguments& arguments);

/// Opens that index as the options say. With `few_queries` it is always mapped, which is then
/// faster than reading it.
[[nodiscard]] Index open_index(const Arguments& arguments, bool few_queries = false);

}  // namespace runfold::cli
