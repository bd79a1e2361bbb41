#include <algorithm>
#include <array>
#include <numeric>

#include "construct/permutation_scan.hpp"
#include "construct/reverse.hpp"
#include "lz/coverage.hpp"
#include "lz/extractor.hpp"
#include "lz/grid.hpp"
#include "lz/lz.hpp"

namespace runfold::lz {
namespace {

/// What each Tradeoff stands for.
struct Settings {
  uint64_t band;
  uint64_t key_step;  // in ranks; 0 for no keys
  Phrases::Allowance phrases;
};

constexpr std::array<Settings, 3> kSettings = {
    {{2048, 0, {16, 3}}, {16, 16, {4, 8}}, {1, 1, {1, 32}}}};

/// LZ-End stores no offsets and has more phrases to compare, so it gives some of that room to them.
constexpr Settings kSmallLzEnd = {256, 64, {16, 3}};

Settings settings_for(const BuildOptions& chosen) {
  return chosen.kind == Kind::kLzEnd && chosen.tradeoff == Tradeoff::kSmall
             ? kSmallLzEnd
             : kSettings.at(static_cast<size_t>(chosen.tradeoff));
}

store::Buffer<uint64_t> counting(uint64_t count) {
  store::Buffer<uint64_t> numbers(count);
  std::iota(numbers.begin(), numbers.end(), 0);
  return numbers;
}

/// The phrases in the order of the text after them.
store::Buffer<uint64_t> by_following_text(const Parsing& parsing, const construct::Runs& runs,
                                          const construct::RunOptions& options) {
  construct::PermutationScan scan(runs, options.threads, options.wide);
  store::Buffer<uint64_t> ranks(parsing.size());  // the last phrase has no text after it
  for (uint64_t phrase = parsing.size() - 1; phrase-- > 0;) {
    const uint64_t step = runs.length - 1 - parsing.cuts[phrase].end;
    if (phrase % 1024 == 0) options.on_progress("ordering phrases", step, runs.length);
    ranks[phrase] = scan.from(step).front().rank + 1;
  }
  store::Buffer<uint64_t> order = counting(parsing.size());
  std::ranges::sort(order, {}, [&](uint64_t phrase) { return ranks[phrase]; });
  return order;
}

Grid grid_of(const Parsing& parsing, const store::Buffer<uint64_t>& by_y, uint64_t band) {
  store::Buffer<uint64_t> by_x = counting(parsing.size());
  std::ranges::sort(by_x, {}, [&](uint64_t phrase) {
    return std::tuple(parsing.cuts[phrase].colex, parsing.copied(phrase), phrase);
  });
  store::Buffer<uint64_t> firsts;
  succinct::PackedBuffer bands(succinct::width_for(parsing.size()), parsing.size());
  for (uint64_t y = 0; y < by_y.size(); ++y) {
    if (y % band == 0) firsts.push_back(by_y[y]);
    bands.set(by_y[y], y / band);
  }
  store::Buffer<uint64_t> ys(parsing.size());
  for (uint64_t x = 0; x < by_x.size(); ++x) ys[x] = bands[by_x[x]];
  Grid grid;
  grid.band = band;
  grid.points = succinct::WaveletMatrix(std::move(ys), by_x);
  grid.leaves = succinct::PackedArray::of(by_x);
  grid.firsts = succinct::PackedArray::of(firsts);
  return grid;
}

void add_keys(Grid& grid, const Phrases& phrases, const engine::TextMetadata& metadata,
              uint64_t step) {
  const uint64_t length = Keys::key_length(metadata);
  Extractor extractor(phrases);
  std::vector<construct::Symbol> text;
  const auto keys_of = [&](uint64_t count, uint64_t every, auto read) {
    store::Buffer<uint64_t> values;
    for (uint64_t i = 0; i < count; i += every) {
      read(i);
      uint64_t key = 0;
      for (uint64_t k = 0; k < length; ++k) {
        key = (key << Keys::symbol_bits(metadata)) + (k < text.size() ? text[k] + 1 : 0);
      }
      values.push_back(key);
    }
    return Keys{every, succinct::PackedArray::of(values)};
  };
  grid.backward_keys = keys_of(phrases.size(), step, [&](uint64_t x) {
    const uint64_t phrase = grid.phrase_at(x);
    const auto [begin, end] = phrases.extent(phrase);
    text.resize(std::min(length, end - begin));
    extractor.read(end, phrase, text);
    std::ranges::reverse(text);
  });
  grid.forward_keys =
      keys_of(grid.firsts.size(), std::max<uint64_t>(step / grid.band, 1), [&](uint64_t y) {
        const uint64_t begin = phrases.starts[grid.firsts[y] + 1];
        text.resize(std::min(length, metadata.length - begin));
        extractor.read(begin + text.size(), phrases.size() - 1, text);
      });
}

}  // namespace

void Grid::audit_against(const engine::TextMetadata& /*metadata*/, const Phrases& phrases) const {
  store::require(leaves.size() == phrases.size() && leaves.all_below(phrases.size()) &&
                     firsts.all_below(phrases.size()),
                 "the points are phrases");
}

void write_index(construct::SampledBwt sampled, const engine::BuildContext& context,
                 store::Writer& out) {
  construct::Runs runs = construct::unpack(std::move(sampled));
  const BuildOptions& chosen = context.options;
  const construct::RunOptions options{chosen.threads, context.wide, chosen.on_progress};
  const Settings settings = settings_for(chosen);
  runs.firsts = {};
  runs.lasts = {};
  const Rule rule = chosen.kind == Kind::kLz77 ? Rule::kLz77 : Rule::kLzEndDocuments;
  const Parsing parsing = parse(construct::reversed_runs(runs, options), rule, options);
  const store::Buffer<uint64_t> by_y = by_following_text(parsing, runs, options);
  runs = {};

  chosen.on_progress("indexing phrases", 0, 0);
  const Phrases phrases(parsing, settings.phrases);
  Grid grid =
      grid_of(parsing, by_y, context.wide ? std::min<uint64_t>(settings.band, 4) : settings.band);
  if (settings.key_step > 0) add_keys(grid, phrases, context.metadata, settings.key_step);
  out.write("lz.tradeoff", static_cast<uint64_t>(chosen.tradeoff));
  out.write("phrases", phrases);
  out.write("grid", grid);
  out.write("coverage", Coverage(phrases));
}

}  // namespace runfold::lz
