#pragma once

#include <cstdint>

/// Sizes beyond which input is refused, before memory or time is spent on it.
namespace runfold::limits {

/// Bytes in the name of a document or pattern, and in the rest of its header.
inline constexpr uint64_t kNameLength = uint64_t{1} << 20;

/// Bytes in one pattern.
inline constexpr uint64_t kPatternLength = uint64_t{1} << 30;

/// Bytes in one row of a table, and its columns.
inline constexpr uint64_t kRowLength = uint64_t{1} << 24;
inline constexpr uint64_t kColumns = uint64_t{1} << 14;

/// Documents in one index.
inline constexpr uint64_t kDocuments = (uint64_t{1} << 32) - 2;

/// Bytes in all documents of one index, counting one more for each document.
inline constexpr uint64_t kTotalLength = uint64_t{1} << 46;

/// Segments in one GFA file.
inline constexpr uint64_t kGraphSegments = (uint64_t{1} << 31) - 1;

/// Steps of a GFA file's paths that are held in memory at once.
inline constexpr uint64_t kGraphSteps = uint64_t{1} << 32;

/// Shards of one index.
inline constexpr uint64_t kShards = 4096;

/// Archives and layers of compression inside one another; also manifests.
inline constexpr unsigned kNesting = 16;

}  // namespace runfold::limits
