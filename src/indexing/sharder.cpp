#include "indexing/sharder.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace runfold::indexing {

Sharder::Sharder(const BuildSetup& setup, OutputFile& output, std::vector<index::ShardFile> earlier)
    : setup_(setup),
      output_(output),
      shard_files_(std::move(earlier)),
      draft_limit_(setup.plan.room()) {}

uint64_t Sharder::room() const noexcept {
  return setup_.plan.room() - std::min(taken_back_bytes_, setup_.plan.room() / 2);
}

void Sharder::refuse_document(uint64_t peak) const {
  throw InputError(
      fmt::format("the document '{}' needs a memory cap of about {}M, and the cap is {}M; raise "
                  "it, or split the document",
                  document_name_.substr(0, 200), (MemoryPlan::cap_for(peak) >> 20) + 1,
                  setup_.plan.cap() >> 20));
}

void Sharder::begin_document(std::string_view name, std::string_view description) {
  if (oversized_bytes_a_letter_) close_draft(false);
  // The next document will likely take as much as the last did.
  while (draft_ && (draft_->documents() >= setup_.tuning.documents_a_shard +
                                               shard_files_.size() * shard_files_.size() ||
                    2 * draft_peak() > std::min(draft_limit_, room()) + peak_before_document_)) {
    close_draft(false);
  }
  if (!draft_) draft_ = std::make_unique<Draft>(setup_);
  peak_before_document_ = draft_peak();
  document_name_ = name;
  document_length_ = 0;
  draft_->begin_document(name, description);
}

void Sharder::append(std::string_view bytes) {
  constexpr uint64_t kCheckEvery = 1 << 15;
  while (!bytes.empty()) {
    const std::string_view piece = bytes.substr(0, kCheckEvery - document_length_ % kCheckEvery);
    bytes.remove_prefix(piece.size());
    document_length_ += piece.size();
    if (oversized_bytes_a_letter_) continue;
    draft_->append(piece);
    if (document_length_ % kCheckEvery != 0) continue;

    if (draft_->documents() > 1 && draft_peak() > std::min(draft_limit_, room())) {
      draft_->withdraw();
      take_back(std::move(draft_), true);
    } else if (setup_.options.memory && draft_peak() > setup_.plan.room()) {
      const ShardSizes sizes = draft_->sizes();
      oversized_bytes_a_letter_ = static_cast<double>(setup_.plan.peak(sizes, sizes.parse.bytes)) /
                                  static_cast<double>(document_length_);
      draft_.reset();
    }
  }
}

void Sharder::take_back(std::unique_ptr<Draft> draft, bool split_off_last) {
  const uint64_t bytes = draft->withdrawn_bytes();
  taken_back_bytes_ += bytes;
  for (uint64_t document = 0; document < draft->documents(); ++document) {
    while (split_off_last && document + 1 == draft->documents() && has_open_document())
      close_draft(false);
    draft->replay(document, *this);
  }
  taken_back_bytes_ -= bytes;
}

void Sharder::close_draft(bool is_last) {
  if (oversized_bytes_a_letter_) {
    refuse_document(
        static_cast<uint64_t>(*oversized_bytes_a_letter_ * static_cast<double>(document_length_)));
  }
  const MemoryPlan& plan = setup_.plan;
  std::unique_ptr<Draft> draft = std::move(draft_);
  const ShardSizes sizes = draft->sizes();
  const bool alone = draft->documents() == 1;

  // A cap that nobody asked for is no reason to refuse a document.
  const uint64_t most_runs = alone && !setup_.options.memory
                                 ? UINT64_MAX
                                 : plan.most_runs(sizes, alone ? plan.room() : room());
  const auto [written, runs] = is_last && shard_files_.empty()
                                   ? draft->write(output_.writer(), most_runs)
                                   : write_to_folder(*draft, most_runs, is_last);
  if (written) return;

  const uint64_t peak = plan.peak(sizes, runs);
  if (alone) refuse_document(peak + peak / 8);
  const double share =
      0.9 * std::min(static_cast<double>(plan.room()) / static_cast<double>(peak), 1.0);
  draft_limit_ = static_cast<uint64_t>(
      share * static_cast<double>(std::min(draft_limit_, plan.peak(sizes, 0))));
  take_back(std::move(draft), false);
}

Draft::Outcome Sharder::write_to_folder(Draft& draft, uint64_t most_runs, bool is_last) {
  if (setup_.options.max_size) {
    throw InputError(
        "the collection takes several shards, and a largest size can be met only in one; allow "
        "more memory, or choose a kind");
  }
  require_within(shard_files_.size() + 1, limits::kShards, "shards; allow more memory");
  if (!shard_folder_) shard_folder_.emplace(output_.path(), setup_.options.tmp_dir);

  const std::string file = shard_folder_->file_for(draft.fingerprint());
  const bool finished_before = ShardFolder::holds_index(file);
  if (!finished_before) {
    store::Writer out(file);
    if (const Draft::Outcome outcome = draft.write(out, most_runs); !outcome.written)
      return outcome;
    out.commit();
  }
  shard_files_.push_back({std::make_shared<store::Reader>(file, store::Access::kCopy)});
  if (finished_before || !is_last) {
    setup_.options.on_message(fmt::format(
        "shard {} {} {}", shard_files_.size(),
        finished_before ? "was finished before, and is taken from" : "is finished, and waits in",
        shard_folder_->path().string()));
  }
  return {true, 0};
}

std::span<const index::ShardFile> Sharder::finish() {
  while (has_open_document()) close_draft(true);
  return shard_files_;
}

void Sharder::clear_waiting_shards() const noexcept {
  if (shard_folder_) {
    shard_folder_->clear();
  } else {
    ShardFolder::clear_if_left(output_.path(), setup_.options.tmp_dir);
  }
}

}  // namespace runfold::indexing
