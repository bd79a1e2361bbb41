#include "build/assembler.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <sys/stat.h>

#include <algorithm>

#include "build/replay.hpp"

namespace runfold::build {
namespace {

void require_within(uint64_t amount, uint64_t limit, const char* what) {
  if (amount > limit) throw InputError(fmt::format("more than the limit of {} {}", limit, what));
}

/// Waits for others that add to the index. They replace its file, so the lock may have to move.
store::Descriptor lock_for_adding(const std::string& path) {
  for (;;) {
    // NFS locks only a file that is open for writing.
    store::Descriptor file(open(path.c_str(), O_RDWR | O_NONBLOCK | O_CLOEXEC));
    if (!file) file = store::Descriptor(open(path.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC));
    if (!file) store::throw_system_error(path, "open the index");
    while (flock(file.number(), LOCK_EX) != 0 && errno == EINTR) {
    }
    struct stat locked {};
    struct stat current {};
    if (fstat(file.number(), &locked) != 0 || stat(path.c_str(), &current) != 0) {
      store::throw_system_error(path, "open the index");
    }
    if (locked.st_ino == current.st_ino) return file;
  }
}

}  // namespace

Assembler::Assembler(const std::string& path, BuildOptions options, const Tuning& tuning)
    : path_(path),
      options_(completed(std::move(options))),
      tuning_(tuning),
      plan_(options_),
      out_(path),
      draft_limit_(plan_.room()) {
  constexpr uint64_t kLeastRoom = 4 << 20;
  if (plan_.room() < kLeastRoom) {
    throw ArgumentError(fmt::format("a build needs a memory cap of at least {}M",
                                    (MemoryPlan::cap_for(kLeastRoom) >> 20) + 1));
  }
  if (!options_.tmp_dir.empty() && access((options_.tmp_dir / ".").c_str(), W_OK) != 0) {
    store::throw_system_error(options_.tmp_dir, "keep scratch files there");
  }
  options_.threads = std::min(options_.threads, plan_.most_threads());
  tuning_.parser.threads = options_.threads;
  tuning_.parser.batch = std::min(tuning_.parser.batch, plan_.batch_bytes());
  if (options_.append) open_existing();
}

void Assembler::open_existing() {
  lock_ = lock_for_adding(path_);
  const index::Contents existing(path_, store::Access::kCopy);
  replaced_checksum_ = existing.checksum();
  options_.content = existing.content();
  old_alphabet_ = existing.alphabet();
  documents_ = existing.shape().documents;
  length_ = existing.shape().length;
  members_ = index::members_of(std::make_shared<store::Reader>(path_, store::Access::kCopy));
}

void Assembler::require_unfinished() const {
  if (finished_) throw ArgumentError("the builder has already finished");
}

void Assembler::set_content(Content content) {
  if (documents_ > 0 && content != options_.content) {
    const bool sequences =
        content == Content::kSequences || options_.content == Content::kSequences;
    throw ArgumentError(fmt::format("one index cannot hold both {} and text; build one for each",
                                    sequences ? "sequences" : "lines"));
  }
  options_.content = content;
}

void Assembler::begin_document(std::string_view name, std::string_view description) {
  require_unfinished();
  if (documents_ == 0 && options_.alphabet &&
      (options_.content == Content::kSequences) == (options_.alphabet == Alphabet::kBytes)) {
    throw ArgumentError(fmt::format(
        "the alphabet {} does not suit a collection of {}", to_string(*options_.alphabet),
        options_.content == Content::kSequences ? "sequences" : "text"));
  }
  require_within(name.size(), limits::kNameLength, "bytes in a name");
  require_within(description.size(), limits::kNameLength, "bytes in a description");
  require_within(++documents_, tuning_.most_documents, "documents");
  require_within(++length_, tuning_.most_bytes, "bytes in a collection");
  place_document(name, description);
}

void Assembler::append(std::string_view bytes) {
  require_unfinished();
  if (!draft_ && !peak_a_byte_) throw ArgumentError("begin a document before appending to it");
  require_within(length_ += bytes.size(), tuning_.most_bytes, "bytes in a collection");
  place_bytes(bytes);
}

/// A source that is also the output must not gain documents before it is replaced.
void Assembler::guard_source(const index::Contents& source) {
  if (!source.uses_file(path_)) return;
  if (std::error_code absent; !std::filesystem::equivalent(source.path(), path_, absent)) {
    throw ArgumentError(
        fmt::format("{}: is a shard of {}; choose another output path", path_, source.path()));
  }
  if (!lock_) lock_ = lock_for_adding(path_);
  replaced_checksum_ = source.checksum();
  require_unchanged();
}

/// A plain build takes no lock, and some file systems have none.
void Assembler::require_unchanged() const {
  if (replaced_checksum_ &&
      store::Reader(path_, store::Access::kCopy).header().checksum != replaced_checksum_) {
    throw IoError(path_ + ": has changed since it was opened; try again");
  }
}

void Assembler::add(const Index& index, const index::Contents& contents) {
  guard_source(contents);
  set_content(index.content());
  if (documents_ == 0 && !options_.alphabet) {
    options_.alphabet = index.alphabet();
    alphabet_is_inherited_ = true;
  }
  // If the sources disagree, the letters decide anew.
  for (size_t i = 0; alphabet_is_inherited_ && i < contents.shard_count(); ++i) {
    if (contents.shard(i).alphabet() != options_.alphabet) options_.alphabet.reset();
  }
  replay(index, *this, options_.threads,
         [this](uint64_t done, uint64_t total) { options_.on_progress("reading", done, total); });
}

uint64_t Assembler::room() const noexcept {
  return plan_.room() - std::min(held_, plan_.room() / 2);
}

void Assembler::refuse_document(uint64_t peak) const {
  throw InputError(
      fmt::format("the document '{}' needs a memory cap of about {}M, and the cap is {}M; raise "
                  "it, or split the document",
                  name_.substr(0, 200), (MemoryPlan::cap_for(peak) >> 20) + 1, plan_.cap() >> 20));
}

void Assembler::place_document(std::string_view name, std::string_view description) {
  if (peak_a_byte_) close_draft(false);
  // The next document will likely take as much as the last did.
  while (draft_ &&
         (draft_->documents() >= tuning_.documents_a_shard + members_.size() * members_.size() ||
          2 * draft_peak() > std::min(draft_limit_, room()) + peak_before_document_)) {
    close_draft(false);
  }
  if (!draft_) draft_ = std::make_unique<Draft>(options_, tuning_, plan_);
  peak_before_document_ = draft_peak();
  name_ = name;
  document_length_ = 0;
  draft_->begin_document(name, description);
}

void Assembler::place_bytes(std::string_view bytes) {
  constexpr uint64_t kCheckEvery = 1 << 15;
  while (!bytes.empty()) {
    const std::string_view piece = bytes.substr(0, kCheckEvery - document_length_ % kCheckEvery);
    bytes.remove_prefix(piece.size());
    document_length_ += piece.size();
    if (!draft_) continue;  // only to learn its length
    draft_->append(piece);
    if (document_length_ % kCheckEvery != 0) continue;
    if (draft_->documents() > 1 && draft_peak() > std::min(draft_limit_, room())) {
      draft_->withdraw();
      take_back(std::move(draft_), true);
    } else if (options_.memory && draft_peak() > plan_.room()) {
      const Extent extent = draft_->extent();
      peak_a_byte_ = static_cast<double>(plan_.peak(extent, extent.parse.bytes)) /
                     static_cast<double>(document_length_);
      draft_.reset();
    }
  }
}

void Assembler::take_back(std::unique_ptr<Draft> draft, bool split_off_last) {
  const uint64_t bytes = draft->withdrawn_bytes();
  held_ += bytes;
  Intake intake(*this);
  for (uint64_t document = 0; document < draft->documents(); ++document) {
    while (split_off_last && document + 1 == draft->documents() && (draft_ || peak_a_byte_))
      close_draft(false);
    draft->replay(document, intake);
  }
  held_ -= bytes;
}

void Assembler::close_draft(bool is_last) {
  if (peak_a_byte_)
    refuse_document(static_cast<uint64_t>(*peak_a_byte_ * static_cast<double>(document_length_)));
  std::unique_ptr<Draft> draft = std::move(draft_);
  const Extent extent = draft->extent();
  const bool alone = draft->documents() == 1;
  // A cap that nobody asked for is no reason to refuse a document.
  const uint64_t most_runs = !alone            ? plan_.most_runs(extent, room())
                             : options_.memory ? plan_.most_runs(extent, plan_.room())
                                               : UINT64_MAX;
  std::optional<uint64_t> runs;
  if (is_last && members_.empty()) {
    runs = draft->write(out_, most_runs);
    written_ = !runs;
  } else {
    if (options_.max_size) {
      throw InputError(
          "the collection takes several shards, and a largest size can be met only in one; allow "
          "more memory, or choose a kind");
    }
    require_within(members_.size() + 1, limits::kShards, "shards; allow more memory");
    if (!folder_) folder_.emplace(path_, options_.tmp_dir);
    const std::string file = folder_->file_for(draft->fingerprint());
    const bool kept = ShardFolder::holds_index(file);
    if (!kept) {
      store::Writer out(file);
      runs = draft->write(out, most_runs);
      if (!runs) out.commit();
    }
    if (!runs) {
      members_.push_back({std::make_shared<store::Reader>(file, store::Access::kCopy)});
      if (kept || !is_last) {
        options_.on_message(fmt::format(
            "shard {} {} {}", members_.size(),
            kept ? "was finished before, and is taken from" : "is finished, and waits in",
            folder_->path().string()));
      }
    }
  }
  if (!runs) return;
  const uint64_t peak = plan_.peak(extent, *runs);
  if (alone) refuse_document(peak + peak / 8);
  const double share =
      0.9 * std::min(static_cast<double>(plan_.room()) / static_cast<double>(peak), 1.0);
  draft_limit_ = static_cast<uint64_t>(
      share * static_cast<double>(std::min(draft_limit_, plan_.peak(extent, 0))));
  take_back(std::move(draft), false);
}

void Assembler::write_members() {
  const index::Contents whole(path_, members_);
  const Alphabet alphabet = old_alphabet_.value_or(options_.alphabet.value_or(whole.alphabet()));
  const Alphabet latest = whole.shard(whole.shard_count() - 1).alphabet();
  if (old_alphabet_ && latest != alphabet) {
    options_.on_message(
        fmt::format("the new documents look like {}, and are searched as {} like the others; "
                    "`runfold merge` decides anew",
                    to_string(latest), to_string(alphabet)));
  }
  if (options_.with_tree) {
    options_.on_message(
        "the index has several shards, so its tree serves only after `runfold merge` with enough "
        "memory");
  }
  index::write_set(members_, alphabet, path_, out_);
}

void Assembler::finish() {
  require_unfinished();
  if (!draft_ && !peak_a_byte_) throw InputError("there are no documents to index");
  finished_ = true;
  while (draft_ || peak_a_byte_) close_draft(true);
  options_.on_progress("writing", 0, 0);
  if (!written_) write_members();
  require_unchanged();
  out_.commit();
  lock_ = store::Descriptor();
  if (folder_) {
    folder_->clear();
  } else {
    ShardFolder::clear_if_left(path_, options_.tmp_dir);
  }
}

}  // namespace runfold::build
