#pragma once

#include <optional>
#include <string_view>
#include <variant>

#include "indexing/document_log.hpp"
#include "indexing/growth_curve.hpp"
#include "indexing/part_list.hpp"
#include "store/layout.hpp"

namespace runfold::indexing {

/// One shard while it is built.
///
/// Its text is parsed in batches that each fit the memory, and that end anywhere. Each batch goes
/// on the one text store, and gives a BWT that waits to be merged. Each begins a little before the
/// end of the one before, which mostly spares the merge a bridge. If the shard proves too large for
/// the memory, the draft gives its documents back.
class Draft final : public DocumentSink {
 public:
  /// Borrows the first two. `room` is the memory that it may take.
  Draft(const BuildSetup& setup, WorkFolder& folder, uint64_t room);

  void set_content(Content /*content*/) override {}
  void begin_document(std::string_view name, std::string_view description) override;
  void append(std::string_view bytes) override;

  /// A document must follow.
  void set_group(const GroupLabel& label) override;

  /// Adds a shard that has a BWT, which is merged and not built again. Its text is read only if
  /// this is not the first call, or if the text store is wanted and the shard has none.
  void add(const StoredShard& stored, const std::function<void(uint64_t letters)>& on_progress);

  [[nodiscard]] uint64_t documents() const noexcept { return log_.documents(); }
  [[nodiscard]] uint64_t length() const noexcept { return log_.length() + 1; }

  /// The memory that it holds beside the current batch.
  [[nodiscard]] uint64_t resident_bytes() const noexcept { return log_.bytes() + text_bytes_; }

  /// What writing it will most likely take at least, as far as the finished batches show.
  [[nodiscard]] uint64_t least_peak() const noexcept { return least_peak_; }

  /// The length of its start that would take about this share of its memory.
  [[nodiscard]] uint64_t length_with(double share) const;

  /// Of the documents so far.
  [[nodiscard]] uint64_t fingerprint() const noexcept { return hasher_.digest(); }

  /// Writes the shard, in any memory if it `must`. Else it may write nothing, and is then
  /// withdrawn. Documents from `first_new` on are told of if they get other names.
  [[nodiscard]] std::optional<Overflow> write(store::Writer& out, bool must, uint64_t first_new);

  /// For a withdrawn draft, which holds only a compressed copy of its documents. `first` is 0, or
  /// else beyond those of a stored shard that the draft began with.
  [[nodiscard]] uint64_t withdrawn_bytes() const;
  void replay(uint64_t first, DocumentSink& sink) const;

 private:
  struct Batch {
    Batch(const construct::ParserOptions& options, uint64_t start, bool is_stored)
        : parser(options), start(start), is_stored(is_stored) {}

    construct::Parser parser;
    uint64_t start;
    bool is_stored;  // its text is in stored shards, and so needs no BWT
  };

  void start_with(const StoredShard& stored);

  /// Ends the batch if it is full or of the wrong sort, and begins one if there is none.
  void make_room();
  [[nodiscard]] bool is_full(const Batch& batch) const noexcept;
  void begin_batch(uint64_t overlap);

  /// Gives the BWT of the last batch, unless that is stored. Any other goes to `parts_`.
  std::optional<construct::SampledBwt> end_batch(bool is_last);

  void foresee_peak(const construct::Bwt& batch);

  [[nodiscard]] ShardSizes sizes() const;
  [[nodiscard]] std::variant<merge::Part, Overflow> merge_parts(std::optional<merge::Part> last,
                                                                uint64_t room);

  const BuildSetup& setup_;
  WorkFolder& folder_;
  uint64_t room_;
  store::Hasher hasher_;
  DocumentLog log_;
  text::TextBuilder text_;
  uint64_t text_bytes_ = 0;  // that `text_` holds
  PartList parts_;

  std::optional<Batch> batch_;
  uint64_t batch_origin_ = 0;  // where its own text begins, after the overlap
  bool is_reading_stored_ = false;
  construct::Parser::Sizes parsed_;  // in all batches
  StoredShard first_shard_;          // that the draft began with

  GrowthCurve growth_;
  double runs_a_text_byte_ = 0;  // of the first batch, if the text store has nothing before that
  uint64_t least_peak_ = 0;

  ShardDocuments withdrawn_;
};

}  // namespace runfold::indexing
