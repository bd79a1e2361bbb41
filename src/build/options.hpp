#pragma once

#include <string>
#include <vector>

#include "construct/parser.hpp"
#include "runfold/builder.hpp"
#include "runfold/limits.hpp"

namespace runfold::build {

/// What tests vary to reach, on small texts, the paths that only large ones take.
struct Tuning {
  construct::ParserOptions parser;
  bool wide = false;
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
[[nodiscard]] std::vector<BuildOptions> candidates(const BuildOptions& options);

/// A floor on the bytes that a run takes in the file.
[[nodiscard]] uint64_t least_bytes_a_run(const BuildOptions& options) noexcept;

}  // namespace runfold::build
