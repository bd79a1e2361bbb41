#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "alphabet/alphabet.hpp"
#include "indexing/history_keeper.hpp"
#include "indexing/sharder.hpp"
#include "input/mixture_check.hpp"

namespace runfold::indexing {

/// Checks what a Builder is given, passes it on to the Sharder, and puts the index file in place.
class Assembler final : public DocumentSink {
 public:
  Assembler(const std::string& path, BuildOptions options, const Tuning& tuning = {});

  void set_content(Content content) override;
  void begin_document(std::string_view name, std::string_view description) override;
  void append(std::string_view bytes) override;
  void set_group(const GroupLabel& label) override;
  [[nodiscard]] history::Recording* history() override;
  void add(const Index& index, const index::ShardSet& shard_set);
  void finish();
  void discard_scratch() const noexcept { output_.discard(); }

 private:
  void open_existing();

  /// Whether the new documents can be merged into the index that is being added to.
  [[nodiscard]] bool can_merge_into(const index::ShardSet& existing);
  void require_unfinished() const;
  void require_suitable_alphabet() const;
  void require_room_for_circles() const;
  void require_same_strands(const index::ShardSet& source);
  void warn_of_mixture();
  void warn_of_other_letters() const;
  void write_set(std::span<const index::ShardFile> files);

  BuildSetup setup_;
  OutputFile output_;
  Sharder sharder_;
  HistoryKeeper history_;
  input::MixtureCheck mixture_;
  std::optional<std::pair<std::string, Alphabet>>
      first_source_;  // the path of the first index added
  bool alphabet_is_inherited_ = false;
  uint64_t documents_ = 0;
  uint64_t length_ = 0;
  bool has_open_document_ = false;
  bool is_circular_ = false;  // the next document
  bool finished_ = false;

  // Of an index that is being added to.
  std::optional<Alphabet> existing_alphabet_;
  uint64_t existing_documents_ = 0;
  alphabet::ByteCounts first_new_letters_{};
  uint64_t first_new_count_ = 0;
};

}  // namespace runfold::indexing
