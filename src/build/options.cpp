#include "build/options.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "index/kinds.hpp"
#include "parallel/tasks.hpp"

namespace runfold {
namespace build {

BuildOptions completed(BuildOptions options) {
  constexpr uint64_t kLargestBlock = 1 << 16;
  if (options.max_size && options.append) {
    throw ArgumentError("a largest size can be met only in one shard, and so not when appending");
  }
  if (options.content > Content::kLines) throw ArgumentError("there is no such content");
  if (options.alphabet > Alphabet::kProtein) throw ArgumentError("there is no such alphabet");
  if (options.max_size) options.kind = Kind::kMove;
  if (index::kind_entry(options.kind).reads_text_fast) options.store_text = false;
  if (options.tradeoff > Tradeoff::kFast) throw ArgumentError("there is no such trade-off");
  if (options.balance < 2) throw ArgumentError("the balance must be at least 2");
  if (options.stride < 1 || options.stride > 8)
    throw ArgumentError("the stride must be from 1 to 8");
  if (options.locate_block < 1 || options.locate_block > 64) {
    throw ArgumentError("the locate block must be from 1 to 64");
  }
  if (options.kind != Kind::kMove || options.max_size) options.stride = options.locate_block = 1;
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

std::string fingerprint(const BuildOptions& options) {
  return fmt::format("{} {} {} {} {} {} {} {} {} {} {} {} {}", store::kFormatVersion,
                     to_string(options.kind), static_cast<int>(options.content),
                     options.alphabet ? to_string(*options.alphabet) : "", options.store_text,
                     options.with_tree, options.balance, options.stride, options.locate_block,
                     options.sample, static_cast<int>(options.validity), options.block_size,
                     static_cast<int>(options.tradeoff));
}

std::vector<BuildOptions> candidates(const BuildOptions& options) {
  std::vector<BuildOptions> all;
  const auto add = [&](Kind kind) -> BuildOptions& {
    all.push_back(options);
    all.back().kind = kind;
    all.back().store_text = options.store_text && !index::kind_entry(kind).reads_text_fast;
    return all.back();
  };
  // Text has so many distinct strings of 8 letters that their table falls out of the cache.
  const uint64_t longest = options.content == Content::kSequences ? 8 : 4;
  add(Kind::kMove).stride = longest;
  all.back().locate_block = 4;
  add(Kind::kMove).stride = longest / 2;
  all.back().locate_block = 4;
  for (uint64_t stride = longest; stride > 0; stride /= 2) add(Kind::kMove).stride = stride;
  add(Kind::kR);
  for (const uint64_t sample : {8, 16, 64}) add(Kind::kSr).sample = sample;
  for (const Tradeoff tradeoff : {Tradeoff::kFast, Tradeoff::kSmall})
    add(Kind::kLz77).tradeoff = tradeoff;
  return all;
}

uint64_t least_bytes_a_run(const BuildOptions& options) noexcept {
  if (options.kind == Kind::kR) return 4;
  if (options.kind != Kind::kMove) return 0;
  return 17 + (options.stride > 1 ? 8 : 0);
}

}  // namespace build

BuildOptions with_settings_of(const Index& index, BuildOptions options) {
  const Stats stats = index.stats();
  const auto setting = [&](std::string_view name, auto& value) {
    const auto found = std::ranges::find(stats.settings, name, &Stats::Setting::name);
    if (found != stats.settings.end())
      value = static_cast<std::decay_t<decltype(value)>>(found->value);
  };
  options.kind = stats.kind;
  options.content = index.content();
  options.store_text = stats.has_text;
  options.with_tree = stats.has_tree;
  setting("balance", options.balance);
  setting("stride", options.stride);
  setting("locate_block", options.locate_block);
  if (stats.kind == Kind::kSr || stats.kind == Kind::kSrCsa) {
    setting("sample", options.sample);
    setting("validity", options.validity);
  }
  setting("block_size", options.block_size);
  setting("tradeoff", options.tradeoff);
  return options;
}

}  // namespace runfold
