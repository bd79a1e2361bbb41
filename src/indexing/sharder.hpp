#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "index/shard_files.hpp"
#include "indexing/draft.hpp"
#include "indexing/output_file.hpp"
#include "indexing/shard_folder.hpp"

namespace runfold::indexing {

/// Divides documents into shards that can each be built within the memory, and builds those.
///
/// Documents go into one draft as long as the plan says that it fits. How many runs a draft has
/// shows only late; if they are too many, its documents go round again, and later drafts are kept
/// smaller. A draft that holds the whole collection goes straight into the output. All others wait
/// as files in a ShardFolder.
class Sharder final : public DocumentSink {
 public:
  /// Borrows the first two. The `earlier` files are those of an index that is being added to.
  Sharder(const BuildSetup& setup, OutputFile& output, std::vector<index::ShardFile> earlier);

  void set_content(Content /*content*/) override {}
  void begin_document(std::string_view name, std::string_view description) override;
  void append(std::string_view bytes) override;

  [[nodiscard]] bool has_open_document() const noexcept {
    return draft_ || oversized_bytes_a_letter_;
  }

  /// Builds what is left. Gives all shards, or none if the output has got the only one.
  [[nodiscard]] std::span<const index::ShardFile> finish();

  /// Removes the shards that have waited, and those of earlier builds that failed.
  void clear_waiting_shards() const noexcept;

 private:
  /// Makes a shard of the draft, or else leaves a smaller draft with its last documents.
  void close_draft(bool is_last);
  [[nodiscard]] Draft::Outcome write_to_folder(Draft& draft, uint64_t most_runs, bool is_last);
  void take_back(std::unique_ptr<Draft> draft, bool split_off_last);

  [[nodiscard]] uint64_t draft_peak() const noexcept {
    return setup_.plan.peak(draft_->sizes(), 0);
  }
  [[nodiscard]] uint64_t room() const noexcept;
  [[noreturn]] void refuse_document(uint64_t peak) const;

  const BuildSetup& setup_;
  OutputFile& output_;
  std::vector<index::ShardFile> shard_files_;
  std::optional<ShardFolder> shard_folder_;

  std::unique_ptr<Draft> draft_;
  uint64_t draft_limit_;           // on the peak without runs
  uint64_t taken_back_bytes_ = 0;  // that withdrawn drafts still hold
  uint64_t peak_before_document_ = 0;

  std::string document_name_;
  uint64_t document_length_ = 0;
  // Set once the document has proved too large. Its rest is then only counted, so that the error
  // can name the cap that it needs.
  std::optional<double> oversized_bytes_a_letter_;
};

}  // namespace runfold::indexing
