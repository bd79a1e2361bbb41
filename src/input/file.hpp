#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

#include "input/stream.hpp"

namespace runfold::input {

inline constexpr std::string_view kStdinPath = "-";

/// Opens a file, a pipe or stdin, and tells `on_read` the size of each read. Throws IoError.
[[nodiscard]] Stream open_file(const std::string& path, std::function<void(uint64_t)> on_read = {});

/// The path as messages give it, which differs only for stdin.
[[nodiscard]] std::string_view display_path(std::string_view path) noexcept;

/// Throws the IoError that goes with an `errno` value.
[[noreturn]] void throw_unreadable(std::string_view path, int error);

}  // namespace runfold::input
