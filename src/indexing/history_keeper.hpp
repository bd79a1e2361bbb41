#pragma once

#include <memory>

#include "history/graph.hpp"
#include "indexing/output_file.hpp"

namespace runfold::indexing {

/// The commits of an index that is being built. They belong to the file as a whole, however its
/// documents are divided into batches and shards.
class HistoryKeeper {
 public:
  /// As the first call: begins with the index that is being added to.
  void start_with(const index::ShardSet& existing);

  /// Adds the commits of an index, if it has any, whose documents start at `first_document`.
  void add(const index::ShardSet& source, uint64_t first_document);

  [[nodiscard]] history::Recording& recording(uint64_t next_document);
  [[nodiscard]] bool was_read() const noexcept { return was_read_; }

  /// Writes the part `history`, if there are commits, and frees them.
  void write(store::Writer& out);

  /// For an index that has got no new documents: replaces its commits, if they have changed.
  void write_alone(OutputFile& output);

 private:
  history::Recording recording_;
  bool was_read_ = false;
};

}  // namespace runfold::indexing
