#pragma once

#include <memory>
#include <span>
#include <string_view>
#include <type_traits>
#include <vector>

#include "construct/sampled_bwt.hpp"
#include "engine/engine.hpp"
#include "engine/landmarks.hpp"
#include "engine/part.hpp"
#include "runfold/builder.hpp"
#include "runfold/settings.hpp"
#include "store/writer.hpp"

namespace runfold::engine {

/// What an engine is built from, beside the runs.
struct BuildContext {
  const TextMetadata& metadata;
  const Bounds& bounds;
  const Landmarks& landmarks;
  const BuildOptions& options;  ///< With `threads` at least 1 and both callbacks set.
  bool wide = false;            ///< Use the layouts meant for huge collections. For tests.
  /// The memory beyond what KindEntry::peak_bytes asks for, which may buy speed or a smaller file.
  uint64_t spare_bytes = UINT64_MAX;
};

/// What an engine is opened from. All of it outlives the engine.
struct OpenContext {
  const store::Reader& reader;
  const TextMetadata& metadata;
  const Part<Bounds>& bounds;
  bool count_only =
      false;  ///< Then the index has no samples or landmarks, and nobody asks for them.
};

/// What a kind is told when it estimates the memory for writing a shard.
struct BuildSizes {
  uint64_t length = 0;
  uint64_t runs = 0;
  uint64_t letters = 0;           ///< About how many are common.
  uint64_t dictionary_bytes = 0;  ///< In the distinct phrases of the parse.

  /// Memory: that of the construct::Bwt and of its compact lines, and the peaks of the two stages
  /// that turn a parse into runs.
  uint64_t bwt_bytes = 0;
  uint64_t line_bytes = 0;
  uint64_t sorting_peak = 0;
  uint64_t merging_peak = 0;

  /// The memory for `count` packed text positions.
  [[nodiscard]] uint64_t position_bytes(uint64_t count) const noexcept {
    return count * succinct::width_for(length) / 8;
  }

  /// The rows of a table with up to `a_run` of them for each run.
  [[nodiscard]] uint64_t rows(uint64_t a_run) const noexcept {
    return std::min(a_run * runs, length + runs);
  }

  /// The memory for one row of a move table, or for one run and its samples while they are sorted.
  [[nodiscard]] uint64_t bytes_a_row() const noexcept { return length >> 32 == 0 ? 52 : 90; }

  /// The memory for the chunks of a construct::PermutationScan.
  [[nodiscard]] uint64_t scan_bytes() const noexcept {
    return std::min<uint64_t>(16 * length, 64 << 20);
  }
};

/// Settings for BuildOptions::max_size to try.
struct Candidate {
  BuildOptions options;
  uint64_t least_bytes_a_run = 0;  ///< A floor on the size of the file, to skip hopeless tries.
};

/// All that the rest of the library knows of a kind of index.
struct KindEntry {
  Kind kind;
  std::string_view name;
  std::string_view summary;
  std::span<const KindSetting* const> settings{};

  /// The kinds without a BWT are a compressed text themselves, and so never have a text store.
  bool has_bwt = true;

  /// Unless the index is count-only, the BWT has its samples.
  void (*write)(construct::SampledBwt sampled, const BuildContext& context, store::Writer& out);
  std::unique_ptr<Engine> (*open)(const OpenContext& source);

  /// The peak memory of `write`, with the BWT but with the samples on disk.
  uint64_t (*peak_bytes)(const BuildOptions& options, const BuildSizes& sizes);

  /// The variants of options of this kind to try for a `max_size`, fastest first. May be null.
  std::vector<Candidate> (*candidates)(const BuildOptions& options) = nullptr;

  /// Whether `write` passes over the whole text, and so needs all landmarks. Null if it never does.
  bool (*scans_text)(const BuildOptions& options) = nullptr;
};

/// `setting`, tied to its field of BuildOptions.
template <auto Field>
[[nodiscard]] constexpr KindSetting setting_of(KindSetting setting) noexcept {
  if (setting.stats_name.empty()) setting.stats_name = setting.name;
  if (!setting.words.empty()) setting.most = setting.words.size() - 1;
  setting.get = [](const BuildOptions& options) { return static_cast<uint64_t>(options.*Field); };
  setting.set = [](BuildOptions& options, uint64_t value) {
    options.*Field = static_cast<std::remove_reference_t<decltype(options.*Field)>>(value);
  };
  return setting;
}

/// The value of a setting as Stats has it.
[[nodiscard]] inline Stats::Setting report(const KindSetting& setting, uint64_t value) {
  return {std::string(setting.stats_name), value,
          value < setting.words.size() ? setting.words[value] : std::string_view()};
}

}  // namespace runfold::engine
