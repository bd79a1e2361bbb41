#include "build/draft.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "index/alphabet.hpp"
#include "index/catalog.hpp"
#include "index/kinds.hpp"
#include "index/traits.hpp"
#include "move/move.hpp"
#include "tree/build.hpp"

namespace runfold::build {
namespace {

store::Array<uint64_t> count_run_lengths(const construct::Runs& runs) {
  store::Buffer<uint64_t> counts;
  for (uint64_t run = 0; run < runs.count(); ++run) {
    const uint64_t bits = succinct::width_for(runs.starts[run + 1] - runs.starts[run]);
    counts.grow_to(std::max(counts.size(), bits));
    ++counts[bits - 1];
  }
  return store::Array(std::move(counts));
}

}  // namespace

Draft::Draft(const BuildOptions& options, const Tuning& tuning, const MemoryPlan& plan)
    : options_(options), tuning_(tuning), plan_(plan), parser_(tuning.parser) {
  hasher_.add(build::fingerprint(options));
}

void Draft::begin_document(std::string_view name, std::string_view description) {
  if (!starts_.empty()) {
    parser_.end_document();
    ++length_;
  }
  starts_.push_back(length_);
  if (options_.content == Content::kText) newlines_.begin_document();
  names_.add(name);
  descriptions_.add(description);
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
    ++samples_[static_cast<uint8_t>(index::to_upper(bytes[i]))];
  }
  if (options_.content == Content::kSequences) {
    std::array<char, 1 << 14> folded;
    for (size_t done = 0; done < bytes.size(); done += folded.size()) {
      const std::string_view piece = bytes.substr(done, folded.size());
      folder_.fold(length_ + done, piece, folded.data());
      parser_.append({folded.data(), piece.size()});
    }
  } else {
    if (options_.content == Content::kText) newlines_.add(length_, bytes);
    parser_.append(bytes);
  }
  length_ += bytes.size();
}

Extent Draft::extent() const noexcept {
  const uint64_t rare = length_ >> 20;  // one sample in 4,000
  const auto letters = static_cast<uint64_t>(
      std::ranges::count_if(samples_, [&](uint64_t count) { return count > rare; }));
  // Names are copied up to twice on their way to being distinct and packed.
  const uint64_t strings = 4 * names_.bytes() + 2 * descriptions_.bytes();
  return {parser_.sizes(), length_ + 1, strings + 96 * documents() + 4 * folder_.switches(),
          letters + 1};
}

construct::Parse Draft::seal() {
  parser_.end_document();
  starts_.push_back(++length_);
  bounds_ = {succinct::SortedArray(succinct::PackedArray::of(std::exchange(starts_, {})))};
  case_ = std::move(folder_).finish(length_);
  return std::move(parser_).finish();
}

void Draft::withdraw() { text_ = text::build_text_store(seal()); }

uint64_t Draft::withdrawn_bytes() const {
  return store::size_of(text_) + store::size_of(case_) + names_.bytes() + descriptions_.bytes() +
         24 * documents();
}

void Draft::replay(uint64_t document, DocumentSink& sink) const {
  constexpr uint64_t kPiece = 1 << 18;
  sink.begin_document(names_[document], descriptions_[document]);
  const uint64_t end = bounds_.starts[document + 1] - 1;
  std::string piece;
  for (uint64_t from = bounds_.starts[document]; from < end; from += piece.size()) {
    piece.resize(std::min(kPiece, end - from));
    text_.extract(from, piece);
    case_.restore(from, piece);
    sink.append(piece);
  }
}

construct::RunOptions Draft::run_options() const {
  return {.threads = options_.threads,
          .wide = tuning_.wide,
          .on_progress = options_.on_progress,
          .stretches_a_thread = plan_.stretches_a_thread()};
}

std::optional<uint64_t> Draft::write(store::Writer& out, uint64_t most_runs) {
  const Extent whole = extent();
  construct::RunOptions finding = run_options();
  finding.most_runs = most_runs;
  if (options_.store_text || options_.with_tree || most_runs <= length_) {
    finding.beside = [&](const construct::Parse& parse) { text_ = text::build_text_store(parse); };
  }
  construct::Runs runs;
  try {
    runs = construct::compute_runs(seal(), finding);
  } catch (const construct::TooManyRuns& overflow) {
    return overflow.expected;
  }
  const engine::Shape shape = shape_of(runs);
  const Alphabet alphabet = alphabet_of(runs);
  out.write("shape", shape);
  out.write("shape.run_lengths", count_run_lengths(runs));
  write_catalog(out);
  if (options_.with_tree) {
    tree::write_arrays(runs, tree::find_irreducibles(runs, bounds_, text_, run_options()),
                       run_options(), out);
  }
  if (!options_.max_size) {
    write_kind(std::move(runs), options_, shape, alphabet, out);
    return std::nullopt;
  }

  const store::Writer::Mark common = out.mark();
  const bool must_fit = most_runs != UINT64_MAX;
  uint64_t least = UINT64_MAX;
  for (const BuildOptions& candidate : candidates(options_)) {
    if (least_bytes_a_run(candidate) * runs.count() > *options_.max_size ||
        (must_fit && MemoryPlan(candidate).peak(whole, runs.count()) > plan_.room())) {
      continue;
    }
    write_kind(runs.copy(), candidate, shape, alphabet, out);
    if (out.size() <= *options_.max_size) return std::nullopt;
    least = std::min(least, out.size());
    out.go_back(common);
  }
  throw InputError(
      fmt::format("no kind of index that the memory allows fits in {} bytes; the smallest takes {}",
                  *options_.max_size, least));
}

