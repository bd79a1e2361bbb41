#include "runfold/measure.hpp"

#include <algorithm>

#include "alphabet/case.hpp"
#include "construct/parse_source.hpp"
#include "construct/parser.hpp"
#include "construct/reverse.hpp"
#include "lz/parsing.hpp"
#include "parallel/tasks.hpp"
#include "runfold/error.hpp"
#include "tree/irreducibles.hpp"

namespace runfold {
namespace {

text::TextStore text_of(const construct::Parse& parse) {
  text::TextBuilder builder;
  builder.add(parse, 0, true);
  return builder.text();
}

/// The phrases without one that is only the terminator.
uint64_t phrases_of_text(const lz::Parsing& parsing) noexcept {
  return parsing.size() - (parsing.copied(parsing.size() - 1) == 0 ? 1 : 0);
}

std::vector<Phrase> parse_text(std::string_view text, lz::Rule rule) {
  const construct::RunOptions options{.threads = text.size() >> 20 == 0 ? 1U : 2U};
  construct::Parser parser({.threads = options.threads});
  std::string piece;
  for (std::string_view rest = text; !rest.empty(); rest.remove_suffix(piece.size())) {
    piece.assign(rest.rbegin(), rest.rbegin() + std::min<ptrdiff_t>(std::ssize(rest), 1 << 16));
    parser.append(piece);
  }
  parser.end_document();
  const lz::Parsing parsing =
      lz::parse(construct::compute_runs(std::move(parser).finish(), options), rule, options);
  std::vector<Phrase> phrases(phrases_of_text(parsing));
  for (uint64_t i = 0; i < phrases.size(); ++i) {
    const lz::Cut& cut = parsing.cuts[i];
    phrases[i] = {cut.source_end - parsing.copied(i), parsing.copied(i), std::nullopt};
    if (cut.end <= text.size()) phrases[i].byte = text[cut.end - 1];
  }
  return phrases;
}

/// A suffix brings a new substring for each length above its LCP, up to its document's end.
/// Along a piece both fall by 1 a position, so the counts are sums of ramps, and between the
/// corners of those d(k) / k is monotone.
void find_delta(const tree::Irreducibles& irreducibles, const engine::Bounds& bounds,
                Measures& measures) {
  store::Buffer<uint64_t> corners;  // twice the length, plus 1 if the slope falls there
  const auto add_ramp = [&](uint64_t least, uint64_t count, uint64_t falls) {
    corners.push_back(2 * least + falls);
    corners.push_back(2 * (least + count) + 1 - falls);
  };
  for (uint64_t i = 0; i < irreducibles.size(); ++i) {
    const uint64_t end =
        i + 1 < irreducibles.size() ? irreducibles.pieces[i + 1].from : bounds.starts.back();
    add_ramp(irreducibles.reaches[i] + 1 - end, end - irreducibles.pieces[i].from, 0);
  }
  for (uint64_t i = 0; i < measures.documents; ++i) add_ramp(0, bounds.length(i) + 1, 1);
  std::ranges::sort(corners);
  uint64_t length = 0;
  uint64_t distinct = 0;
  uint64_t slope = 0;  // modulo 2^64
  const auto go_to = [&](uint64_t longer) {
    distinct += slope * (longer - std::exchange(length, longer));
    const double ratio = static_cast<double>(distinct) / static_cast<double>(length);
    if (ratio > measures.delta)
      std::tie(measures.delta, measures.delta_length) = std::pair(ratio, length);
  };
  for (const uint64_t corner : corners) {
    if (length == 0 && corner / 2 > 0) go_to(1);
    if (corner / 2 > length) go_to(corner / 2);
    slope += 1 - 2 * (corner % 2);
  }
}

}  // namespace

std::vector<Phrase> parse_lz77(std::string_view text) { return parse_text(text, lz::Rule::kLz77); }

std::vector<Phrase> parse_lzend(std::string_view text) {
  return parse_text(text, lz::Rule::kLzEnd);
}

struct Measurer::State {
  explicit State(const MeasureOptions& chosen)
      : given(chosen),
        options{.threads = chosen.threads == 0 ? parallel::available_threads()
                                               : std::min(chosen.threads, parallel::kMostThreads)},
        parser({.threads = options.threads}) {
    if (chosen.on_progress) options.on_progress = chosen.on_progress;
  }

  void end_document() {
    parser.end_document();
    ++length;
  }

  MeasureOptions given;
  construct::RunOptions options;
  construct::Parser parser;
  bool folds = false;
  store::Buffer<uint64_t> starts;
  uint64_t length = 0;
};

Measurer::Measurer(const MeasureOptions& options) : state_(std::make_unique<State>(options)) {}
Measurer::Measurer(Measurer&& other) noexcept = default;
Measurer& Measurer::operator=(Measurer&& other) noexcept = default;
Measurer::~Measurer() = default;

void Measurer::set_content(Content content) { state_->folds = content == Content::kSequences; }

void Measurer::begin_document(std::string_view /*name*/, std::string_view /*description*/) {
  if (!state_->starts.empty()) state_->end_document();
  state_->starts.push_back(state_->length);
}

void Measurer::append(std::string_view bytes) {
  if (state_->starts.empty()) throw ArgumentError("begin a document before appending to it");
  state_->length += bytes.size();
  if (!state_->folds) return state_->parser.append(bytes);
  for (std::string piece; !bytes.empty(); bytes.remove_prefix(piece.size())) {
    piece = bytes.substr(0, 1 << 14);
    std::ranges::transform(piece, piece.begin(), alphabet::to_upper);
    state_->parser.append(piece);
  }
}

Measures Measurer::finish() {
  if (state_->starts.empty()) throw InputError("there are no documents to measure");
  const std::unique_ptr<State> state =
      std::exchange(state_, std::make_unique<State>(state_->given));
  state->end_document();
  Measures measures{.documents = state->starts.size(),
                    .length = state->length - state->starts.size()};
  state->starts.push_back(state->length);
  const engine::Bounds bounds{succinct::SortedArray(succinct::PackedArray::of(state->starts))};

  text::TextStore text;
  construct::RunOptions with_text = state->options;
  with_text.beside = [&](const construct::Parse& parse) { text = text_of(parse); };
  construct::Runs runs = construct::compute_runs(std::move(state->parser).finish(), with_text);
  measures.sigma = runs.bytes.size();
  measures.runs = runs.count();
  find_delta(tree::find_irreducibles(runs, bounds, text, state->options), bounds, measures);

  runs = construct::reversed_runs(runs, state->options);
  const auto count_phrases = [&](lz::Rule rule) {
    const lz::Parsing parsing = lz::parse(runs, rule, state->options);
    return std::pair(phrases_of_text(parsing), phrases_of_text(parsing) > 0 ? height(parsing) : 0);
  };
  std::tie(measures.lz77, measures.lz77_height) = count_phrases(lz::Rule::kLz77);
  std::tie(measures.lzend, measures.lzend_height) = count_phrases(lz::Rule::kLzEnd);
  return measures;
}

}  // namespace runfold
