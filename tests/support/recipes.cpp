#include "support/recipes.hpp"

#include "support/scratch.hpp"

namespace runfold::test {
namespace {

/// Short phrases and batches, so that small texts have many of both.
indexing::Tuning fine_tuning(uint64_t window, uint64_t spacing, bool wide) {
  return {{.window = window, .spacing = spacing, .batch = 1000}, wide};
}

BuildOptions options_for(Kind kind, bool store_text) {
  BuildOptions options;
  options.kind = kind;
  options.store_text = store_text;
  options.threads = 1;
  return options;
}

BuildOptions balanced(uint64_t balance, bool store_text) {
  BuildOptions options = options_for(Kind::kMove, store_text);
  options.balance = balance;
  return options;
}

BuildOptions sampled(Kind kind, uint64_t sample, Validity validity, uint64_t block_size = 32) {
  BuildOptions options = options_for(kind, false);
  options.sample = sample;
  options.validity = validity;
  options.block_size = block_size;
  return options;
}

BuildOptions striding(uint64_t stride, uint64_t locate_block, uint64_t balance = 8) {
  BuildOptions options = balanced(balance, true);
  options.stride = stride;
  options.locate_block = locate_block;
  return options;
}

BuildOptions with_tree(BuildOptions options) {
  options.with_tree = true;
  return options;
}

BuildOptions bidirectional(BuildOptions options) {
  options.bidirectional = true;
  return options;
}

BuildOptions parsed(Kind kind, Tradeoff tradeoff) {
  BuildOptions options = options_for(kind, true);
  options.tradeoff = tradeoff;
  return options;
}

}  // namespace

std::vector<Recipe> every_recipe() {
  return {
      {"Move", options_for(Kind::kMove, true)},
      {"MovePortableNoText", balanced(2, false), fine_tuning(2, 3, false), true, false},
      {"MoveWide", with_tree(balanced(3, false)), fine_tuning(4, 8, true)},
      {"MoveWidePortableUnbalanced", balanced(UINT64_MAX, true), fine_tuning(1, 2, true), true,
       false},
      {"MoveStride4Block4", striding(4, 4)},
      {"MoveStride2Block2WidePortable", striding(2, 2, 2), fine_tuning(4, 8, true), true},
      {"MoveStride8Block16", striding(8, 16), {}, false, false},
      {"MoveStride9Bidirectional", bidirectional(striding(9, 1))},
      {"MoveShards", options_for(Kind::kMove, true), {.parser = {}, .documents_a_shard = 2}},
      {"Compact", options_for(Kind::kCompact, true)},
      {"CompactPortableNoText", sampled(Kind::kCompact, 3, Validity::kArea),
       fine_tuning(2, 3, true), true},
      {"CompactAllSamples", sampled(Kind::kCompact, 1, Validity::kArea), {}, false, false},
      {"CompactFewSamples", sampled(Kind::kCompact, 200, Validity::kArea), {}, false, false},
      {"R", options_for(Kind::kR, false)},
      {"RCsaPortable", sampled(Kind::kRCsa, 1, Validity::kArea, 1), fine_tuning(2, 3, true), true},
      {"SrArea", sampled(Kind::kSr, 16, Validity::kArea), fine_tuning(2, 3, false)},
      {"SrBitsPortable", sampled(Kind::kSr, 3, Validity::kBits), fine_tuning(3, 4, true), true,
       false},
      {"SrPlain", sampled(Kind::kSr, 7, Validity::kNone), {}, false, false},
      {"SrCsaArea", sampled(Kind::kSrCsa, 5, Validity::kArea), {}, false, false},
      {"SrCsaBits", sampled(Kind::kSrCsa, 8, Validity::kBits, 3), fine_tuning(2, 3, false)},
      {"SrCsaPlain", sampled(Kind::kSrCsa, 2, Validity::kNone, 100), {}, false, false},
      {"Lz77", parsed(Kind::kLz77, Tradeoff::kSmall), fine_tuning(2, 3, true)},
      {"Lz77Fast", parsed(Kind::kLz77, Tradeoff::kFast), {}, false, false},
      {"LzEndPortable", parsed(Kind::kLzEnd, Tradeoff::kBalanced), fine_tuning(2, 3, true), true},
  };
}

std::vector<Recipe> recipe_for_each_layout() {
  std::vector<Recipe> recipes = every_recipe();
  std::erase_if(recipes, [](const Recipe& recipe) { return !recipe.own_layout; });
  return recipes;
}

void build_file(const std::string& path, const Documents& documents, const Recipe& recipe) {
  indexing::Assembler assembler(path, recipe.options, recipe.tuning);
  for (size_t i = 0; i < documents.size(); ++i) {
    assembler.begin_document("d" + std::to_string(i), "");
    assembler.append(documents[i]);
  }
  assembler.finish();
}

Index build_and_reopen(const Documents& documents, const Recipe& recipe) {
  const Scratch scratch;
  build_file(scratch.path("index.rfx"), documents, recipe);
  return Index::open(scratch.path("index.rfx"));
}

Recipe recipe_with(const BuildOptions& options) { return {"", options}; }

}  // namespace runfold::test
