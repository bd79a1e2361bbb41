#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "indexing/sharder.hpp"

namespace runfold::indexing {

/// Checks what a Builder is given, and sends it on its way to the index file. Documents go to the
/// Sharder. A stored index that stays the only input is converted from its runs where it can be.
class Assembler final : public DocumentSink {
 public:
  Assembler(const std::string& path, BuildOptions options, const Tuning& tuning = {});

  void set_content(Content content) override;
  void begin_document(std::string_view name, std::string_view description) override;
  void append(std::string_view bytes) override;
  void add(const Index& index, const index::ShardSet& shard_set);
  void finish();
  void discard_scratch() const noexcept { output_.discard(); }

 private:
  /// Gives the files of the index that is being added to.
  [[nodiscard]] std::vector<index::ShardFile> open_existing();
  void require_unfinished() const;
  void require_suitable_alphabet() const;
  void replay_documents(const Index& index);
  /// For when the index that might have been converted does not stay alone.
  void replay_sole_index();
  void write_set(std::span<const index::ShardFile> files);

  struct StoredIndex {
    Index index;
    const index::ShardSet* shard_set;
  };

  BuildSetup setup_;
  OutputFile output_;
  std::optional<Alphabet> existing_alphabet_;  // of an index that is being added to
  bool alphabet_is_inherited_ = false;
  std::optional<StoredIndex> sole_index_;
  uint64_t documents_ = 0;
  uint64_t length_ = 0;
  bool finished_ = false;
  Sharder sharder_;  // last, as open_existing sets some of the above for it
};

}  // namespace runfold::indexing
