#include "indexing/options.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "index/kinds.hpp"
#include "parallel/tasks.hpp"

namespace runfold {
namespace indexing {

namespace {

void check_setting(const KindSetting& setting, uint64_t value) {
  if (value >= setting.least && value <= setting.most) return;
  if (!setting.words.empty())
    throw ArgumentError(fmt::format("there is no such {}", setting.stats_name));
  throw ArgumentError(
      setting.most == UINT64_MAX
          ? fmt::format("{} must be at least {}", setting.name, setting.least)
          : fmt::format("{} must be from {} to {}", setting.name, setting.least, setting.most));
}

bool is_setting_of(const KindSetting& setting, Kind kind) {
  return std::ranges::count(kinds_with(setting), kind) > 0;
}

void check_count_only(const BuildOptions& options, bool has_bwt) {
  if (!has_bwt) {
    throw ArgumentError(fmt::format("kind {} counts by locating, so it cannot be count-only",
                                    to_string(options.kind)));
  }
  if (options.with_tree)
    throw ArgumentError("a count-only index cannot have the tree, which needs the samples");
  if (options.bidirectional) throw ArgumentError("a count-only index cannot be bidirectional");
}

}  // namespace

void require_within(uint64_t amount, uint64_t limit, const char* what) {
  if (amount > limit) throw InputError(fmt::format("more than the limit of {} {}", limit, what));
}

BuildOptions completed(BuildOptions options) {
  if (options.max_size && options.append) {
    throw ArgumentError("a largest size can be met only in one shard, and so not when appending");
  }
  if (options.as_shard && !options.append)
    throw ArgumentError("as_shard has a use only when appending");
  if (options.content > Content::kLines) throw ArgumentError("there is no such content");
  if (options.alphabet > Alphabet::kProtein) throw ArgumentError("there is no such alphabet");
  if (options.max_size) options.kind = Kind::kMove;
  for (const KindSetting* setting : all_settings()) {
    check_setting(*setting, setting->get(options));
    if (setting->get(options) != setting->get({})) options.kind = kind_for(*setting, options.kind);
  }
  const bool has_bwt = options.kind == Kind::kAuto || index::kind_entry(options.kind).has_bwt;
  if (options.count_only) check_count_only(options, has_bwt);
  if (!has_bwt || options.count_only) options.store_text = false;
  for (const KindSetting* setting : all_settings()) {
    // A setting that has no use must not change the file, or the move tables of a tree.
    const bool is_stray = options.max_size || !is_setting_of(*setting, options.kind);
    if ((setting->chosen_by_max_size && is_stray) ||
        (setting->for_locating && options.count_only)) {
      setting->set(options, setting->get({}));
    }
  }
  if (options.threads == 0) options.threads = parallel::available_threads();
  options.threads = std::min(options.threads, parallel::kMostThreads);
  if (!options.on_progress) options.on_progress = [](std::string_view, uint64_t, uint64_t) {};
  if (!options.on_message) options.on_message = [](std::string_view) {};
  return options;
}

std::string fingerprint(const BuildOptions& options) {
  std::string text = fmt::format("{} {} {} {} {} {} {}", store::kFormatVersion,
                                 to_string(options.kind), static_cast<int>(options.content),
                                 options.alphabet ? to_string(*options.alphabet) : "",
                                 options.store_text, options.with_tree, options.count_only);
  for (const KindSetting* setting : all_settings())
    text += fmt::format(" {}", setting->get(options));
  return options.bidirectional ? text + " bidirectional" : text;
}

std::vector<engine::Candidate> candidates(const BuildOptions& options) {
  std::vector<engine::Candidate> all;
  for (const engine::KindEntry* entry : index::kind_entries()) {
    if (entry->candidates == nullptr || (options.count_only && !entry->has_bwt)) continue;
    BuildOptions of_kind = options;
    of_kind.kind = entry->kind;
    of_kind.store_text = options.store_text && entry->has_bwt;
    std::ranges::move(entry->candidates(of_kind), std::back_inserter(all));
  }
  return all;
}

}  // namespace indexing

BuildOptions with_settings_of(const Index& index, BuildOptions options) {
  const Stats stats = index.stats();

  options.kind = stats.kind_is_auto ? Kind::kAuto : stats.kind;
  options.content = index.content();
  options.store_text = stats.has_text;
  options.with_tree = stats.has_tree;
  options.bidirectional = stats.bidirectional;
  options.count_only = stats.count_only;
  options.circular = stats.circular_documents == stats.documents;
  for (const KindSetting* setting : index::kind_entry(stats.kind).settings) {
    const auto found =
        std::ranges::find(stats.settings, setting->stats_name, &Stats::Setting::name);
    if (found != stats.settings.end()) setting->set(options, found->value);
  }
  return options;
}

}  // namespace runfold
