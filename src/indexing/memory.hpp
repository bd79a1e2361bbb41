#pragma once

#include <cstdint>

#include "construct/parser.hpp"
#include "runfold/builder.hpp"

/// A model of the memory that a build takes, from the sizes of its arrays. It knows nothing of
/// threads or timing, so that where shards end does not depend on those.
namespace runfold::indexing {

/// What is known of a shard before its runs are.
struct ShardSizes {
  construct::Parser::Sizes parse;
  uint64_t length = 0;
  uint64_t catalog_bytes = 0;  ///< For names, descriptions and letter case.
  uint64_t letters = 256;      ///< About how many are common.

  /// Names are copied up to twice on their way to being distinct and packed.
  [[nodiscard]] static uint64_t catalog_bytes_for(uint64_t documents, uint64_t name_bytes,
                                                  uint64_t description_bytes) noexcept {
    return 96 * documents + 4 * name_bytes + 2 * description_bytes;
  }
};

class MemoryPlan {
 public:
  /// Without a cap in the options, the cap is most of what the process may use now.
  explicit MemoryPlan(const BuildOptions& options);

  [[nodiscard]] uint64_t cap() const noexcept { return cap_; }

  /// What the arrays may take, beside the program, its buffers and its threads; and the reverse.
  [[nodiscard]] uint64_t room() const noexcept;
  [[nodiscard]] static uint64_t cap_for(uint64_t room) noexcept;

  /// Small caps take small batches and few threads.
  [[nodiscard]] uint64_t batch_bytes() const noexcept;
  [[nodiscard]] unsigned most_threads() const noexcept;
  [[nodiscard]] uint64_t segments_a_thread() const noexcept { return cap_ >> 29 == 0 ? 2 : 16; }

  /// The peak for a shard with this many runs.
  [[nodiscard]] uint64_t peak(const ShardSizes& sizes, uint64_t runs) const noexcept;

  /// The most runs whose peak stays within `room`.
  [[nodiscard]] uint64_t most_runs(const ShardSizes& sizes, uint64_t room) const noexcept;

 private:
  BuildOptions options_;
  uint64_t cap_;
};

}  // namespace runfold::indexing
