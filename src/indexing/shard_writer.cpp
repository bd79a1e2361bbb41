#include "indexing/shard_writer.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "alphabet/alphabet.hpp"
#include "alphabet/case.hpp"
#include "index/catalog.hpp"
#include "index/kinds.hpp"
#include "index/traits.hpp"
#include "indexing/auto_kind.hpp"
#include "move/move.hpp"
#include "tree/build.hpp"

namespace runfold::indexing {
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

engine::TextMetadata metadata_of(const construct::Runs& runs, const engine::Bounds& bounds,
                                 Content content) {
  const construct::SymbolTable table = construct::symbol_table(runs.bytes);
  store::Buffer<construct::Symbol> symbols(table.size());
  for (size_t byte = 0; byte < table.size(); ++byte) {
    const auto letter = static_cast<char>(byte);
    const bool folds = content == Content::kSequences;
    symbols[byte] = table[static_cast<uint8_t>(folds ? alphabet::to_upper(letter) : letter)];
  }
  store::Buffer<char> bytes;
  bytes.append(runs.bytes);

  const uint64_t documents = bounds.starts.size() - 1;
  uint64_t longest = 0;
  for (uint64_t i = 0; i < documents; ++i) longest = std::max(longest, bounds.length(i));
  if (succinct::width_for(longest) + succinct::width_for(documents - 1) > 63) {
    throw InputError(
        "more than the limit of 63 bits for a document's number and an offset in the longest "
        "document");
  }
  return {.length = runs.length,
          .documents = documents,
          .runs = runs.count(),
          .offset_bits = succinct::width_for(longest),
          .bytes = store::Array(std::move(bytes)),
          .symbols = store::Array(std::move(symbols))};
}

Alphabet alphabet_of(const construct::Runs& runs, const BuildOptions& options) {
  if (options.content != Content::kSequences) return Alphabet::kBytes;
  if (options.alphabet) return *options.alphabet;
  alphabet::ByteCounts counts{};
  for (uint64_t run = 0; run < runs.count(); ++run) {
    if (runs.symbols[run] < construct::kFirstByte) continue;
    const char byte = runs.bytes[runs.symbols[run] - construct::kFirstByte];
    counts[static_cast<uint8_t>(byte)] += runs.starts[run + 1] - runs.starts[run];
  }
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
  if (const uint64_t repeats = distinct.repeats; repeats > 0) {
    options.on_message(fmt::format("{} repeated {} a number to tell {} apart, as in '{}'", repeats,
                                   repeats == 1 ? "name got" : "names got",
                                   repeats == 1 ? "it" : "them",
                                   distinct.names[distinct.first_repeat]));
  }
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
  if (options.content == Content::kSequences && !options.count_only)
    out.write("case", documents.letter_case);
}

/// The parts that differ from kind to kind.
void write_kind(construct::Runs runs, ShardDocuments& documents, Alphabet alphabet,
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
    out.write("newlines", documents.newlines.thinned(runs.count() / (options.store_text ? 4 : 64)));
  }
  if (options.with_tree && options.kind != Kind::kMove)
    move::write_tables(runs.copy(), context, out);
  index::kind_entry(options.kind).write(std::move(runs), context, out);
}

}  // namespace

construct::RunOptions BuildSetup::run_options() const {
  return {.threads = options.threads,
          .wide = tuning.wide,
          .on_progress = options.on_progress,
          .segments_a_thread = plan.segments_a_thread()};
}

void write_shard(construct::Runs runs, const engine::Landmarks& landmarks, ShardDocuments documents,
                 const BuildSetup& setup,
                 const std::function<bool(const BuildOptions&)>& fits_memory, store::Writer& out) {
  const BuildOptions& options = setup.options;
  const engine::TextMetadata metadata = metadata_of(runs, documents.bounds, options.content);
  const Alphabet alphabet = alphabet_of(runs, options);
  out.write("shape", metadata);
  out.write("shape.run_lengths", count_run_lengths(runs));
  write_catalog(documents, options, out);
  if (options.with_tree) {
    const construct::RunOptions scanning = setup.run_options();
    tree::write_arrays(runs,
                       tree::find_irreducibles(runs, documents.bounds, documents.text, scanning),
                       scanning, out);
  }

  const auto write_as = [&](const BuildOptions& chosen, construct::Runs own) {
    write_kind(std::move(own), documents, alphabet,
               {metadata, documents.bounds, landmarks, chosen, setup.tuning.wide}, out);
  };
  if (!options.max_size) {
    BuildOptions chosen = options;
    if (chosen.kind == Kind::kAuto) chosen.kind = choose_kind(runs, options);
    return write_as(chosen, std::move(runs));
  }

  const store::Writer::Mark common = out.mark();
  uint64_t least = UINT64_MAX;
  for (const auto& [candidate, least_bytes_a_run] : candidates(options)) {
    if (least_bytes_a_run * runs.count() > *options.max_size || !fits_memory(candidate)) continue;
    write_as(candidate, runs.copy());
    if (out.size() <= *options.max_size) return;
    least = std::min(least, out.size());
    out.go_back(common);
  }
  throw InputError(
      fmt::format("no kind of index that the memory allows fits in {} bytes; the smallest takes {}",
                  *options.max_size, least));
}

}  // namespace runfold::indexing
