#include "index/assembler.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "index/alphabet.hpp"
#include "index/kinds.hpp"
#include "index/replay.hpp"
#include "index/traits.hpp"
#include "move/move.hpp"
#include "parallel/tasks.hpp"
#include "runfold/limits.hpp"
#include "text/text_store.hpp"
#include "tree/build.hpp"

namespace runfold::index {
namespace {

/// Checks the options, and fills in what was left open.
BuildOptions completed(BuildOptions options) {
  constexpr uint64_t kLargestBlock = 1 << 16;
  if (kind_entry(options.kind).reads_text_fast) options.store_text = false;
  if (options.tradeoff > Tradeoff::kFast) throw ArgumentError("there is no such trade-off");
  if (options.balance < 2) throw ArgumentError("the balance must be at least 2");
  if (options.stride < 1 || options.stride > 8)
    throw ArgumentError("the stride must be from 1 to 8");
  if (options.locate_block < 1 || options.locate_block > 64) {
    throw ArgumentError("the locate block must be from 1 to 64");
  }
  if (options.kind != Kind::kMove) options.stride = options.locate_block = 1;
  if (options.sample < 1) throw ArgumentError("the sample spacing must be at least 1");
  if (options.validity > Validity::kArea) throw ArgumentError("there is no such validity");
  if (options.block_size < 1 || options.block_size > kLargestBlock) {
    throw ArgumentError(fmt::format("the block size must be from 1 to {}", kLargestBlock));
  }
  if (options.threads == 0) options.threads = parallel::available_threads();
  options.threads = std::min(options.threads, parallel::kMostThreads);
  if (!options.on_progress) options.on_progress = [](std::string_view, uint64_t, uint64_t) {};
  if (!options.on_message) options.on_message = [](std::string_view) {};
  return options;
}

construct::ParserOptions with_threads(construct::ParserOptions options, unsigned threads) {
  options.threads = threads;
  return options;
}

void require_within(uint64_t amount, uint64_t limit, const char* what) {
  if (amount > limit) throw InputError(fmt::format("more than the limit of {} {}", limit, what));
}

}  // namespace

Assembler::Assembler(const std::string& path, BuildOptions options, const Tuning& tuning)
    : options_(completed(std::move(options))),
      tuning_(tuning),
      out_(path),
      parser_(with_threads(tuning.parser, options_.threads)) {}

void Assembler::require_unfinished() const {
  if (finished_) throw ArgumentError("the builder has already finished");
}

void Assembler::set_content(Content content) {
  if (!starts_.empty() && content != options_.content) {
    throw ArgumentError("one index cannot hold both sequences and text; build one for each");
  }
  options_.content = content;
}

void Assembler::begin_document(std::string_view name, std::string_view description) {
  require_unfinished();
  if (starts_.empty() && options_.alphabet &&
      (options_.content == Content::kSequences) == (options_.alphabet == Alphabet::kBytes)) {
    throw ArgumentError(fmt::format(
        "the alphabet {} does not suit a collection of {}", to_string(*options_.alphabet),
        options_.content == Content::kSequences ? "sequences" : "text"));
  }
  require_within(name.size(), limits::kNameLength, "bytes in a name");
  require_within(description.size(), limits::kNameLength, "bytes in a description");
  require_within(starts_.size() + 1, tuning_.most_documents, "documents");
  if (!starts_.empty()) end_document();
  starts_.push_back(length_);
  catalog_.add(name, description);
}

void Assembler::append(std::string_view bytes) {
  require_unfinished();
  if (starts_.empty()) throw ArgumentError("begin a document before appending to it");
  require_within(length_ + bytes.size() + 1, tuning_.most_bytes, "bytes in a collection");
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

void Assembler::add(const Index& index) {
  set_content(index.content());
  if (starts_.empty() && !options_.alphabet) options_.alphabet = index.alphabet();
  replay(index, *this, options_.threads,
         [this](uint64_t done, uint64_t total) { options_.on_progress("reading", done, total); });
}

void Assembler::end_document() {
  parser_.end_document();
  longest_ = std::max(longest_, length_ - starts_.back());
  require_within(++length_, tuning_.most_bytes, "bytes in a collection");
  require_within(succinct::width_for(longest_) + succinct::width_for(starts_.size() - 1), 63,
                 "bits for a document's number and an offset in the longest document");
}

void Assembler::finish() {
  require_unfinished();
  if (starts_.empty()) throw InputError("there are no documents to index");
  finished_ = true;
  end_document();
  starts_.push_back(length_);
  const engine::Bounds bounds{succinct::SortedArray(succinct::PackedArray::of(starts_))};
  out_.write("bounds", bounds);
  std::move(catalog_).write(out_, options_.on_message);
  if (options_.content == Content::kSequences) {
    out_.write("case", std::move(folder_).finish(length_));
  }

  text::TextStore text;
  construct::RunOptions run_options{options_.threads, tuning_.wide, options_.on_progress};
  run_options.beside = [&](const construct::Parse& parse) {
    if (options_.store_text || options_.with_tree) text = text::build_text_store(parse);
    if (options_.store_text) out_.write("text", text);
    if (!options_.with_tree) text = {};
  };
  construct::Runs runs = construct::compute_runs(std::move(parser_).finish(), run_options);
  const engine::Shape shape = shape_of(runs);
  starts_ = {};
  out_.write("shape", shape);
  out_.write("index",
             Traits{static_cast<uint64_t>(options_.kind), static_cast<uint64_t>(options_.content),
                    static_cast<uint64_t>(alphabet_of(runs)), options_.store_text ? 1U : 0U,
                    options_.with_tree ? 1U : 0U});
  if (options_.content == Content::kText) {
    const uint64_t runs_a_count = options_.store_text ? 4 : 64;
    out_.write("newlines", std::move(newlines_).finish(length_, runs.count() / runs_a_count));
  }

  const engine::Blueprint blueprint{shape, bounds, options_, tuning_.wide};
  if (options_.with_tree) {
    tree::write_arrays(runs, tree::find_irreducibles(runs, bounds, text, run_options), run_options,
                       out_);
    if (options_.kind != Kind::kMove) move::write_tables(runs.copy(), blueprint, out_);
  }
  kind_entry(options_.kind).write(std::move(runs), blueprint, out_);
  options_.on_progress("writing", 0, 0);
  out_.commit();
}

engine::Shape Assembler::shape_of(const construct::Runs& runs) const {
  const construct::SymbolTable table = construct::symbol_table(runs.bytes);
  store::Buffer<construct::Symbol> symbols(table.size());
  for (size_t byte = 0; byte < table.size(); ++byte) {
    const auto letter = static_cast<char>(byte);
    const bool folds = options_.content == Content::kSequences;
    symbols[byte] = table[static_cast<uint8_t>(folds ? to_upper(letter) : letter)];
  }
  store::Buffer<char> bytes;
  bytes.append(runs.bytes);
  return {.length = runs.length,
          .documents = starts_.size() - 1,
          .runs = runs.count(),
          .offset_bits = succinct::width_for(longest_),
          .bytes = store::Array(std::move(bytes)),
          .symbols = store::Array(std::move(symbols))};
}

Alphabet Assembler::alphabet_of(const construct::Runs& runs) const {
  if (options_.content != Content::kSequences) return Alphabet::kBytes;
  if (options_.alphabet) return *options_.alphabet;
  ByteCounts counts{};
  for (uint64_t run = 0; run < runs.count(); ++run) {
    if (runs.symbols[run] < construct::kFirstByte) continue;
    const char byte = runs.bytes[runs.symbols[run] - construct::kFirstByte];
    counts[static_cast<uint8_t>(byte)] += runs.starts[run + 1] - runs.starts[run];
  }
  const Alphabet alphabet = detect_alphabet(counts);
  if (has_strands(alphabet) && counts['T'] > 0 && counts['U'] > 0) {
    options_.on_message(
        fmt::format("the sequences hold both T and U; on the reverse strand A pairs "
                    "only with the commoner, {}",
                    alphabet == Alphabet::kRna ? 'U' : 'T'));
  }
  return alphabet;
}

}  // namespace runfold::index
