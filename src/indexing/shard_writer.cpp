#include "indexing/shard_writer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "alphabet/alphabet.hpp"
#include "alphabet/case.hpp"
#include "bidirectional/tables.hpp"
#include "index/catalog.hpp"
#include "index/kinds.hpp"
#include "index/traits.hpp"
#include "indexing/auto_kind.hpp"
#include "move/move.hpp"
#include "tree/build.hpp"

namespace runfold::indexing {
namespace {

store::Array<uint64_t> count_run_lengths(const construct::Bwt& bwt) {
  std::array<uint64_t, 64> counts{};
  bwt.for_each_run([&](construct::Symbol /*symbol*/, uint64_t length) {
    ++counts[succinct::width_for(length) - 1];
  });
  size_t size = counts.size();
  while (counts[size - 1] == 0) --size;
  store::Buffer<uint64_t> used;
  used.append(std::span(counts).first(size));
  return store::Array(std::move(used));
}

engine::TextMetadata metadata_of(const construct::Bwt& bwt, const engine::Bounds& bounds,
                                 Content content) {
  const construct::SymbolTable table = construct::symbol_table(bwt.bytes());
  store::Buffer<construct::Symbol> symbols(table.size());
  for (size_t byte = 0; byte < table.size(); ++byte) {
    const auto letter = static_cast<char>(byte);
    const bool folds = content == Content::kSequences;
    symbols[byte] = table[static_cast<uint8_t>(folds ? alphabet::to_upper(letter) : letter)];
  }
  store::Buffer<char> bytes;
  bytes.append(bwt.bytes());

  const uint64_t documents = bounds.starts.size() - 1;
  uint64_t longest = 0;
  for (uint64_t i = 0; i < documents; ++i) longest = std::max(longest, bounds.length(i));
  if (succinct::width_for(longest) + succinct::width_for(documents - 1) > 63) {
    throw InputError(
        "more than the limit of 63 bits for a document's number and an offset in the longest "
        "document");
  }
  return {.length = bwt.length(),
          .documents = documents,
          .runs = bwt.run_count(),
          .offset_bits = succinct::width_for(longest),
          .bytes = store::Array(std::move(bytes)),
          .symbols = store::Array(std::move(symbols))};
}

Alphabet alphabet_of(const construct::Bwt& bwt, const BuildOptions& options) {
  if (options.content != Content::kSequences) return Alphabet::kBytes;
  if (options.alphabet) return *options.alphabet;
  alphabet::ByteCounts counts{};
  for (size_t i = 0; i < bwt.bytes().size(); ++i)
    counts[static_cast<uint8_t>(bwt.bytes()[i])] = bwt.frequency(construct::kFirstByte + i);
  const Alphabet detected = alphabet::detect_alphabet(counts);
  if (alphabet::has_strands(detected) && counts['T'] > 0 && counts['U'] > 0) {
    options.on_message(fmt::format(
        "the sequences hold both T and U; on the reverse strand A pairs only with the commoner, {}",
        detected == Alphabet::kRna ? 'U' : 'T'));
  }
  return detected;
}

/// Frees the names and the descriptions.
void write_catalog(ShardDocuments& documents, const BuildOptions& options, store::Writer& out) {
  const index::StringList names = std::exchange(documents.names, {});
  const index::StringList descriptions = std::exchange(documents.descriptions, {});
  const uint64_t count = names.size();
  index::DistinctNames distinct(names);
  report_renamed(
      documents.first_new, count, [&](uint64_t i) { return names[i]; },
      [&](uint64_t i) { return distinct.names[i]; }, options);
  store::Buffer<uint8_t> suffixes(count);
  for (uint64_t i = 0; i < count; ++i) {
    suffixes[i] = static_cast<uint8_t>(distinct.names[i].size() - names[i].size());
  }
  if (std::ranges::is_sorted(distinct.sorted)) distinct.sorted = {};

  out.write("bounds", documents.bounds);
  out.write("names", index::PackedStrings(count, [&](uint64_t i) { return distinct.names[i]; }));
  out.write("descriptions",
            index::PackedStrings(count, [&](uint64_t i) { return descriptions[i]; }));
  out.write("name_order", index::NameOrder{succinct::PackedArray::of(distinct.sorted),
                                           succinct::PackedArray::of(suffixes)});
  std::exchange(documents.groups, {}).write(out, count);
  if (options.content == Content::kSequences && !options.count_only)
    out.write("case", documents.letter_case);
}

/// The parts that differ from kind to kind.
void write_kind(construct::SampledBwt sampled, ShardDocuments& documents, Alphabet alphabet,
                const engine::BuildContext& context, store::Writer& out) {
  const BuildOptions& options = context.options;
  out.write("index",
            index::Traits{static_cast<uint64_t>(options.kind),
                          static_cast<uint64_t>(options.content), static_cast<uint64_t>(alphabet),
                          options.store_text ? 1U : 0U, options.with_tree ? 1U : 0U});
  out.write("index.count_only", uint64_t{options.count_only ? 1U : 0U});
  if (options.store_text) out.write("text", documents.text);
  if (!options.max_size) documents.text = {};
  if (options.content == Content::kText && !options.count_only) {
    out.write("newlines",
              documents.newlines.thinned(sampled.bwt.run_count() / (options.store_text ? 4 : 64)));
  }
  if (options.with_tree && options.kind != Kind::kMove)
    move::write_tables(construct::unpack(sampled.copy()), context, out);
  if (options.bidirectional && options.kind != Kind::kCompact)
    bidirectional::write_forward(sampled.bwt, out);
  index::kind_entry(options.kind).write(std::move(sampled), context, out);
}

void write_tree(construct::SampledBwt& sampled, const ShardDocuments& documents,
                const BuildSetup& setup, store::Writer& out) {
  const construct::Bwt bwt = sampled.bwt;
  construct::Runs runs = construct::unpack(std::move(sampled));
  const construct::RunOptions scanning = setup.run_options();
  tree::write_arrays(runs,
                     tree::find_irreducibles(runs, documents.bounds, documents.text, scanning),
                     scanning, out);
  sampled = {bwt, std::move(runs.landmarks), construct::RunSamples(std::move(runs.firsts)),
             construct::RunSamples(std::move(runs.lasts))};
}

}  // namespace

void report_renamed(uint64_t first, uint64_t end, const NameOf& given, const NameOf& distinct,
                    const BuildOptions& options) {
  uint64_t repeats = 0;
  uint64_t first_repeat = 0;
  for (uint64_t i = end; i-- > first;) {
    if (distinct(i) == (given(i).empty() ? index::kUnnamed : given(i))) continue;
    ++repeats;
    first_repeat = i;
  }
  if (repeats == 0) return;
  options.on_message(fmt::format(
      "{} repeated {} a number to tell {} apart, as in '{}'{}", repeats,
      repeats == 1 ? "name got" : "names got", repeats == 1 ? "it" : "them", distinct(first_repeat),
      options.content == Content::kSequences ? "; --full-names keeps whole headers, and `extract "
                                               "--all --index-names` writes the numbers"
                                             : ""));
}

merge::MergeOptions BuildSetup::merge_options(uint64_t room) const {
  constexpr uint64_t kRoomPerBridgeLetter = 256;
  return {.threads = options.threads,
          .room = tuning.saves_memory ? 0 : room,
          .parser = tuning.parser,
          .longest_bridge = std::min(std::max<uint64_t>(room / kRoomPerBridgeLetter, 1 << 12),
                                     tuning.longest_bridge),
          .longest_unreadable = room / 8,
          .wide = tuning.wide};
}

void BuildSetup::say_once(const std::string& message) const {
  if (said.insert(message).second) options.on_message(message);
}

construct::RunOptions BuildSetup::run_options() const {
  return {.threads = options.threads,
          .wide = tuning.wide,
          .on_progress = options.on_progress,
          .segments_a_thread = plan.segments_a_thread()};
}

void write_shard(construct::SampledBwt sampled, const engine::Landmarks& landmarks,
                 ShardDocuments documents, const ShardBudget& budget, store::Writer& out) {
  const BuildOptions& options = budget.setup.options;
  const engine::TextMetadata metadata = metadata_of(sampled.bwt, documents.bounds, options.content);
  const Alphabet alphabet = alphabet_of(sampled.bwt, options);
  out.write("shape", metadata);
  out.write("shape.run_lengths", count_run_lengths(sampled.bwt));
  write_catalog(documents, options, out);
  store::return_free_memory();
  if (options.with_tree) write_tree(sampled, documents, budget.setup, out);
  if (options.bidirectional) {
    bidirectional::write_reversed(construct::unpack(sampled.copy()), budget.setup.run_options(),
                                  out);
  }

  const BwtSizes bwt_sizes(sampled.bwt);
  const auto peak_of = [&](BuildOptions chosen) {
    chosen.max_size.reset();
    return MemoryPlan::writing_peak(chosen, budget.sizes, bwt_sizes);
  };
  const auto write_as = [&](const BuildOptions& chosen, construct::SampledBwt own) {
    write_kind(std::move(own), documents, alphabet,
               {metadata, documents.bounds, landmarks, chosen, budget.setup.tuning.wide,
                budget.room - std::min(budget.room, peak_of(chosen))},
               out);
  };
  if (!options.max_size) {
    BuildOptions chosen = options;
    if (options.kind == Kind::kAuto) {
      out.write("index.auto", uint64_t{1});
      chosen.kind = Kind::kMove;
      chosen.kind = choose_kind(sampled.bwt, options, peak_of(chosen) <= budget.room);
    }
    return write_as(chosen, std::move(sampled));
  }

  const store::Writer::Mark common = out.mark();
  const uint64_t kept_bytes =
      budget.sizes.text_bytes + 2 * MemoryPlan::sample_bytes(metadata.length, metadata.runs);
  uint64_t least = UINT64_MAX;
  for (const auto& [candidate, least_bytes_a_run] : candidates(options)) {
    // The draft has found that the leanest kind fits the memory.
    const bool is_leanest =
        candidate.kind == (bwt_sizes.has_four_letters ? Kind::kCompact : Kind::kSr);
    if (least_bytes_a_run * metadata.runs > *options.max_size ||
        (!is_leanest && peak_of(candidate) + kept_bytes > budget.room))
      continue;
    write_as(candidate, sampled.copy());
    if (out.size() <= *options.max_size) return;
    least = std::min(least, out.size());
    out.go_back(common);
  }
  throw InputError(
      fmt::format("no kind of index that the memory allows fits in {} bytes; the smallest takes {}",
                  *options.max_size, least));
}

}  // namespace runfold::indexing
