#pragma once

#include <optional>
#include <variant>
#include <vector>

#include "indexing/shard_writer.hpp"
#include "indexing/stored_shard.hpp"
#include "indexing/work_folder.hpp"
#include "merge/bridge.hpp"

namespace runfold::indexing {

/// A shard needs more memory than there is.
struct Overflow {
  uint64_t peak;  ///< An estimate.
};

/// Names the file of the batch from `start` to the end of the text so far.
[[nodiscard]] uint64_t batch_fingerprint(uint64_t text_fingerprint, uint64_t start);

/// The BWTs of the parts of one shard's text, which wait on disk, and their merging.
///
/// They are merged from right to left, so each letter is walked once and only two are in memory.
class PartList {
 public:
  /// Borrows both.
  PartList(const BuildSetup& setup, WorkFolder& folder) : setup_(setup), folder_(folder) {}

  [[nodiscard]] bool empty() const noexcept { return waiting_.empty(); }

  /// Parts come in the order of the text. `phrases` are the distinct ones of a batch.
  void add(StoredShard stored, uint64_t start);
  void add(uint64_t fingerprint, const merge::Part& part, uint64_t phrases);

  /// Adds the part if an earlier build has left it, and says whether it has.
  [[nodiscard]] bool resume(uint64_t fingerprint, uint64_t start, uint64_t phrases);

  /// The part for the whole text, from these and maybe a `last` one. `fingerprint` is that of the
  /// text, `sizes` are the shard's, and `room` is what it may take.
  [[nodiscard]] std::variant<merge::Part, Overflow> merge_all(std::optional<merge::Part> last,
                                                              const merge::Text& text,
                                                              uint64_t fingerprint,
                                                              const ShardSizes& sizes,
                                                              uint64_t room);

  /// Runs `work`, and blames a stored part for a store::require that fails in it.
  void blaming_stored(const std::function<void()>& work) const;

 private:
  struct Waiting {
    uint64_t start;
    uint64_t fingerprint;  // of its file in the folder, unless it is stored
    StoredShard stored;
    uint64_t phrases;
  };

  /// Of the whole, when `next` is the last of the `left` parts that are not merged yet.
  [[nodiscard]] double expected_runs(size_t left, const merge::Part& next, uint64_t merged_runs,
                                     const ShardSizes& sizes) const;

  [[nodiscard]] merge::Part load(size_t i, uint64_t later_runs, const ShardSizes& sizes,
                                 uint64_t room);

  const BuildSetup& setup_;
  WorkFolder& folder_;
  std::vector<Waiting> waiting_;
};

}  // namespace runfold::indexing
