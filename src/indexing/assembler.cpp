#include "indexing/assembler.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>

#include "alphabet/case.hpp"

namespace runfold::indexing {
namespace {

BuildSetup setup_for(BuildOptions given, const Tuning& tuning) {
  constexpr uint64_t kLeastRoom = 4 << 20;
  constexpr uint64_t kLeastSharedInput = 256 << 10;
  const BuildOptions options = completed(std::move(given));
  BuildSetup setup{options, tuning, MemoryPlan(options)};
  if (setup.plan.room() < kLeastRoom) {
    throw ArgumentError(fmt::format("a build needs a memory cap of at least {}M",
                                    (MemoryPlan::cap_for(kLeastRoom) >> 20) + 1));
  }
  if (!options.tmp_dir.empty() && access((options.tmp_dir / ".").c_str(), W_OK) != 0) {
    store::throw_system_error(options.tmp_dir, "keep scratch files there");
  }
  setup.options.threads = std::min(options.threads, setup.plan.most_threads());
  setup.tuning.parser.threads = setup.options.threads;
  setup.tuning.parser.batch = std::min(tuning.parser.batch, setup.plan.input_buffer_bytes());
  // Handing a short piece of input to other threads costs more than it saves.
  if (setup.plan.input_buffer_bytes() < kLeastSharedInput) setup.tuning.parser.threads = 1;
  return setup;
}

std::vector<StoredShard> stored_shards_of(const index::ShardSet& shard_set) {
  std::vector<StoredShard> shards;
  for (size_t i = 0; i < shard_set.shard_count(); ++i) shards.push_back(shard_set.shard(i).file());
  return shards;
}

}  // namespace

Assembler::Assembler(const std::string& path, BuildOptions options, const Tuning& tuning)
    : setup_(setup_for(std::move(options), tuning)), output_(path), sharder_(setup_, output_) {
  mixture_.begin_file("the input");
  if (setup_.options.append) open_existing();
  set_group({});
}

void Assembler::open_existing() {
  output_.lock();
  const index::ShardSet existing(output_.path(), store::Access::kCopy);
  output_.guard_source(existing);
  history_.start_with(existing);
  setup_.options.content = existing.content();
  existing_alphabet_ = existing.alphabet();
  existing_documents_ = documents_ = existing.metadata().documents;
  length_ = existing.metadata().length;
  const bool merges = !setup_.options.as_shard && can_merge_into(existing);
  if (merges) setup_.options.alphabet = existing_alphabet_;
  sharder_.start_with(
      index::shard_files_of(std::make_shared<store::Reader>(output_.path(), store::Access::kCopy)),
      merges ? stored_shards_of(existing) : std::vector<StoredShard>());
}

bool Assembler::can_merge_into(const index::ShardSet& existing) {
  const BuildOptions& options = setup_.options;
  const index::Shard& first = existing.shard(0);
  if (options.kind != Kind::kAuto && options.kind != first.kind()) return false;
  uint64_t peak = 0;
  for (size_t i = 0; i < existing.shard_count(); ++i) {
    // No shard may lose a part, and only the first can be merged without its text.
    const index::Shard& shard = existing.shard(i);
    if (shard.is_count_only() != options.count_only || (shard.is_count_only() && i > 0))
      return false;
    if (shard.is_bidirectional() && !options.bidirectional) return false;
    if ((shard.has_tree() && !options.with_tree) || (shard.has_text_store() && !options.store_text))
      return false;
    peak = std::max({peak, expected_peak(options, shard), text_building_peak(shard)});
  }
  if (peak > setup_.plan.room()) sharder_.announce_split(peak);
  return peak <= setup_.plan.room();
}

void Assembler::require_unfinished() const {
  if (finished_) throw ArgumentError("the builder has already finished");
}

void Assembler::require_suitable_alphabet() const {
  const std::optional<Alphabet> alphabet = setup_.options.alphabet;
  const bool sequences = setup_.options.content == Content::kSequences;
  if (alphabet && sequences == (alphabet == Alphabet::kBytes)) {
    throw ArgumentError(fmt::format("the alphabet {} does not suit a collection of {}",
                                    to_string(*alphabet), sequences ? "sequences" : "text"));
  }
}

void Assembler::require_room_for_circles() const {
  if (setup_.options.content != Content::kSequences)
    throw ArgumentError("only sequences can be circular, and these documents are text");
  if (setup_.options.count_only) {
    throw ArgumentError(
        "a count-only index cannot have circular records, as it needs their text to find matches "
        "across their ends");
  }
}

void Assembler::set_content(Content content) {
  Content& current = setup_.options.content;
  if (documents_ > 0 && content != current) {
    const bool sequences = content == Content::kSequences || current == Content::kSequences;
    throw ArgumentError(fmt::format("one index cannot hold both {} and text; build one for each",
                                    sequences ? "sequences" : "lines"));
  }
  current = content;
}

void Assembler::begin_document(std::string_view name, std::string_view description) {
  require_unfinished();
  if (documents_ == 0) require_suitable_alphabet();
  if (is_circular_) require_room_for_circles();
  require_within(name.size(), limits::kNameLength, "bytes in a name");
  require_within(description.size(), limits::kNameLength, "bytes in a description");
  require_within(++documents_, setup_.tuning.most_documents, "documents");
  require_within(++length_, setup_.tuning.most_bytes, "bytes in a collection");
  mixture_.begin_record(name);
  sharder_.begin_document(name, description);
  has_open_document_ = true;
}

void Assembler::set_group(const GroupLabel& label) {
  require_unfinished();
  require_within(label.key.size(), limits::kNameLength, "bytes in the name of a group");
  is_circular_ = label.circular || setup_.options.circular;
  sharder_.set_group({label.by, label.key, label.resumes, is_circular_});
}

history::Recording* Assembler::history() {
  require_unfinished();
  return &history_.recording(documents_);
}

void Assembler::append(std::string_view bytes) {
  require_unfinished();
  if (!has_open_document_) throw ArgumentError("begin a document before appending to it");
  require_within(length_ += bytes.size(), setup_.tuning.most_bytes, "bytes in a collection");
  if (setup_.options.content == Content::kSequences) mixture_.append(bytes);
  constexpr uint64_t kLettersToTell = 1 << 20;
  if (existing_alphabet_ && first_new_count_ < kLettersToTell) {
    const std::string_view piece = bytes.substr(0, kLettersToTell - first_new_count_);
    for (const char byte : piece)
      ++first_new_letters_[static_cast<uint8_t>(alphabet::to_upper(byte))];
    first_new_count_ += piece.size();
  }
  sharder_.append(bytes);
}

void Assembler::add(const Index& index, const index::ShardSet& shard_set) {
  require_unfinished();
  shard_set.require_more_than_counts("text to build from");
  output_.guard_source(shard_set);
  set_content(index.content());
  if (shard_set.has_circles()) require_room_for_circles();
  std::optional<Alphabet>& alphabet = setup_.options.alphabet;
  if (documents_ == 0 && !alphabet) {
    alphabet = index.alphabet();
    alphabet_is_inherited_ = true;
  }
  if (alphabet_is_inherited_) require_same_strands(shard_set);
  // If the sources disagree, the letters decide anew.
  for (size_t i = 0; alphabet_is_inherited_ && i < shard_set.shard_count(); ++i) {
    if (shard_set.shard(i).alphabet() != alphabet) alphabet.reset();
  }

  if (documents_ == 0) require_suitable_alphabet();
  history_.add(shard_set, documents_);
  require_within(documents_ += shard_set.metadata().documents, setup_.tuning.most_documents,
                 "documents");
  require_within(length_ += shard_set.metadata().length, setup_.tuning.most_bytes,
                 "bytes in a collection");
  has_open_document_ = false;
  sharder_.add(stored_shards_of(shard_set));
  set_group({});
}

// A program that hands over documents one by one may mean to mix them, so this does not stop it.
void Assembler::warn_of_mixture() {
  try {
    mixture_.finish();
  } catch (const InputError& mixture) {
    setup_.options.on_message(mixture.what());
  }
}

void Assembler::require_same_strands(const index::ShardSet& source) {
  if (!first_source_) first_source_ = {source.path(), source.alphabet()};
  const auto& [path, first] = *first_source_;
  if (alphabet::has_strands(first) == alphabet::has_strands(source.alphabet())) return;
  throw InputError(fmt::format(
      "{} holds {} but {} holds {}, and an index of both would miss all hits on the "
      "reverse strand; keep them apart, or give --alphabet dna to search all of it as DNA",
      path, to_string(first), source.path(), to_string(source.alphabet())));
}

void Assembler::warn_of_other_letters() const {
  if (setup_.options.content != Content::kSequences || !existing_alphabet_ || first_new_count_ == 0)
    return;
  const Alphabet seen = alphabet::detect_alphabet(first_new_letters_);
  if (seen == existing_alphabet_) return;
  setup_.options.on_message(
      fmt::format("the new documents look like {}, and are searched as {} like the others; "
                  "`runfold convert --alphabet` changes that for all",
                  to_string(seen), to_string(*existing_alphabet_)));
}

void Assembler::write_set(std::span<const index::ShardFile> files) {
  const BuildOptions& options = setup_.options;
  const index::ShardSet whole(output_.path(), files);
  // Each shard has told of the repeats within itself.
  const auto name_in_shard = [&](uint64_t i) {
    return whole.home(i).shard->catalog().name(whole.home(i).document);
  };
  if (options.append) {
    report_renamed(
        existing_documents_, documents_, name_in_shard, [&](uint64_t i) { return whole.name(i); },
        options);
  }
  if (options.with_tree) {
    options.on_message(
        "the index has several shards, so its tree serves only after `runfold merge` with enough "
        "memory");
  }
  index::write_set(files, existing_alphabet_.value_or(options.alphabet.value_or(whole.alphabet())),
                   output_.path(), output_.writer());
}

void Assembler::finish() {
  require_unfinished();
  if (documents_ == existing_documents_ && (documents_ == 0 || !history_.was_read()))
    throw InputError("there are no documents to index");
  finished_ = true;
  if (documents_ == existing_documents_) return history_.write_alone(output_);
  history_.write(output_.writer());
  if (!setup_.options.alphabet && !existing_alphabet_) warn_of_mixture();
  const std::span<const index::ShardFile> files = sharder_.finish();
  setup_.options.on_progress("writing", 0, 0);
  if (!files.empty()) write_set(files);
  warn_of_other_letters();
  output_.commit();
  sharder_.clear_waiting_files();
}

}  // namespace runfold::indexing
