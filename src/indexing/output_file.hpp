#pragma once

#include <optional>
#include <string>

#include "index/shard_set.hpp"
#include "store/writer.hpp"

namespace runfold::indexing {

/// The file that a build writes. If it replaces an index that the build also reads, it sees to it
/// that nobody else adds to that index meanwhile, as those documents would be lost.
class OutputFile {
 public:
  /// Throws IoError if the file cannot be created, or something at `path` is no index.
  explicit OutputFile(const std::string& path) : path_(path), writer_(path) {}

  [[nodiscard]] const std::string& path() const noexcept { return path_; }
  [[nodiscard]] store::Writer& writer() noexcept { return writer_; }

  /// Waits for others that add to the index at the path, and then keeps them waiting until
  /// `commit`.
  void lock();

  /// Call for each index that the build reads. Throws ArgumentError if the output is one of its
  /// shards.
  void guard_source(const index::ShardSet& source);

  /// Puts the file in place. Throws IoError if a source that it replaces has changed.
  void commit();

  /// Instead of `commit`: lets others add to the index, which stays as it is.
  void leave_unchanged() noexcept {
    discard();
    lock_ = store::Descriptor();
  }

  void discard() const noexcept { writer_.discard(); }

 private:
  void require_unchanged() const;

  std::string path_;
  store::Descriptor lock_;
  std::optional<uint64_t> replaced_checksum_;
  store::Writer writer_;
};

}  // namespace runfold::indexing
