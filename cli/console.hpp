#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace runfold::cli {

/// Occupies stdin, stdout and stderr if they are closed, so that no file takes their place. Using
/// them still fails.
void reserve_standard_streams() noexcept;

/// Raises the soft limit on open files to the hard one, as each shard in a file of its own takes
/// one.
void allow_many_files() noexcept;

/// Writes all of `bytes`. Returns 0, or the errno of the failure.
[[nodiscard]] int write_fully(int descriptor, std::string_view bytes) noexcept;

/// Throws IoError with the path, the action that failed, the system's cause and any remedy.
[[noreturn]] void throw_io_error(std::string_view path, std::string_view action, int error);

/// Writes to stdout, unbuffered. A closed pipe ends the process quietly; other faults throw.
void print(std::string_view bytes);

/// Writes to stderr, where a failure has nobody left to be told.
void write_stderr(std::string_view bytes) noexcept;

/// Writes `runfold: MESSAGE` as a line to stderr. It allocates nothing.
void tell(std::string_view message) noexcept;

/// For messages: "1 pattern", "2 patterns"; "812 B", "1.5 MB".
[[nodiscard]] std::string counted(uint64_t count, std::string_view noun);
[[nodiscard]] std::string readable_size(uint64_t bytes);

}  // namespace runfold::cli
