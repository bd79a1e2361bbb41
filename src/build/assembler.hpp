#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "build/draft.hpp"
#include "build/shard_folder.hpp"
#include "index/contents.hpp"

namespace runfold::build {

/// The whole way from documents to an index file. Builder is its public face.
///
/// Documents go into one draft as long as the plan says that it fits. Then it becomes a shard, and
/// in the end all shards are copied into a set. How many runs a draft has shows only late; if they
/// are too many, its documents go round again, and later drafts are kept smaller.
class Assembler final : public DocumentSink {
 public:
  Assembler(const std::string& path, BuildOptions options, const Tuning& tuning = {});

  void set_content(Content content) override;
  void begin_document(std::string_view name, std::string_view description) override;
  void append(std::string_view bytes) override;
  void add(const Index& index, const index::Contents& contents);
  void finish();
  void discard_scratch() const noexcept { out_.discard(); }

 private:
  /// Takes documents that have passed the checks, new or given back.
  class Intake final : public DocumentSink {
   public:
    explicit Intake(Assembler& assembler) noexcept : assembler_(assembler) {}
    void set_content(Content /*content*/) override {}
    void begin_document(std::string_view name, std::string_view description) override {
      assembler_.place_document(name, description);
    }
    void append(std::string_view bytes) override { assembler_.place_bytes(bytes); }

   private:
    Assembler& assembler_;
  };

  void open_existing();
  void guard_source(const index::Contents& source);
  void write_members();
  void require_unfinished() const;
  void require_unchanged() const;
  void place_document(std::string_view name, std::string_view description);
  void place_bytes(std::string_view bytes);

  /// Makes a shard of the draft, or else leaves a smaller draft with its last documents.
  void close_draft(bool is_last);
  void take_back(std::unique_ptr<Draft> draft, bool split_off_last);
  [[nodiscard]] uint64_t draft_peak() const noexcept { return plan_.peak(draft_->extent(), 0); }
  [[nodiscard]] uint64_t room() const noexcept;
  [[noreturn]] void refuse_document(uint64_t peak) const;

  std::string path_;
  BuildOptions options_;
  Tuning tuning_;
  store::Descriptor lock_;                     // on the index that is being added to or compacted
  std::optional<uint64_t> replaced_checksum_;  // of that index
  std::optional<Alphabet> old_alphabet_;       // of one that is being added to
  bool alphabet_is_inherited_ = false;
  std::vector<index::Member> members_;
  MemoryPlan plan_;
  store::Writer out_;
  std::optional<ShardFolder> folder_;
  std::unique_ptr<Draft> draft_;

  uint64_t draft_limit_;  // on the peak without runs
  uint64_t held_ = 0;     // by drafts that are being taken back
  uint64_t peak_before_document_ = 0;
  std::string name_;  // of the current document
  uint64_t document_length_ = 0;
  std::optional<double> peak_a_byte_;  // of a document that has proved too large

  uint64_t documents_ = 0;
  uint64_t length_ = 0;
  bool written_ = false;
  bool finished_ = false;
};

}  // namespace runfold::build
