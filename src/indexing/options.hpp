#pragma once

#include <string>
#include <vector>

#include "construct/parser.hpp"
#include "engine/kind.hpp"
#include "runfold/builder.hpp"
#include "runfold/limits.hpp"

namespace runfold::indexing {

/// What tests vary to reach, on small texts, the paths that only large ones take.
struct Tuning {
  construct::ParserOptions parser;
  bool wide = false;
  uint64_t batch_length = UINT64_MAX;  ///< A batch ends here, even if the memory would hold more.
  uint64_t batch_per_overlap = 32;
  uint64_t longest_bridge = 1 << 24;
  uint64_t shortest_merged_shard = 1 << 20;  ///< A shorter one is quicker to parse again.
  bool saves_memory = false;  ///< Walk in lines and keep samples on disk, whatever the memory.
  uint64_t most_documents = limits::kDocuments;
  uint64_t most_bytes = limits::kTotalLength;
  uint64_t documents_a_shard =
      UINT32_MAX;  ///< In the first; later ones get more, to keep them few.
};

/// Checks the options, and fills in what was left open. Throws ArgumentError.
[[nodiscard]] BuildOptions completed(BuildOptions options);

/// All of the options that the bytes of a shard depend on.
[[nodiscard]] std::string fingerprint(const BuildOptions& options);

/// What to try, fastest first, for completed options with a `max_size`.
[[nodiscard]] std::vector<engine::Candidate> candidates(const BuildOptions& options);

/// Throws InputError if there are more than `limit` of `what`.
void require_within(uint64_t amount, uint64_t limit, const char* what);

}  // namespace runfold::indexing
