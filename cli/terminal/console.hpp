#pragma once

#include <string_view>

#include "runfold/output.hpp"

namespace runfold::cli {

/// If stdin, stdout or stderr is closed, opens /dev/null in its place, so that no later file gets
/// that descriptor. It is opened in the wrong direction, so using the stream still fails.
void reserve_standard_streams() noexcept;

/// Raises the soft limit on open files to the hard one, as an index may keep a file open for each
/// of its shards.
void allow_many_files() noexcept;

/// Throws IoError with the path, the action that failed, the system's cause and any remedy.
[[noreturn]] void throw_io_error(std::string_view path, std::string_view action, int error);

[[nodiscard]] bool stdout_is_terminal() noexcept;

/// Writes to stdout, unbuffered. A closed pipe ends the process quietly; other faults throw.
void print_raw(std::string_view bytes);

/// The same, but a terminal gets control characters escaped, so that a name cannot command it.
void print(std::string_view bytes);

/// Writes to stderr. A failure is ignored, as there is nowhere else to report it.
void write_stderr(std::string_view bytes) noexcept;

/// Writes `runfold: MESSAGE` as a line to stderr, with control characters escaped. It works even
/// if memory has run out.
void print_message(std::string_view message) noexcept;

}  // namespace runfold::cli
