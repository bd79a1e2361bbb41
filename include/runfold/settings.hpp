#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "runfold/kind.hpp"

namespace runfold {

struct BuildOptions;

/// Describes a field of BuildOptions that only some kinds have. It is for programs that take
/// options from their own users: the command and the Python module are two.
struct KindSetting {
  std::string_view name;          ///< Such as "locate_block". The command spells it with dashes.
  std::string_view stats_name{};  ///< Its name in Stats::settings.
  std::string_view symbol;        ///< What `help` calls the value.
  std::string_view help;

  uint64_t least = 0;
  uint64_t most = UINT64_MAX;
  /// For a choice, the word for each value from 0 to `most`. Empty for a number.
  std::span<const std::string_view> words{};

  /// BuildOptions::max_size sets this itself, so a user should not give both.
  bool chosen_by_max_size = false;

  /// It shapes the samples, and so has no use with BuildOptions::count_only.
  bool for_locating = false;

  /// Its default is its value in a BuildOptions that nothing has changed.
  uint64_t (*get)(const BuildOptions& options) = nullptr;
  void (*set)(BuildOptions& options, uint64_t value) = nullptr;
};

/// The settings of all kinds, each once. They last as long as the program.
[[nodiscard]] std::vector<const KindSetting*> all_settings();

/// The kinds that have a setting, in the order of `all_kinds`.
[[nodiscard]] std::vector<Kind> kinds_with(const KindSetting& setting);

/// The kind to build if a user gives this setting: `chosen`, but that a setting which only one kind
/// has selects it in place of Kind::kAuto.
[[nodiscard]] Kind kind_for(const KindSetting& setting, Kind chosen);

/// A few words on what a kind is good for.
[[nodiscard]] std::string_view summary_of(Kind kind);

}  // namespace runfold
