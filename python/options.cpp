#include "options.hpp"

#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

namespace runfold::python {
namespace {

template <class Value>
using Names = std::vector<std::pair<std::string_view, Value>>;

template <class Value>
Names<Value> names_of(const std::vector<Value>& values) {
  Names<Value> names;
  for (const Value value : values) names.emplace_back(to_string(value), value);
  return names;
}

/// The value that the option names.
template <class Value>
Value named(const nb::dict& options, const char* key, const Names<Value>& names) {
  const auto given = nb::cast<std::string>(options[key]);
  std::string message = std::string(key) + " cannot be '" + given + "'; it is one of";
  for (const auto& [name, value] : names) {
    if (name == given) return value;
    message.append(" ").append(name);
  }
  throw ArgumentError(message);
}

template <class Value>
void take(const nb::dict& options, const char* key, Value& value) {
  if (options.contains(key) && !nb::try_cast(options[key], value)) {
    throw nb::type_error((std::string(key) + " has a value of the wrong type or range").c_str());
  }
}

void take_setting(const nb::dict& given, const KindSetting& setting, BuildOptions& options) {
  const std::string name(setting.name);
  if (!given.contains(name.c_str())) return;
  const std::vector<Kind> kinds = kinds_with(setting);
  options.kind = kind_for(setting, options.kind);
  if (std::ranges::count(kinds, options.kind) == 0) {
    std::string message =
        name + " is not a setting of kind " + std::string(to_string(options.kind)) + "; add";
    for (const Kind kind : kinds)
      message.append(kind == kinds.front() ? " kind='" : " or '").append(to_string(kind)) += "'";
    throw ArgumentError(message);
  }
  if (options.count_only && setting.for_locating)
    throw ArgumentError("a count-only index does not locate, so " + name + " has no use");
  if (options.max_size && setting.chosen_by_max_size)
    throw ArgumentError("max_size chooses " + name + " itself; give one of them");
  Names<uint64_t> words;
  for (const std::string_view word : setting.words) words.emplace_back(word, words.size());
  uint64_t value = 0;
  if (words.empty()) take(given, name.c_str(), value);
  setting.set(options, words.empty() ? value : named(given, name.c_str(), words));
}

}  // namespace

BuildOptions build_options_of(const nb::dict& given, BuildOptions options) {
  std::vector<Kind> kinds = all_kinds();
  kinds.insert(kinds.begin(), Kind::kAuto);
  if (given.contains("kind")) options.kind = named(given, "kind", names_of(kinds));
  if (given.contains("alphabet")) {
    options.alphabet =
        named(given, "alphabet",
              names_of<Alphabet>({Alphabet::kDna, Alphabet::kRna, Alphabet::kProtein}));
  }

  take(given, "text", options.store_text);
  take(given, "count_only", options.count_only);
  take(given, "tree", options.with_tree);
  take(given, "bidirectional", options.bidirectional);

  take(given, "max_size", options.max_size);
  take(given, "memory", options.memory);
  take(given, "tmp_dir", options.tmp_dir);
  take(given, "as_shard", options.as_shard);
  take(given, "circular", options.circular);
  take(given, "threads", options.threads);
  if (options.max_size && given.contains("kind"))
    throw ArgumentError("max_size chooses kind itself; give one of them");
  for (const KindSetting* setting : all_settings()) take_setting(given, *setting, options);
  return options;
}

Inputs::Inputs(const nb::list& given_paths, const nb::dict& given) {
  std::vector<std::filesystem::path> files;
  if (!nb::try_cast(given_paths, files)) throw nb::type_error("expected paths");
  paths.assign(files.begin(), files.end());

  options.format = named(given, "format", names_of(all_formats()));
  take(given, "include", options.include);
  take(given, "exclude", options.exclude);
  take(given, "raw", options.raw);
  take(given, "full_names", options.full_names);
  take(given, "drop_gaps", options.drop_gaps);
  std::filesystem::path grouping = "auto";
  take(given, "group_by", grouping);
  choose_grouping(grouping.string(), options);
  options.on_message = log_warning;
  options.on_note = log_note;

  std::optional<std::filesystem::path> repository;
  take(given, "git", repository);
  if (!repository) return;
  history = GitHistory{*repository, "HEAD", paths};
  take(given, "rev", history->revisions);
  take(given, "all", history->all);
  take(given, "unpack", history->unpack);
}

void Inputs::read(DocumentSink& sink, Unlocked& unlocked, nb::handle watcher) {
  options.on_progress = [&unlocked, watcher](uint64_t done, uint64_t total) {
    unlocked.report(watcher, "reading", done, total);
  };
  history ? read_git_history(*history, options, sink) : read_documents(paths, options, sink);
}

}  // namespace runfold::python
