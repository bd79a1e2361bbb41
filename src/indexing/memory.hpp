#pragma once

#include <cstdint>

#include "construct/bwt.hpp"
#include "construct/parser.hpp"
#include "runfold/builder.hpp"

/// A model of the memory that a build takes, from the sizes of its arrays. It knows nothing of
/// threads or timing, so that where batches and shards end does not depend on those.
namespace runfold::indexing {

/// What is known of a shard beside its BWT.
struct ShardSizes {
  construct::Parser::Sizes parse;  ///< Added up over its batches.
  uint64_t length = 0;
  uint64_t catalog_bytes = 0;  ///< For names, descriptions and letter case,
  uint64_t catalog_peak = 0;   ///< and for those while they are written.
  uint64_t text_bytes = 0;
  uint64_t distinct_phrases = 0;  ///< In all batches together, if there are several.

  [[nodiscard]] uint64_t resident_bytes() const noexcept { return catalog_bytes + text_bytes; }
};

/// What the model needs of a BWT.
struct BwtSizes {
  BwtSizes(const construct::Bwt& bwt);  // NOLINT(google-explicit-constructor)

  /// For one that is not at hand.
  BwtSizes(uint64_t length, uint64_t runs, bool has_four_letters) noexcept;

  uint64_t runs;
  uint64_t letters;  ///< About how many are common.
  uint64_t coded_bytes;
  uint64_t line_bytes;
  bool has_four_letters;
};

class MemoryPlan {
 public:
  /// Without a cap in the options, the cap is most of what the process may use now.
  explicit MemoryPlan(const BuildOptions& options);

  [[nodiscard]] uint64_t cap() const noexcept { return cap_; }

  /// What the arrays may take, beside the program, its buffers and its threads; and the reverse.
  [[nodiscard]] uint64_t room() const noexcept;
  [[nodiscard]] static uint64_t cap_for(uint64_t room) noexcept;

  /// Small caps take small buffers and few threads.
  [[nodiscard]] uint64_t input_buffer_bytes() const noexcept;
  [[nodiscard]] unsigned most_threads() const noexcept;
  [[nodiscard]] uint64_t segments_a_thread() const noexcept { return cap_ >> 29 == 0 ? 2 : 16; }

  /// The peaks for putting a batch on the text store, and for finding its BWT too.
  [[nodiscard]] static uint64_t text_peak(const construct::Parser::Sizes& parse) noexcept;
  [[nodiscard]] static uint64_t batch_peak(const construct::Parser::Sizes& parse) noexcept;

  /// The peak from a finished BWT to the file, with the samples on disk; and what they add if not.
  [[nodiscard]] static uint64_t writing_peak(const BuildOptions& options, const ShardSizes& sizes,
                                             const BwtSizes& bwt);
  [[nodiscard]] static uint64_t sample_bytes(uint64_t length, uint64_t runs) noexcept;

  /// The most runs for which a shard of one batch can take its samples straight from the parse.
  [[nodiscard]] static uint64_t most_sampled_runs(const BuildOptions& options,
                                                  const ShardSizes& sizes, uint64_t room);

 private:
  uint64_t cap_;
};

}  // namespace runfold::indexing