void Draft::write_catalog(store::Writer& out) {
  const uint64_t count = documents();
  index::DistinctNames distinct(names_);
  if (const uint64_t repeats = distinct.repeats; repeats > 0) {
    options_.on_message(fmt::format("{} repeated {} a number to tell {} apart, as in '{}'", repeats,
                                    repeats == 1 ? "name got" : "names got",
                                    repeats == 1 ? "it" : "them",
                                    distinct.names[distinct.first_repeat]));
  }
  store::Buffer<uint8_t> suffixes(count);
  for (uint64_t i = 0; i < count; ++i) {
    suffixes[i] = static_cast<uint8_t>(distinct.names[i].size() - names_[i].size());
  }
  if (std::ranges::is_sorted(distinct.sorted)) distinct.sorted = {};
  out.write("bounds", bounds_);
  out.write("names", index::PackedStrings(count, [&](uint64_t i) { return distinct.names[i]; }));
  out.write("descriptions",
            index::PackedStrings(count, [&](uint64_t i) { return descriptions_[i]; }));
  out.write("name_order", index::NameOrder{succinct::PackedArray::of(distinct.sorted),
                                           succinct::PackedArray::of(suffixes)});
  if (options_.content == Content::kSequences) out.write("case", case_);
  names_ = {};
  descriptions_ = {};
}

void Draft::write_kind(construct::Runs runs, const BuildOptions& options,
                       const engine::Shape& shape, Alphabet alphabet, store::Writer& out) {
  out.write("index",
            index::Traits{static_cast<uint64_t>(options.kind),
                          static_cast<uint64_t>(options.content), static_cast<uint64_t>(alphabet),
                          options.store_text ? 1U : 0U, options.with_tree ? 1U : 0U});
  if (options.store_text) out.write("text", text_);
  if (!options.max_size) text_ = {};
  if (options.content == Content::kText) {
    out.write("newlines", newlines_.counts(length_, runs.count() / (options.store_text ? 4 : 64)));
  }
  const engine::Blueprint blueprint{shape, bounds_, options, tuning_.wide};
  if (options.with_tree && options.kind != Kind::kMove)
    move::write_tables(runs.copy(), blueprint, out);
  index::kind_entry(options.kind).write(std::move(runs), blueprint, out);
}

engine::Shape Draft::shape_of(const construct::Runs& runs) const {
  const construct::SymbolTable table = construct::symbol_table(runs.bytes);
  store::Buffer<construct::Symbol> symbols(table.size());
  for (size_t byte = 0; byte < table.size(); ++byte) {
    const auto letter = static_cast<char>(byte);
    const bool folds = options_.content == Content::kSequences;
    symbols[byte] = table[static_cast<uint8_t>(folds ? index::to_upper(letter) : letter)];
  }
  store::Buffer<char> bytes;
  bytes.append(runs.bytes);
  uint64_t longest = 0;
  for (uint64_t i = 0; i < documents(); ++i) longest = std::max(longest, bounds_.length(i));
  if (succinct::width_for(longest) + succinct::width_for(documents() - 1) > 63) {
    throw InputError(
        "more than the limit of 63 bits for a document's number and an offset in the longest "
        "document");
  }
  return {.length = runs.length,
          .documents = documents(),
          .runs = runs.count(),
          .offset_bits = succinct::width_for(longest),
          .bytes = store::Array(std::move(bytes)),
          .symbols = store::Array(std::move(symbols))};
}

Alphabet Draft::alphabet_of(const construct::Runs& runs) const {
  if (options_.content != Content::kSequences) return Alphabet::kBytes;
  if (options_.alphabet) return *options_.alphabet;
  index::ByteCounts counts{};
  for (uint64_t run = 0; run < runs.count(); ++run) {
    if (runs.symbols[run] < construct::kFirstByte) continue;
    const char byte = runs.bytes[runs.symbols[run] - construct::kFirstByte];
    counts[static_cast<uint8_t>(byte)] += runs.starts[run + 1] - runs.starts[run];
  }
  const Alphabet alphabet = index::detect_alphabet(counts);
  if (index::has_strands(alphabet) && counts['T'] > 0 && counts['U'] > 0) {
    options_.on_message(
        fmt::format("the sequences hold both T and U; on the reverse strand A pairs "
                    "only with the commoner, {}",
                    alphabet == Alphabet::kRna ? 'U' : 'T'));
  }
  return alphabet;
}

}  // namespace runfold::build
