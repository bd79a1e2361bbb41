#pragma once

#include <cstdint>
#include <filesystem>

namespace runfold::indexing {

/// The bytes that this process could still take: the least of what the system has available, what
/// each of its control groups has left, and half of what `ulimit -v` and `ulimit -d` leave. Tests
/// give another `root` than that of the file system.
[[nodiscard]] uint64_t available_memory(const std::filesystem::path& root = "/");

}  // namespace runfold::indexing
