#include "indexing/draft.hpp"

#include <algorithm>
#include <array>

#include "construct/parse_source.hpp"
#include "indexing/sampling.hpp"

namespace runfold::indexing {
namespace {

bool wants_text(const BuildOptions& options) noexcept {
  return options.store_text || options.with_tree;
}

}  // namespace

Draft::Draft(const BuildSetup& setup, WorkFolder& folder, uint64_t room)
    : setup_(setup), folder_(folder), room_(room), log_(setup.options), parts_(setup, folder) {
  hasher_.add(indexing::fingerprint(setup.options));
}

void Draft::begin_document(std::string_view name, std::string_view description) {
  make_room();
  // A stored shard that the draft began with has its last separator already.
  if (documents() > 0 && log_.length() >= batch_->start) batch_->parser.end_document();
  log_.begin_document(name, description);
  const std::array<uint64_t, 3> sizes = {log_.length(), name.size(), description.size()};
  hasher_.add({reinterpret_cast<const char*>(sizes.data()), sizeof sizes});
  hasher_.add(name);
  hasher_.add(description);
}

void Draft::set_group(const GroupLabel& label) {
  if (!log_.set_group(label)) return;
  const std::array<uint64_t, 4> rule = {static_cast<uint64_t>(label.by), label.resumes ? 1U : 0U,
                                        label.circular ? 1U : 0U, label.key.size()};
  hasher_.add({reinterpret_cast<const char*>(rule.data()), sizeof rule});
  hasher_.add(label.key);
}

// Batches end only at fixed positions, so that they do not depend on the size of the pieces.
void Draft::append(std::string_view bytes) {
  const uint64_t check_every = std::min<uint64_t>(1 << 15, setup_.tuning.batch_length);
  while (!bytes.empty()) {
    if (log_.length() % check_every == 0) make_room();
    const std::string_view piece = bytes.substr(0, check_every - log_.length() % check_every);
    bytes.remove_prefix(piece.size());
    hasher_.add(piece);
    log_.append(piece, [&](std::string_view folded) { batch_->parser.append(folded); });
  }
}

void Draft::add(const StoredShard& stored,
                const std::function<void(uint64_t letters)>& on_progress) {
  if (documents() == 0 && (!wants_text(setup_.options) || index::Shard(stored).has_text_store()))
    return start_with(stored);
  is_reading_stored_ = true;
  make_room();
  parts_.add(stored, documents() == 0 ? 0 : length());
  indexing::replay(stored, *this, setup_.options.threads, on_progress);
  is_reading_stored_ = false;
}

void Draft::start_with(const StoredShard& stored) {
  const index::Shard shard(stored);
  log_.start_with(shard);
  if (wants_text(setup_.options)) {
    text_.start_with(shard.load_audited<index::Shard::Text>("text"), phrase_finder(stored));
  } else {
    text_.start_after(length());
  }
  text_bytes_ = text_.bytes();
  parts_.add(stored, 0);
  hasher_.add(std::to_string(stored->header().checksum));
  first_shard_ = stored;
  batch_origin_ = length();
}

bool Draft::is_full(const Batch& batch) const noexcept {
  if (log_.length() <= batch_origin_) return false;
  if (log_.length() - batch_origin_ >= setup_.tuning.batch_length) return true;
  const uint64_t room = std::max(room_ - std::min(room_, resident_bytes()), room_ / 4);
  // A batch that needs no BWT gains little from being larger.
  constexpr uint64_t kStoredBatchBytes = 64 << 20;
  return batch.is_stored
             ? MemoryPlan::text_peak(batch.parser.sizes()) > std::min(room / 2, kStoredBatchBytes)
             : MemoryPlan::batch_peak(batch.parser.sizes()) > room;
}

void Draft::make_room() {
  constexpr uint64_t kLongestOverlap = 1 << 18;
  uint64_t overlap = 0;
  if (batch_ && (batch_->is_stored != is_reading_stored_ || is_full(*batch_))) {
    if (!batch_->is_stored && !is_reading_stored_) {
      overlap = std::min((log_.length() - batch_origin_) / setup_.tuning.batch_per_overlap,
                         kLongestOverlap);
    }
    end_batch(false);
    batch_origin_ = log_.length();
  }
  if (!batch_) begin_batch(overlap);
  if (batch_origin_ == 0) growth_.add(log_.length(), batch_->parser.sizes().phrases);
}

void Draft::begin_batch(uint64_t overlap) {
  batch_.emplace(setup_.tuning.parser, batch_origin_ - overlap, is_reading_stored_);
  std::vector<merge::Letter> letters(overlap);
  log_.read(text_.text(), batch_->start, letters);
  merge::append_letters(letters, batch_->parser);
}

std::optional<construct::SampledBwt> Draft::end_batch(bool is_last) {
  const uint64_t start = batch_->start;
  const bool is_stored = batch_->is_stored;
  batch_->parser.end_document();
  parsed_ = parsed_ + batch_->parser.sizes();
  construct::Parse parse = std::move(batch_->parser).finish();
  batch_.reset();
  const uint64_t phrases = parse.phrase_count();

  // The only batch keeps its samples if they fit, and needs no text unless it may be given back.
  const BuildOptions& options = setup_.options;
  const bool is_whole = is_last && parts_.empty();
  const uint64_t most_sampled_runs =
      is_whole ? MemoryPlan::most_sampled_runs(options, sizes(), room_) : 0;
  const auto add_text = [&](const construct::Parse& parsed) {
    if (wants_text(options) || most_sampled_runs < length()) text_.add(parsed, start, is_last);
    text_bytes_ = text_.bytes();
    growth_.add(length(), std::max(phrases, text_.distinct_phrases()));
  };
  const uint64_t part_fingerprint = batch_fingerprint(fingerprint(), start);
  if (is_stored || (!is_last && parts_.resume(part_fingerprint, start, phrases))) {
    add_text(parse);
    return std::nullopt;
  }

  construct::RunOptions finding = setup_.run_options();
  finding.beside = add_text;
  construct::ParseSource source(std::move(parse), finding);
  construct::SampledBwt built =
      construct::collect_bwt(source, options.count_only ? 0 : most_sampled_runs);
  store::return_free_memory();
  if (is_last) return built;
  if (start == 0) {
    runs_a_text_byte_ = static_cast<double>(built.bwt.run_count()) /
                        static_cast<double>(store::size_of(text_.text()));
  }
  foresee_peak(built.bwt);
  parts_.add(part_fingerprint, {start, std::move(built.bwt), std::move(built.landmarks)}, phrases);
  return std::nullopt;
}

// Runs and the text store both grow with what is new. Variants of known text add fewer runs for
// each byte of the store than the first batch has, but seldom less than half as many.
void Draft::foresee_peak(const construct::Bwt& batch) {
  const ShardSizes shard = sizes();
  const auto runs =
      static_cast<uint64_t>(runs_a_text_byte_ * static_cast<double>(shard.text_bytes) / 2);
  const BwtSizes own(batch);
  const BwtSizes least = runs > own.runs ? BwtSizes(length(), runs, own.has_four_letters) : own;
  least_peak_ = std::max(least_peak_, MemoryPlan::writing_peak(setup_.options, shard, least));
}

uint64_t Draft::length_with(double share) const {
  // Of a stored shard nothing is known but that runs grow more slowly than the text.
  if (first_shard_) return static_cast<uint64_t>(share * share * static_cast<double>(length()));
  return growth_.length_with(share);
}

ShardSizes Draft::sizes() const {
  ShardSizes sizes{.parse = parsed_,
                   .length = length(),
                   .catalog_bytes = log_.bytes(),
                   .catalog_peak = log_.writing_peak(),
                   .text_bytes = store::size_of(text_.text()),
                   .distinct_phrases = text_.distinct_phrases()};
  if (first_shard_) sizes.parse = parsed_ + expected_parse(index::Shard(first_shard_).metadata());
  return sizes;
}

std::variant<merge::Part, Overflow> Draft::merge_parts(std::optional<merge::Part> last,
                                                       uint64_t room) {
  const merge::Text text{length(), text_.unread(),
                         [&](uint64_t position, std::span<merge::Letter> out) {
                           log_.read(text_.text(), position, out);
                         }};
  return parts_.merge_all(std::move(last), text, fingerprint(), sizes(), room);
}

std::optional<Overflow> Draft::write(store::Writer& out, bool must, uint64_t first_new) {
  const uint64_t last_start = batch_ ? batch_->start : 0;
  std::optional<construct::SampledBwt> sampled = batch_ ? end_batch(true) : std::nullopt;
  text_.finish();
  const ShardSizes shard = sizes();
  const auto withdraw = [&](Overflow overflow) {
    withdrawn_ = log_.finish();
    return overflow;
  };

  std::variant<merge::Part, Overflow> merged;
  if (sampled) {
    merged =
        merge::Part{last_start, std::exchange(sampled->bwt, {}), std::move(sampled->landmarks)};
  }
  if (!parts_.empty()) {
    merged = merge_parts(
        sampled ? std::optional(std::get<merge::Part>(std::move(merged))) : std::nullopt,
        must ? UINT64_MAX : room_);
  }
  if (const auto* overflow = std::get_if<Overflow>(&merged)) return withdraw(*overflow);
  auto& whole = std::get<merge::Part>(merged);
  const uint64_t peak = MemoryPlan::writing_peak(setup_.options, shard, whole.bwt);
  if (peak > room_ && !must) return withdraw(Overflow{peak});

  const engine::Landmarks landmarks(whole.landmarks, whole.bwt);
  if (sampled && sampled->has_samples()) {
    sampled = {std::move(whole.bwt), std::move(whole.landmarks), std::move(sampled->firsts),
               std::move(sampled->lasts)};
  } else {
    parts_.blaming_stored(
        [&] { sampled = find_samples(std::move(whole), setup_, shard, room_, folder_.parent()); });
  }
  ShardDocuments documents = log_.finish();
  documents.text = text_.text();
  documents.first_new = first_new;
  text_ = text::TextBuilder();
  write_shard(std::move(*sampled), landmarks, std::move(documents), {setup_, shard, room_}, out);
  return std::nullopt;
}

uint64_t Draft::withdrawn_bytes() const {
  return store::size_of(text_.text()) + store::size_of(withdrawn_.letter_case) +
         withdrawn_.names.bytes() + withdrawn_.descriptions.bytes() + 24 * withdrawn_.names.size();
}

void Draft::replay(uint64_t first, DocumentSink& sink) const {
  constexpr uint64_t kPiece = 1 << 18;
  if (first == 0 && first_shard_) {
    indexing::replay(first_shard_, sink, setup_.options.threads, [](uint64_t /*letters*/) {});
    first = index::Shard(first_shard_).metadata().documents;
  }
  std::string piece;
  for (uint64_t document = first; document < withdrawn_.names.size(); ++document) {
    withdrawn_.groups.relabel(first, document, sink);
    sink.begin_document(withdrawn_.names[document], withdrawn_.descriptions[document]);
    const uint64_t end = withdrawn_.bounds.starts[document + 1] - 1;
    for (uint64_t from = withdrawn_.bounds.starts[document]; from < end; from += piece.size()) {
      piece.resize(std::min(kPiece, end - from));
      text_.text().extract(from, piece);
      withdrawn_.letter_case.restore(from, piece);
      sink.append(piece);
    }
  }
}

}  // namespace runfold::indexing
