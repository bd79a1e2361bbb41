#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "alphabet/tidier.hpp"
#include "index/distinct_names.hpp"
#include "index/shard.hpp"
#include "index/shard_files.hpp"
#include "index/stored_history.hpp"
#include "runfold/groups.hpp"

namespace runfold::index {

/// An open index: one shard or several, whose documents are numbered through all.
class ShardSet : public std::enable_shared_from_this<ShardSet> {
 public:
  ShardSet(const std::string& path, store::Access access);

  /// The set of these files, whose alphabet is that of most of their text. Throws InputError if
  /// they do not go together.
  ShardSet(std::string path, std::span<const ShardFile> files);

  ShardSet(const ShardSet&) = delete;
  ShardSet& operator=(const ShardSet&) = delete;
  ~ShardSet() = default;

  [[nodiscard]] const std::string& path() const noexcept { return path_; }
  [[nodiscard]] Content content() const noexcept { return shard(0).content(); }
  [[nodiscard]] Alphabet alphabet() const noexcept { return alphabet_; }

  [[nodiscard]] const alphabet::Tidier& tidier() const noexcept { return tidier_; }

  [[nodiscard]] bool has_circles() const noexcept { return has_circles_; }

  /// Of the whole. The metadata has no `symbols`.
  [[nodiscard]] const engine::TextMetadata& metadata() const noexcept { return metadata_; }
  [[nodiscard]] const engine::Bounds& bounds() const {
    return shards_.size() == 1 ? shard(0).bounds() : *bounds_;
  }

  [[nodiscard]] size_t shard_count() const noexcept { return shards_.size(); }
  [[nodiscard]] const Shard& shard(size_t i) const noexcept { return *shards_[i]; }
  [[nodiscard]] uint64_t first_document(size_t shard) const noexcept { return firsts_[shard]; }

  /// A document as its shard knows it.
  struct Home {
    const Shard* shard;
    uint64_t document;

    [[nodiscard]] uint64_t start() const { return shard->bounds().starts[document]; }
  };

  /// Throws ArgumentError if there is no such document.
  [[nodiscard]] Home home(uint64_t document) const;

  /// Names are made distinct over all shards, as one build would have done.
  [[nodiscard]] std::string_view name(uint64_t document) const;
  [[nodiscard]] std::optional<uint64_t> find(std::string_view name) const;

  [[nodiscard]] const Groups& groups() const { return *groups_; }

  [[nodiscard]] bool has_history() const noexcept { return !history_files_.empty(); }

  /// The commits of all shards together. Requires has_history().
  [[nodiscard]] const StoredHistory& history() const { return **history_; }

  /// Of the header of the file that was opened.
  [[nodiscard]] uint64_t checksum() const noexcept { return checksum_; }
  [[nodiscard]] bool uses_file(const std::filesystem::path& path) const;

  /// As in Shard, for all of them.
  void require_more_than_counts(std::string_view lacking) const;

  [[nodiscard]] Stats stats() const;
  void verify() const;

 private:
  explicit ShardSet(std::string path);

  void add_file(const std::shared_ptr<const store::Reader>& reader, unsigned depth);
  void add_members(const std::shared_ptr<const store::Reader>& reader, unsigned depth);
  void sum_up();
  void set_alphabet(Alphabet alphabet);
  [[nodiscard]] engine::Bounds joined_bounds() const;
  [[nodiscard]] DistinctNames joined_names() const;

  std::string path_;
  std::vector<std::shared_ptr<const store::Reader>> sets_;
  std::vector<std::unique_ptr<Shard>> shards_;
  std::vector<uint64_t> firsts_;
  uint64_t checksum_ = 0;
  uint64_t bytes_ = 0;  // in all files
  bool has_circles_ = false;
  Alphabet alphabet_ = Alphabet::kBytes;
  alphabet::Tidier tidier_;
  engine::TextMetadata metadata_;
  store::Lazy<engine::Bounds> bounds_;
  store::Lazy<DistinctNames> names_;
  store::Lazy<Groups> groups_;
  std::vector<HistoryFile> history_files_;
  store::Lazy<std::shared_ptr<const StoredHistory>> history_;
};

}  // namespace runfold::index
