#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "index/shard_files.hpp"
#include "indexing/draft.hpp"
#include "indexing/output_file.hpp"

namespace runfold::indexing {

/// Builds one shard, or as few as the memory allows.
///
/// All documents go into one draft, which goes straight into the output. Whether its BWT fits is
/// certain only at the end. If it does not, the documents go round again in shorter drafts, whose
/// shards wait as files in the WorkFolder.
class Sharder final : public DocumentSink {
 public:
  /// Borrows both.
  Sharder(const BuildSetup& setup, OutputFile& output);

  /// As the first call: begins with the index that is being added to. Its `files` stay as they
  /// are, unless there are `shards` of it to merge and the result fits the memory.
  void start_with(std::vector<index::ShardFile> files, std::vector<StoredShard> shards);

  void set_content(Content /*content*/) override {}
  void begin_document(std::string_view name, std::string_view description) override;
  void append(std::string_view bytes) override;
  void set_group(const GroupLabel& label) override { group_ = label; }
  void add(std::span<const StoredShard> shards);

  /// Builds what is left. Gives all shards, or none if the output has got the only one.
  [[nodiscard]] std::span<const index::ShardFile> finish();

  /// Removes the files that have waited, and those of earlier builds that failed.
  void clear_waiting_files() noexcept { folder_.clear(); }

  /// Tells the user, once, that one shard would take about `peak`.
  void announce_split(uint64_t peak);

 private:
  [[nodiscard]] Draft& open_draft();
  void forewarn_of_split();

  /// Makes a shard of the draft, or else leaves a shorter draft with its last documents.
  void close_draft(bool is_last);
  [[nodiscard]] std::optional<Overflow> write_to_folder(Draft& draft, bool must);

  [[nodiscard]] uint64_t room() const noexcept;
  [[noreturn]] void refuse_document(uint64_t peak);

  const BuildSetup& setup_;
  OutputFile& output_;
  WorkFolder folder_;
  std::vector<index::ShardFile> shard_files_;
  bool has_forewarned_ = false;
  bool has_announced_split_ = false;

  // Of the index that is being added to, while the draft is to replace it.
  std::vector<index::ShardFile> replaced_files_;
  std::vector<StoredShard> replaced_shards_;  // until the first new document
  uint64_t replaced_documents_ = 0;

  std::unique_ptr<Draft> draft_;
  uint64_t longest_draft_ = UINT64_MAX;   // that will likely fit, as far as drafts have shown
  uint64_t most_documents_ = UINT64_MAX;  // fewer than in a draft that has just overflowed
  uint64_t taken_back_bytes_ = 0;         // that withdrawn drafts still hold

  GroupLabel group_;  // of the next document
  std::string document_name_;
  uint64_t document_length_ = 0;
  // Set once the document has proved too large. Its rest is then only counted, so that the error
  // can name the cap that it needs.
  std::optional<double> oversized_bytes_a_letter_;
};

}  // namespace runfold::indexing
