#include "building.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>

#include "runfold/index.hpp"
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
  for (const auto& [name, value, word] : stats.settings) {
    if (name == "stride" || name == "locate_block" || name == "sample")
      text += fmt::format(", {} {}", name, value);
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
  const BuildOptions defaults;
  return {
      "Index",
      {{"--output", "-o", "INDEX", "The file to write, *.rfx by convention"},
       {"--kind", "", "K",
        "move (default, fastest); r or rcsa (under half that size); sr or srcsa (smaller still, "
        "above all for a mildly repetitive collection); lz77 or lzend (smallest, for archives)"},
       {"--alphabet", "", "A",
        "What sequences stand for: " + list_choices(sequence_alphabets()) +
            " (default: auto); only dna and rna have a reverse strand"},
       {"--no-text", "", "", "Leave out the text store; extract is then slow, but right"},
       {"--with", "", "tree", "Add the arrays and the suffix tree, for array, repeats and mums"},
       {"--balance", "", "A",
        fmt::format("With move: a step passes fewer than 2A rows, and the tables grow by at most "
                    "A / (A - 1) (default: {})",
                    defaults.balance)},
       {"--stride", "", "S",
        "With move: search S letters a step, from 1 (default) to 8; larger and faster"},
       {"--locate-block", "", "S",
        "With move: at least S hits a lookup, from 1 (default) to 64; larger, and faster for many "
        "hits"},
       {"--sample", "", "S",
        fmt::format("With sr and srcsa: keep at most two samples in S + 1 symbols; a hit takes at "
                    "most S steps (default: {})",
                    defaults.sample)},
       {"--valid", "", "V",
        "With sr and srcsa: what is known of where samples suffice: area (default, fastest), bits "
        "or none"},
       {"--block-size", "", "B",
        fmt::format("With rcsa and srcsa: runs in a block; more is smaller and slower "
                    "(default: {})",
                    defaults.block_size)},
       {"--tradeoff", "", "T",
        "With lz77 and lzend: small (default), balanced or fast; larger searches faster"},
       {"--max-size", "", "SIZE",
        "Choose the fastest kind and settings that fit in SIZE, such as 500M"}}};
}

OptionGroup resource_options() {
  return {"Resources",
          {{"--memory", "", "SIZE",
            "A cap on peak memory, such as 8G (default: what is available); what does not fit "
            "together goes into several shards"},
           {"--tmp-dir", "", "DIR", "Where finished shards wait (default: beside the index)"},
           {"--quiet", "-q", "", "Print errors only"}}};
}

void choose_resources(const Arguments& arguments, BuildOptions& options) {
  options.memory = arguments.size("--memory");
  options.tmp_dir = arguments.text("--tmp-dir").value_or("");
  options.threads = arguments.threads();
}

BuildOptions chosen_build_options(const Arguments& arguments, BuildOptions options) {
  constexpr uint64_t kLargestSetting = uint64_t{1} << 16;
  if (arguments.has("--kind")) options.kind = arguments.choice("--kind", by_name(all_kinds()));
  options.alphabet = arguments.choice("--alphabet", sequence_alphabets());
  const auto only_for = [&](std::string_view option, std::initializer_list<Kind> kinds) {
    if (arguments.has(option) &&
        std::find(kinds.begin(), kinds.end(), options.kind) == kinds.end()) {
      throw UsageError(fmt::format("{} is not a setting of kind {}; add --kind {}", option,
                                   to_string(options.kind), to_string(*kinds.begin())));
    }
    return option;
  };
  options.balance = arguments.number(only_for("--balance", {Kind::kMove}), 2, kLargestSetting)
                        .value_or(options.balance);
  options.stride =
      arguments.number(only_for("--stride", {Kind::kMove}), 1, 8).value_or(options.stride);
  options.locate_block = arguments.number(only_for("--locate-block", {Kind::kMove}), 1, 64)
                             .value_or(options.locate_block);
  options.sample =
      arguments.number(only_for("--sample", {Kind::kSr, Kind::kSrCsa}), 1).value_or(options.sample);
  if (arguments.has(only_for("--valid", {Kind::kSr, Kind::kSrCsa}))) {
    options.validity = arguments.choice(
        "--valid", by_name<Validity>({Validity::kArea, Validity::kBits, Validity::kNone}));
  }
  options.block_size =
      arguments.number(only_for("--block-size", {Kind::kRCsa, Kind::kSrCsa}), 1, kLargestSetting)
          .value_or(options.block_size);
  if (arguments.has(only_for("--tradeoff", {Kind::kLz77, Kind::kLzEnd}))) {
    options.tradeoff = arguments.choice(
        "--tradeoff", by_name<Tradeoff>({Tradeoff::kSmall, Tradeoff::kBalanced, Tradeoff::kFast}));
  }
  if (arguments.has("--with"))
    options.with_tree = arguments.choice<bool>("--with", {{"tree", true}});
  if (arguments.has("--no-text")) options.store_text = false;
  options.max_size = arguments.size("--max-size");
  for (const std::string_view chosen : {"--kind", "--stride", "--locate-block"}) {
    if (options.max_size && arguments.has(chosen))
      throw UsageError(fmt::format("--max-size chooses {} itself; give one of them", chosen));
  }
  choose_resources(arguments, options);
  return options;
}

std::string chosen_output(const Arguments& arguments) {
  std::string output = arguments.text("--output").value_or("");
  if (output.empty()) throw UsageError("-o INDEX is missing");
  if (output == "-") throw UsageError("an index cannot go to stdout; give -o a file");
  return output;
}

void build_index(const Arguments& arguments, const std::string& output, BuildOptions options,
                 const std::function<void(Builder&, Progress*)>& feed) {
  const auto start = std::chrono::steady_clock::now();
  const bool quiet = arguments.has("--quiet");
  Progress progress(!quiet);
  progress.update("reading", 0, 0);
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
  progress.note(build_summary(output, stats, std::chrono::steady_clock::now() - start));
  if (options.max_size) progress.note(chosen_settings(stats));
  if (stats.bytes > stats.length && !options.max_size && !options.append)
    progress.note(advice_on_size(output, stats));
}

}  // namespace runfold::cli
