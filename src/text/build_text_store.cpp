#include <algorithm>
#include <array>
#include <cassert>
#include <utility>

#include "text/factor_list.hpp"
#include "text/matcher.hpp"
#include "text/parsed_text.hpp"
#include "text/text_store.hpp"

namespace runfold::text {
namespace {

/// The four most frequent bytes, and what a literal costs if they are packed.
struct LiteralModel {
  BasePool::Letters letters{};
  int64_t bits = 8;
};

LiteralModel model_literals(const construct::Parse& parse) {
  std::array<uint64_t, 256> counts{};
  uint64_t total = 0;
  char previous = 0;
  for (const char byte : parse.bytes) {  // a run counts once, as it will not be a literal
    const uint64_t fresh = byte != previous ? 1 : 0;
    counts[static_cast<uint8_t>(byte)] += fresh;
    total += fresh;
    previous = byte;
  }
  LiteralModel model;
  uint64_t packed = 0;
  for (char& letter : model.letters) {
    const auto most = std::max_element(counts.begin(), counts.end());
    letter = static_cast<char>(most - counts.begin());
    packed += std::exchange(*most, 0);
  }
  if (packed >= total - total / 8) model.bits = 2;
  return model;
}

}  // namespace

TextStore build_text_store(const construct::Parse& parse, const TextStoreOptions& options) {
  assert(options.depth <= TextStore::kMaxDepth && options.min_distance >= 1);
  assert(options.factor_bits >= 1 && options.patch_bits >= 1);
  const LiteralModel model = model_literals(parse);
  FactorList factors(model.letters, options);
  {
    const ParsedText text(parse, model.letters[0]);  // a separator that packs needs no patch
    Matcher(parse, text, model.bits, options, factors).run();
  }
  return std::move(factors).finish();
}

}  // namespace runfold::text
