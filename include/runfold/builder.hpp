#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string_view>

#include "runfold/document.hpp"
#include "runfold/kind.hpp"
#include "runfold/stats.hpp"

namespace runfold {

class Index;

struct BuildOptions {
  Kind kind = Kind::kMove;  ///< The command and Python start from Kind::kAuto instead.
  Content content = Content::kText;

  /// What sequences stand for; by default this is decided from their letters.
  std::optional<Alphabet> alphabet;

  /// Keep a compressed copy of the text. Without it extraction is slow, but still right. The
  /// Lempel-Ziv kinds are such a copy themselves, and never have another.
  bool store_text = true;

  /// Add what Arrays and SuffixTree need. That includes the move tables.
  bool with_tree = false;

  /// For Kind::kMove, the paper's a, at least 2: a step passes fewer than 2a rows, and the tables
  /// grow by at most a / (a - 1).
  uint64_t balance = 8;

  /// For Kind::kMove: letters that a step of search takes, from 1 to 32. Above 1 it adds a table of
  /// up to that many rows a run.
  uint64_t stride = 1;

  /// For Kind::kMove, from 1 to 64. Above 1, `locate` copies hits from a compressed suffix array,
  /// whose phrases hold at least this many on average.
  uint64_t locate_block = 1;

  /// For Kind::kCompact, Kind::kSr and Kind::kSrCsa, the paper's s, at least 1: at most two samples
  /// remain in any s + 1 symbols of the text, and a hit takes at most s steps.
  uint64_t sample = 16;
  Validity validity = Validity::kArea;

  /// For Kind::kRCsa and Kind::kSrCsa, the runs in a block of psi, from 1 to 65,536. Larger blocks
  /// are smaller and slower.
  uint64_t block_size = 32;

  /// For Kind::kLz77 and Kind::kLzEnd.
  Tradeoff tradeoff = Tradeoff::kSmall;

  /// If set, the kind, stride, locate block, sample and trade-off are chosen to search fastest in a
  /// file of at most this many bytes. If no kind fits, `finish` throws InputError with the size
  /// needed.
  std::optional<uint64_t> max_size;

  /// A cap on the peak memory of the process, in bytes; by default, most of what is available to
  /// it. Documents that do not fit together are indexed in batches, which are then merged. Only if
  /// the index itself does not fit does it get several shards, with a message. If that of one
  /// document does not fit a cap that was given, the builder throws InputError with the size
  /// needed.
  std::optional<uint64_t> memory;

  /// Where finished batches wait; by default, beside the index. After a failure they stay, and the
  /// same build takes them up again.
  std::filesystem::path tmp_dir;

  /// Keep the index that is at the path, and merge the documents into it. They become a shard of
  /// their own if the kind or the parts differ from the index's; see `with_settings_of`. Builders
  /// that append to one path wait for one another.
  bool append = false;

  /// 0 for the cores that this process may use. The index does not depend on it.
  unsigned threads = 0;

  /// Told how far `finish` has got; `total` is 0 for a stage that cannot be measured. It is called
  /// from one thread at a time, and may throw to end the build.
  std::function<void(std::string_view stage, uint64_t done, uint64_t total)> on_progress;

  /// Receives warnings, such as that repeated names were made distinct.
  std::function<void(std::string_view message)> on_message;

  /// Keep neither samples nor text, in a kind with a BWT. Counts, MEMs and matching statistics
  /// work; a call that needs more throws ArgumentError.
  bool count_only = false;

  /// With `append`: leave the old shards as they are, and add the documents as another. That is
  /// quicker than merging, but each shard adds to the size and to the time of a search.
  bool as_shard = false;

  /// The new documents are circular sequences, such as plasmids, and matches may cross their ends.
  /// Those of an index that is added, or added to, stay as they are. Not with `count_only`.
  bool circular = false;
  /// Add the BWT of the reversed text, for BidirectionalCursor. Inexact search of short patterns
  /// uses it too.
  bool bidirectional = false;
};

/// `options` with the content, the kind and the settings that `index` has. If Kind::kAuto chose its
/// kind, the kind is Kind::kAuto again. `circular` is set if all its documents are.
[[nodiscard]] BuildOptions with_settings_of(const Index& index, BuildOptions options = {});

/// Writes a manifest: a small file that opens as one index over these, in this order. It holds
/// their paths, relative to itself, and their checksums.
void link_shards(const std::filesystem::path& path, std::span<const std::filesystem::path> shards);

/// Builds an index file from documents that it takes one by one, whole or in pieces.
///
/// Memory follows the distinct content of the collection, not its length. Nothing at the path
/// changes until `finish` succeeds. Use a builder from one thread, and not after it has thrown.
class Builder final : public DocumentSink {
 public:
  /// Throws ArgumentError for a bad option, and IoError if the file cannot be created or something
  /// at `path` is no index.
  explicit Builder(const std::filesystem::path& path, const BuildOptions& options = {});
  Builder(Builder&& other) noexcept;
  Builder& operator=(Builder&& other) noexcept;
  ~Builder() override;

  /// Adds a whole document. Throws InputError beyond the sizes in limits.hpp.
  void add(std::string_view name, std::string_view bytes, std::string_view description = {});

  /// Adds all documents of an index, as they were first given; this is how indexes are merged,
  /// and how one changes its kind. The builder takes the index's content, and its alphabet unless
  /// the indexes disagree. If the index is the one being replaced, others wait with adding to it.
  void add(const Index& index);

  void set_content(Content content) override;
  void begin_document(std::string_view name, std::string_view description) override;
  void append(std::string_view bytes) override;

  /// As in `set_group({GroupBy::kName, "K12"})`. The label holds until the next one, or until an
  /// index is added, whose documents keep their own groups.
  void set_group(const GroupLabel& label) override;

  [[nodiscard]] history::Recording* history() override;

  /// Writes the index and puts it in place. Throws InputError if there is no document. If a git
  /// history that was read for appending had nothing new, the file stays as it is.
  void finish();

  /// Removes the scratch file, for a process that is about to end. Safe in a signal handler.
  void discard_scratch() const noexcept;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace runfold
