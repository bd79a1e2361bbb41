#pragma once

#include <cstdint>
#include <optional>

#include "input/stream.hpp"

namespace runfold::input {

enum class ArchiveKind : uint8_t { kTar, kZip };

/// The kind of archive that `in` starts with. A magic number alone is not enough: the whole first
/// header must be sound.
[[nodiscard]] std::optional<ArchiveKind> detect_archive(Stream& in);

}  // namespace runfold::input
