#pragma once

#include <span>
#include <string>

#include "command.hpp"

namespace runfold::cli {

/// Sorts the words after a command's name into options and operands, and keeps their bytes as
/// they are. Throws UsageError. `command` must outlive the result. Call it once, as getopt_long
/// keeps its state in globals.
[[nodiscard]] Arguments parse_command_line(const Command& command,
                                           std::span<const std::string> words);

}  // namespace runfold::cli
