#include "indexing/draft.hpp"

#include <algorithm>
#include <array>

#include "alphabet/case.hpp"
#include "construct/parse_source.hpp"

namespace runfold::indexing {

Draft::Draft(const BuildSetup& setup) : setup_(setup), parser_(setup.tuning.parser) {
  hasher_.add(indexing::fingerprint(setup.options));
}

void Draft::begin_document(std::string_view name, std::string_view description) {
  if (!starts_.empty()) {
    parser_.end_document();
    ++length_;
  }
  starts_.push_back(length_);
  if (setup_.options.content == Content::kText) newline_counter_.begin_document();
  documents_.names.add(name);
  documents_.descriptions.add(description);
  const std::array<uint64_t, 3> sizes = {length_, name.size(), description.size()};
  hasher_.add({reinterpret_cast<const char*>(sizes.data()), sizeof sizes});
  hasher_.add(name);
  hasher_.add(description);
}

void Draft::append(std::string_view bytes) {
  constexpr uint64_t kSampleEvery = 257;
  hasher_.add(bytes);
  for (uint64_t i = kSampleEvery - 1 - length_ % kSampleEvery; i < bytes.size();
       i += kSampleEvery) {
    ++sampled_byte_counts_[static_cast<uint8_t>(alphabet::to_upper(bytes[i]))];
  }
  if (setup_.options.content == Content::kSequences) {
    std::array<char, 1 << 14> folded;
    for (size_t done = 0; done < bytes.size(); done += folded.size()) {
      const std::string_view piece = bytes.substr(done, folded.size());
      case_folder_.fold(length_ + done, piece, folded.data());
      parser_.append({folded.data(), piece.size()});
    }
  } else {
    if (setup_.options.content == Content::kText) newline_counter_.add(length_, bytes);
    parser_.append(bytes);
  }
  length_ += bytes.size();
}

ShardSizes Draft::sizes() const noexcept {
  const uint64_t rare = length_ >> 20;  // one sample in 4,000
  const auto letters = static_cast<uint64_t>(
      std::ranges::count_if(sampled_byte_counts_, [&](uint64_t count) { return count > rare; }));
  const uint64_t catalog = ShardSizes::catalog_bytes_for(documents(), documents_.names.bytes(),
                                                         documents_.descriptions.bytes());
  return {parser_.sizes(), length_ + 1, catalog + 4 * case_folder_.switches(), letters + 1};
}

construct::Parse Draft::seal() {
  parser_.end_document();
  starts_.push_back(++length_);
  documents_.bounds = {
      succinct::SortedArray(succinct::PackedArray::of(std::exchange(starts_, {})))};
  documents_.letter_case = std::move(case_folder_).finish(length_);
  if (setup_.options.content == Content::kText)
    documents_.newlines = std::move(newline_counter_).finish(length_);
  return std::move(parser_).finish();
}

void Draft::withdraw() { documents_.text = text::build_text_store(seal()); }

uint64_t Draft::withdrawn_bytes() const {
  return store::size_of(documents_.text) + store::size_of(documents_.letter_case) +
         documents_.names.bytes() + documents_.descriptions.bytes() + 24 * documents();
}

void Draft::replay(uint64_t document, DocumentSink& sink) const {
  constexpr uint64_t kPiece = 1 << 18;
  sink.begin_document(documents_.names[document], documents_.descriptions[document]);
  const uint64_t end = documents_.bounds.starts[document + 1] - 1;
  std::string piece;
  for (uint64_t from = documents_.bounds.starts[document]; from < end; from += piece.size()) {
    piece.resize(std::min(kPiece, end - from));
    documents_.text.extract(from, piece);
    documents_.letter_case.restore(from, piece);
    sink.append(piece);
  }
}

Draft::Outcome Draft::write(store::Writer& out, uint64_t most_runs) {
  const ShardSizes whole = sizes();
  construct::RunOptions finding = setup_.run_options();
  if (setup_.options.store_text || setup_.options.with_tree || most_runs <= length_) {
    finding.beside = [&](const construct::Parse& parse) {
      documents_.text = text::build_text_store(parse);
    };
  }
  construct::Runs runs;
  try {
    construct::ParseSource source(seal(), finding);
    runs = construct::collect_runs(source, most_runs);
  } catch (const construct::TooManyRuns& overflow) {
    return {false, overflow.expected};
  }

  const uint64_t count = runs.count();
  const engine::Landmarks landmarks(runs);
  const auto fits_memory = [&](const BuildOptions& candidate) {
    return most_runs == UINT64_MAX ||
           MemoryPlan(candidate).peak(whole, count) <= setup_.plan.room();
  };
  write_shard(std::move(runs), landmarks, std::exchange(documents_, {}), setup_, fits_memory, out);
  return {true, count};
}

}  // namespace runfold::indexing
