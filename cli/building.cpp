#include "building.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <map>

#include "runfold/groups.hpp"
#include "runfold/index.hpp"
#include "runfold/settings.hpp"
#include "terminal/console.hpp"
#include "terminal/signals.hpp"

namespace runfold::cli {
namespace {

template <class Value>
Choices<Value> by_name(const std::vector<Value>& values) {
  Choices<Value> choices;
  for (const Value value : values) choices.emplace_back(to_string(value), value);
  return choices;
}

Choices<std::optional<Alphabet>> sequence_alphabets() {
  Choices<std::optional<Alphabet>> alphabets = {{"auto", std::nullopt}};
  for (const Alphabet alphabet : {Alphabet::kDna, Alphabet::kRna, Alphabet::kProtein}) {
    alphabets.emplace_back(to_string(alphabet), alphabet);
  }
  return alphabets;
}

/// The long option of a setting. The view lasts as long as the program.
std::string_view option_for(const KindSetting& setting) {
  static std::map<std::string_view, std::string> options;
  std::string& option = options[setting.name];
  if (option.empty()) {
    option = fmt::format("--{}", setting.name);
    std::ranges::replace(option, '_', '-');
  }
  return option;
}

Choices<uint64_t> words_of(const KindSetting& setting) {
  Choices<uint64_t> words;
  for (const std::string_view word : setting.words) words.emplace_back(word, words.size());
  return words;
}

Option setting_option(const KindSetting& setting) {
  const uint64_t usual = setting.get({});
  const bool is_choice = !setting.words.empty();
  return {option_for(setting), "", setting.symbol,
          fmt::format("With {}: {}{} (default: {})", list_choices(by_name(kinds_with(setting))),
                      setting.help, is_choice ? ": " + list_choices(words_of(setting)) : "",
                      is_choice ? std::string(setting.words[usual]) : std::to_string(usual))};
}

std::vector<Kind> kinds_to_build() {
  std::vector<Kind> kinds = all_kinds();
  kinds.insert(kinds.begin(), Kind::kAuto);
  return kinds;
}

std::string kinds_help() {
  std::string help;
  for (const Kind kind : kinds_to_build())
    help += fmt::format("{} ({}); ", to_string(kind), summary_of(kind));
  return help + "default: auto";
}

void choose_setting(const Arguments& arguments, const KindSetting& setting, BuildOptions& options) {
  const std::string_view option = option_for(setting);
  if (!arguments.has(option)) return;
  const std::vector<Kind> kinds = kinds_with(setting);
  options.kind = kind_for(setting, options.kind);
  if (std::ranges::count(kinds, options.kind) == 0) {
    throw UsageError(fmt::format("{} is not a setting of kind {}; add --kind {}", option,
                                 to_string(options.kind), list_choices(by_name(kinds))));
  }
  if (options.count_only && setting.for_locating)
    throw UsageError(fmt::format("a count-only index does not locate, so {} has no use", option));
  if (options.max_size && setting.chosen_by_max_size) {
    throw UsageError(fmt::format("--max-size chooses {} itself; give one of them", option));
  }
  setting.set(options, setting.words.empty()
                           ? arguments.number(option, setting.least, setting.most).value_or(0)
                           : arguments.choice(option, words_of(setting)));
}

std::string build_summary(const std::string& path, const Stats& stats,
                          std::chrono::duration<double> time) {
  return fmt::format("{}: {}, {} ({}), {}; {} in {:.1f} s", path,
                     counted(stats.documents, "document"), counted(stats.length, "symbol"),
                     to_string(stats.alphabet),
                     counted(stats.runs, "run") +
                         (stats.shards > 1 ? " in " + counted(stats.shards, "shard") : ""),
                     readable_size(stats.bytes), time.count());
}

std::string chosen_settings(const Stats& stats) {
  std::string text = fmt::format("the fastest that fits is kind {}", to_string(stats.kind));
  for (const KindSetting* setting : all_settings()) {
    const auto found =
        std::ranges::find(stats.settings, setting->stats_name, &Stats::Setting::name);
    if (found == stats.settings.end() || std::ranges::count(kinds_with(*setting), stats.kind) == 0)
      continue;
    text +=
        fmt::format(", {} {}", setting->name,
                    found->word.empty() ? std::to_string(found->value) : std::string(found->word));
  }
  return text;
}

std::string shell_word(const std::string& text) {
  std::string word = "'";
  for (const char byte : text) word += byte == '\'' ? "'\\''" : std::string(1, byte);
  return word + "'";
}

/// What to do about an index that is larger than its documents.
std::string advice_on_size(const std::string& path, const Stats& stats) {
  constexpr uint64_t kFewRuns = 256;  // below this, no kind saves more than its fixed parts cost
  const auto bytes_of = [&](std::string_view part) {
    const auto found = std::find_if(stats.sections.begin(), stats.sections.end(),
                                    [&](const Stats::Figure& other) { return other.name == part; });
    return found == stats.sections.end() ? 0 : found->value;
  };
  const std::string fact =
      fmt::format("the index is larger than its documents ({})", readable_size(stats.length));
  if (stats.count_only) return fact + ", which are too few or repeat too little";
  if (stats.runs < kFewRuns) {
    return fact + ", mostly by names and fixed parts; kind sr is smaller only for more varied ones";
  }
  if (stats.has_tree) return fact + "; without --with tree it would be smaller";
  if (stats.kind == Kind::kLz77 || stats.kind == Kind::kLzEnd) {
    return fact + ", which repeat too little; kind sr with --no-text may be smaller";
  }

  if (stats.kind != Kind::kSr && stats.kind != Kind::kSrCsa) {
    return fmt::format("{}; kind sr would be smaller: runfold convert {} --kind sr{} -o OUT", fact,
                       shell_word(path), stats.has_text ? "" : " --no-text");
  }
  if (bytes_of("samples") > stats.bytes / 10) return fact + "; a larger --sample would be smaller";
  return fact + (stats.has_text ? "; --no-text would be smaller" : ", which repeat too little");
}

}  // namespace

OptionGroup build_options() {
  OptionGroup group = {
      "Index",
      {{"--output", "-o", "INDEX", "The file to write, *.rfx by convention"},
       {"--kind", "", "K", kinds_help()},
       {"--alphabet", "", "A",
        "What sequences stand for: " + list_choices(sequence_alphabets()) +
            " (default: auto); only dna and rna have a reverse strand"},
       {"--no-text", "", "", "Leave out the text store; extract is then slow, but right"},
       {"--count-only", "", "",
        "Leave out the samples and the text; only count, ms and mem then work"},
       {"--with", "", "tree", "Add the arrays and the suffix tree, for array, repeats and mums"},
       {"--bidirectional", "", "",
        "Add the BWT of the reversed text, which speeds up inexact search of short patterns"},
       {"--max-size", "", "SIZE",
        "Choose the fastest kind and settings that fit in SIZE, such as 500M"}}};
  for (const KindSetting* setting : all_settings())
    group.options.push_back(setting_option(*setting));
  return group;
}

OptionGroup resource_options() {
  return {"Resources",
          {{"--memory", "", "SIZE",
            "A cap on peak memory, such as 8G (default: what is available); what does not fit "
            "together is built in batches and merged"},
           {"--tmp-dir", "", "DIR", "Where finished batches wait (default: beside the index)"},
           {"--quiet", "-q", "", "Print errors only"}}};
}

void choose_resources(const Arguments& arguments, BuildOptions& options) {
  options.memory = arguments.size("--memory");
  options.tmp_dir = arguments.text("--tmp-dir").value_or("");
  options.threads = arguments.threads();
}

BuildOptions chosen_build_options(const Arguments& arguments, BuildOptions options) {
  if (arguments.has("--kind")) options.kind = arguments.choice("--kind", by_name(kinds_to_build()));
  options.alphabet = arguments.choice("--alphabet", sequence_alphabets());

  if (arguments.has("--with"))
    options.with_tree = arguments.choice<bool>("--with", {{"tree", true}});
  if (arguments.has("--bidirectional")) options.bidirectional = true;
  if (arguments.has("--no-text")) options.store_text = false;
  if (arguments.has("--count-only")) {
    if (arguments.has("--with"))
      throw UsageError("a count-only index cannot have the tree, which needs the samples");
    if (options.kind == Kind::kLz77 || options.kind == Kind::kLzEnd) {
      throw UsageError(fmt::format("kind {} counts by locating, so it cannot be count-only",
                                   to_string(options.kind)));
    }
    options.count_only = true;
    options.with_tree = false;  // that of an index which is being merged
    options.bidirectional = arguments.has("--bidirectional");
  }
  options.max_size = arguments.size("--max-size");
  if (options.max_size && arguments.has("--kind")) {
    throw UsageError("--max-size chooses --kind itself; give one of them");
  }
  for (const KindSetting* setting : all_settings()) choose_setting(arguments, *setting, options);
  choose_resources(arguments, options);
  return options;
}

BuildOptions chosen_build_options(const Arguments& arguments) {
  BuildOptions options;
  options.kind = Kind::kAuto;
  return chosen_build_options(arguments, options);
}

std::string chosen_output(const Arguments& arguments) {
  std::string output = arguments.text("--output").value_or("");
  if (output.empty()) throw UsageError("-o INDEX is missing");
  if (output == "-") throw UsageError("an index cannot go to stdout; give -o a file");
  return output;
}

bool warn_before_growth(const Arguments& arguments, const std::string& path) {
  if (arguments.has("--quiet")) return false;
  const std::optional<std::string> warning = warning_for_contigs(Index::open(path));
  if (warning) print_message(path + ": " + *warning);
  return warning.has_value();
}

void build_index(const Arguments& arguments, const std::string& output, BuildOptions options,
                 const std::function<void(Builder&, Progress*)>& feed) {
  const auto start = std::chrono::steady_clock::now();
  const bool quiet = arguments.has("--quiet");
  Progress progress(!quiet);
  progress.update_reading(0, 0, {});
  if (!quiet) {
    options.on_message = [&](std::string_view text) { progress.note(text); };
    options.on_progress = [&](std::string_view stage, uint64_t done, uint64_t total) {
      progress.update(stage, done, total);
    };
  }
  constexpr uint64_t kSlowSample = 4096;
  if (!quiet && options.sample > kSlowSample) {
    progress.note(fmt::format("a hit may take {} steps; a --sample above {} saves next to nothing",
                              options.sample, kSlowSample));
  }
  Builder builder(output, options);
  const ScratchGuard guard([&] { builder.discard_scratch(); });
  feed(builder, quiet ? nullptr : &progress);
  builder.finish();
  if (quiet) return;
  const Stats stats = Index::open(output).stats();
  progress.note(build_summary(output, stats, std::chrono::steady_clock::now() - start) +
                (options.kind == Kind::kAuto && !options.max_size && !options.as_shard
                     ? fmt::format("; chose kind {}{}", to_string(stats.kind),
                                   stats.shards > 1 ? " for the first shard" : "")
                     : ""));
  if (options.max_size) progress.note(chosen_settings(stats));
  constexpr uint64_t kTriflingBytes = 64 << 10;
  if (stats.bytes > std::max(stats.length, kTriflingBytes) && !options.max_size && !options.append)
    progress.note(advice_on_size(output, stats));
}

}  // namespace runfold::cli
