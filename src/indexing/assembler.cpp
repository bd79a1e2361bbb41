#include "indexing/assembler.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>

#include "indexing/conversion.hpp"
#include "indexing/replay.hpp"

namespace runfold::indexing {
namespace {

BuildSetup setup_for(BuildOptions given, const Tuning& tuning) {
  constexpr uint64_t kLeastRoom = 4 << 20;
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
  setup.tuning.parser.batch = std::min(tuning.parser.batch, setup.plan.batch_bytes());
  return setup;
}

}  // namespace

Assembler::Assembler(const std::string& path, BuildOptions options, const Tuning& tuning)
    : setup_(setup_for(std::move(options), tuning)),
      output_(path),
      sharder_(setup_, output_,
               setup_.options.append ? open_existing() : std::vector<index::ShardFile>()) {}

std::vector<index::ShardFile> Assembler::open_existing() {
  output_.lock();
  const index::ShardSet existing(output_.path(), store::Access::kCopy);
  output_.guard_source(existing);
  setup_.options.content = existing.content();
  existing_alphabet_ = existing.alphabet();
  documents_ = existing.metadata().documents;
  length_ = existing.metadata().length;
  return index::shard_files_of(
      std::make_shared<store::Reader>(output_.path(), store::Access::kCopy));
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

void Assembler::set_content(Content content) {
  Content& current = setup_.options.content;
  if ((documents_ > 0 || sole_index_) && content != current) {
    const bool sequences = content == Content::kSequences || current == Content::kSequences;
    throw ArgumentError(fmt::format("one index cannot hold both {} and text; build one for each",
                                    sequences ? "sequences" : "lines"));
  }
  current = content;
}

void Assembler::begin_document(std::string_view name, std::string_view description) {
  require_unfinished();
  replay_sole_index();
  if (documents_ == 0) require_suitable_alphabet();
  require_within(name.size(), limits::kNameLength, "bytes in a name");
  require_within(description.size(), limits::kNameLength, "bytes in a description");
  require_within(++documents_, setup_.tuning.most_documents, "documents");
  require_within(++length_, setup_.tuning.most_bytes, "bytes in a collection");
  sharder_.begin_document(name, description);
}

void Assembler::append(std::string_view bytes) {
  require_unfinished();
  replay_sole_index();
  if (!sharder_.has_open_document()) throw ArgumentError("begin a document before appending to it");
  require_within(length_ += bytes.size(), setup_.tuning.most_bytes, "bytes in a collection");
  sharder_.append(bytes);
}

void Assembler::add(const Index& index, const index::ShardSet& shard_set) {
  require_unfinished();
  replay_sole_index();
  shard_set.require_more_than_counts("text to build from");
  output_.guard_source(shard_set);
  set_content(index.content());
  std::optional<Alphabet>& alphabet = setup_.options.alphabet;
  if (documents_ == 0 && !alphabet) {
    alphabet = index.alphabet();
    alphabet_is_inherited_ = true;
  }
  // If the sources disagree, the letters decide anew.
  for (size_t i = 0; alphabet_is_inherited_ && i < shard_set.shard_count(); ++i) {
    if (shard_set.shard(i).alphabet() != alphabet) alphabet.reset();
  }

  if (documents_ > 0 || !can_convert(shard_set, setup_)) return replay_documents(index);
  require_suitable_alphabet();
  sole_index_ = {index, &shard_set};
}

void Assembler::replay_documents(const Index& index) {
  replay(index, *this, setup_.options.threads, [this](uint64_t done, uint64_t total) {
    setup_.options.on_progress("reading", done, total);
  });
}

void Assembler::replay_sole_index() {
  if (sole_index_) replay_documents(std::exchange(sole_index_, std::nullopt)->index);
}

void Assembler::write_set(std::span<const index::ShardFile> files) {
  const BuildOptions& options = setup_.options;
  const index::ShardSet whole(output_.path(), files);
  const Alphabet alphabet =
      existing_alphabet_.value_or(options.alphabet.value_or(whole.alphabet()));
  const Alphabet latest = whole.shard(whole.shard_count() - 1).alphabet();
  if (existing_alphabet_ && latest != alphabet) {
    options.on_message(
        fmt::format("the new documents look like {}, and are searched as {} like the others; "
                    "`runfold merge` decides anew",
                    to_string(latest), to_string(alphabet)));
  }
  if (options.with_tree) {
    options.on_message(
        "the index has several shards, so its tree serves only after `runfold merge` with enough "
        "memory");
  }
  index::write_set(files, alphabet, output_.path(), output_.writer());
}

void Assembler::finish() {
  require_unfinished();
  if (!sole_index_ && !sharder_.has_open_document())
    throw InputError("there are no documents to index");
  finished_ = true;
  if (sole_index_) convert(sole_index_->shard_set->shard(0), setup_, output_.writer());
  const std::span<const index::ShardFile> files = sharder_.finish();
  setup_.options.on_progress("writing", 0, 0);
  if (!files.empty()) write_set(files);
  output_.commit();
  sharder_.clear_waiting_shards();
}

}  // namespace runfold::indexing
