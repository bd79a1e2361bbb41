#pragma once

#include <span>
#include <string>

#include "command.hpp"

namespace runfold::cli {

/// The text of `runfold --help`.
[[nodiscard]] std::string program_help(std::span<const Command> commands);

/// The text of `runfold COMMAND --help`.
[[nodiscard]] std::string command_help(const Command& command);

/// The first lines of that text.
[[nodiscard]] std::string usage_lines(const Command& command);

}  // namespace runfold::cli
