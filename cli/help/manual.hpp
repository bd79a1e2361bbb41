#pragma once

#include <span>
#include <string>
#include <string_view>

#include "command.hpp"

namespace runfold::cli {

/// The man page, or the completions for bash, zsh or fish. Throws UsageError for another `form`.
[[nodiscard]] std::string manual_as(std::string_view form, std::span<const Command> commands);

}  // namespace runfold::cli
