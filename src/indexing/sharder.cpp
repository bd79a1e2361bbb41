#include "indexing/sharder.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "index/kinds.hpp"

namespace runfold::indexing {
namespace {

uint64_t cap_in_mib(uint64_t peak) noexcept {
  return (MemoryPlan::cap_for(peak + peak / 16) >> 20) + 1;
}

/// The share of `peak` that surely fits the room.
double fitting_share(uint64_t peak, uint64_t room) noexcept {
  return 0.97 * static_cast<double>(room) / static_cast<double>(peak + 1);
}

/// The length that will likely fill the room, if a draft of this `length` has taken only `peak`.
/// Runs grow more slowly than the text, so the length must grow more than the peak should.
uint64_t likely_length(uint64_t length, uint64_t peak, uint64_t room) noexcept {
  const double share = fitting_share(peak, room);
  return static_cast<uint64_t>(std::min(share * share, 2.0) * static_cast<double>(length));
}

}  // namespace

Sharder::Sharder(const BuildSetup& setup, OutputFile& output)
    : setup_(setup), output_(output), folder_(output.path(), setup.options.tmp_dir) {}

void Sharder::start_with(std::vector<index::ShardFile> files, std::vector<StoredShard> shards) {
  (shards.empty() ? shard_files_ : replaced_files_) = std::move(files);
  replaced_shards_ = std::move(shards);
}

uint64_t Sharder::room() const noexcept {
  return setup_.plan.room() - std::min(taken_back_bytes_, setup_.plan.room() / 2);
}

void Sharder::refuse_document(uint64_t peak) {
  folder_.clear();  // another cap gives other batches
  throw InputError(fmt::format(
      "the index of the document '{}' needs a memory cap of about {}M, and the cap is {}M; raise "
      "it, or split the document",
      document_name_.substr(0, 200), cap_in_mib(peak), setup_.plan.cap() >> 20));
}

void Sharder::announce_split(uint64_t peak) {
  if (std::exchange(has_announced_split_, true)) return;
  const std::string need =
      fmt::format("one shard needs a memory cap of about {}M, and the cap is {}M", cap_in_mib(peak),
                  setup_.plan.cap() >> 20);
  if (setup_.options.max_size)
    throw InputError(need + "; a largest size can be met only in one shard");
  setup_.options.on_message(
      need + "; the index gets several shards, which are larger and slower to search");
}

void Sharder::forewarn_of_split() {
  if (has_announced_split_ || draft_->least_peak() <= room()) return;
  if (std::exchange(has_forewarned_, true)) return;
  setup_.options.on_message(fmt::format(
      "the documents so far already seem too many for one shard under the cap of {}M; raise "
      "--memory now, or wait for the cap that all of them need",
      setup_.plan.cap() >> 20));
}

Draft& Sharder::open_draft() {
  if (draft_) return *draft_;
  draft_ = std::make_unique<Draft>(setup_, folder_, room());
  if (!replaced_shards_.empty()) {
    add(std::exchange(replaced_shards_, {}));
    replaced_documents_ = draft_->documents();
  }
  return *draft_;
}

void Sharder::add(std::span<const StoredShard> shards) {
  uint64_t total = 0;
  for (const StoredShard& stored : shards) total += index::Shard(stored).metadata().length;
  uint64_t done = 0;
  const auto report = [&](uint64_t letters) {
    setup_.options.on_progress("reading the indexes", done += letters, total);
  };
  for (const StoredShard& stored : shards) {
    const index::Shard shard(stored);
    const bool is_small =
        shard.metadata().length < setup_.tuning.shortest_merged_shard && !shard.is_count_only();
    if (index::kind_entry(shard.kind()).has_bwt && !is_small) {
      if (oversized_bytes_a_letter_) close_draft(false);
      document_name_ = shard.catalog().name(shard.metadata().documents - 1);
      open_draft().add(stored, report);
    } else if (replaced_files_.empty()) {
      replay(stored, *this, setup_.options.threads, report);
    } else {  // they stay together, as they would stay in their files if the draft overflowed
      replay(stored, open_draft(), setup_.options.threads, report);
    }
  }
}

void Sharder::begin_document(std::string_view name, std::string_view description) {
  // A draft that overflows sends its own labels through here.
  GroupLabel group = std::exchange(group_, {});
  if (oversized_bytes_a_letter_) close_draft(false);
  while (draft_ && draft_->documents() > replaced_documents_) {
    // What stays in memory through all batches must leave those room.
    const bool is_crowded = draft_->resident_bytes() > room() / 2;
    if (is_crowded) announce_split(3 * draft_->resident_bytes());
    // The next document will likely be as long as the last.
    if (!is_crowded && draft_->length() + document_length_ <= longest_draft_ &&
        draft_->documents() < most_documents_ &&
        draft_->documents() <
            setup_.tuning.documents_a_shard + shard_files_.size() * shard_files_.size()) {
      break;
    }
    close_draft(false);
  }
  Draft& draft = open_draft();
  document_name_ = name;
  document_length_ = 0;
  draft.set_group(group);
  draft.begin_document(name, description);
  group_ = std::move(group);
  group_.resumes = true;
}

void Sharder::append(std::string_view bytes) {
  constexpr uint64_t kCheckEvery = 1 << 15;
  constexpr double kPeakPerResidentByte = 8;  // for a document that does not repeat itself
  while (!bytes.empty()) {
    const std::string_view piece = bytes.substr(0, kCheckEvery - document_length_ % kCheckEvery);
    bytes.remove_prefix(piece.size());
    document_length_ += piece.size();
    if (oversized_bytes_a_letter_) continue;
    draft_->append(piece);
    forewarn_of_split();
    if (document_length_ % kCheckEvery == 0 && setup_.options.memory &&
        draft_->resident_bytes() > room()) {
      oversized_bytes_a_letter_ = kPeakPerResidentByte *
                                  static_cast<double>(draft_->resident_bytes()) /
                                  static_cast<double>(draft_->length());
      draft_.reset();
    }
  }
}

void Sharder::close_draft(bool is_last) {
  if (oversized_bytes_a_letter_) {
    refuse_document(std::max(
        2 * room(),
        static_cast<uint64_t>(*oversized_bytes_a_letter_ * static_cast<double>(document_length_))));
  }
  const std::unique_ptr<Draft> draft = std::move(draft_);
  const uint64_t length = draft->length();
  const uint64_t documents = draft->documents();
  const bool alone = documents == 1;
  const uint64_t had_room = room();

  // A cap that nobody asked for is no reason to refuse a document.
  const bool must = alone && !setup_.options.memory;
  const std::optional<Overflow> overflow =
      is_last && shard_files_.empty() ? draft->write(output_.writer(), must, replaced_documents_)
                                      : write_to_folder(*draft, must);
  const uint64_t first_new = std::exchange(replaced_documents_, 0);
  if (!overflow) {
    replaced_files_.clear();
    most_documents_ = UINT64_MAX;
    // Only the file may decide this, as a build that resumes has nothing else.
    if (!is_last && longest_draft_ != UINT64_MAX) {
      const uint64_t peak = expected_peak(setup_.options, index::Shard(shard_files_.back().reader));
      longest_draft_ = std::max(longest_draft_, likely_length(length, peak, had_room));
    }
    return;
  }

  if (alone) refuse_document(overflow->peak);
  announce_split(overflow->peak);
  if (first_new > 0) {
    shard_files_ = std::exchange(replaced_files_, {});
  } else {
    longest_draft_ = draft->length_with(fitting_share(overflow->peak, had_room));
    most_documents_ = documents - 1;
  }
  const uint64_t bytes = draft->withdrawn_bytes();
  taken_back_bytes_ += bytes;
  draft->replay(first_new, *this);
  taken_back_bytes_ -= bytes;
}

std::optional<Overflow> Sharder::write_to_folder(Draft& draft, bool must) {
  require_within(shard_files_.size() + 1, limits::kShards, "shards; allow more memory");
  const uint64_t fingerprint = draft.fingerprint();
  const std::string file = folder_.shard_file(fingerprint);
  const bool finished_before = WorkFolder::is_whole(file);
  if (!finished_before) {
    store::Writer out(file);
    if (const std::optional<Overflow> overflow = draft.write(out, must, replaced_documents_))
      return overflow;
    out.commit(false);
    folder_.note_written(fingerprint);
  }
  shard_files_.push_back({std::make_shared<store::Reader>(file, store::Access::kCopy)});
  if (folder_.is_from_earlier_build(fingerprint)) {
    setup_.say_once(
        fmt::format("shards that were finished before are taken from {}", folder_.path().string()));
  }
  return std::nullopt;
}

std::span<const index::ShardFile> Sharder::finish() {
  while (draft_ || oversized_bytes_a_letter_) close_draft(true);
  return shard_files_;
}

}  // namespace runfold::indexing
