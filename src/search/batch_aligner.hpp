#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "alphabet/strands.hpp"
#include "runfold/align.hpp"
#include "search/seeds.hpp"
#include "search/streaming_search.hpp"
#include "search/verifier.hpp"

namespace runfold::search {

enum class Goal : uint8_t {
  kBest,  ///< The alignments with the fewest errors, up to `max_hits`.
  kAny,   ///< At least one alignment, if there is any.
};

/// Aligns patterns by locating the seeds of many of them together and verifying their hits.
///
/// Where seeds are so short that finding the whole matches in the index is less work, those take
/// their place. If few alignments are wanted of a pattern with many candidates, it goes to a
/// StreamingSearch instead.
class BatchAligner {
 public:
  /// Called for each pattern in turn. `cut` says that `max_hits` left alignments out.
  using Sink = std::function<void(size_t pattern, std::span<const Alignment> found, bool cut)>;

  /// Borrows the index.
  BatchAligner(const Index& index, const AlignOptions& options, Goal goal, Sink sink);
  BatchAligner(const BatchAligner&) = delete;
  BatchAligner& operator=(const BatchAligner&) = delete;
  ~BatchAligner() = default;

  /// The patterns are tidied, and there is no reason to refuse any of them.
  void run(Index::Patterns patterns);

 private:
  /// What is known of one query of the batch.
  struct Progress {
    size_t pattern;
    size_t sure_votes = 0;
    size_t seeds_end = 0;
    bool streamed = false;
  };

  void add_query(size_t pattern, StrandQuery query);

  /// Returns false if the query has to be streamed.
  [[nodiscard]] bool add_seeds(const SeedPlan& plan);
  void add_strings(std::vector<std::string> strings, uint64_t offset);
  void drop_seeds_from(size_t first);
  void gather(size_t seed, std::span<const Hit> hits);
  void finish_query();
  void flush();

  const Index& index_;
  AlignOptions options_;
  Goal goal_;
  Sink sink_;
  uint64_t wanted_;      // one more than `max_hits`, which shows that a pattern was cut
  uint64_t seed_limit_;  // A seed with this many hits may have more.
  alphabet::StrandedPatterns stranded_;
  Letters letters_;
  Verifier verifier_;

  std::vector<StrandQuery> queries_;
  std::vector<Progress> progress_;
  std::vector<std::string> seeds_;
  std::vector<uint64_t> offsets_;    // of each seed in its query
  std::vector<uint64_t> seed_hits_;  // so far
  size_t finished_ = 0;
  bool streamed_ = false;  // the current pattern, on any strand
  std::vector<Candidate> candidates_;
  std::vector<Alignment> found_;
};

}  // namespace runfold::search
