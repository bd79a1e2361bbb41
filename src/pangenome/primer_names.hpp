#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace runfold::pangenome {

/// What a name such as `nCoV_7_LEFT_alt0` or `mecA-R` says.
struct PrimerName {
  std::string pair;  ///< `nCoV_7` or `mecA`.
  bool is_forward = true;
};

/// Whether the word means forward, or reverse; nothing if it means neither.
[[nodiscard]] std::optional<bool> direction_of(std::string_view word);

/// Nothing if the name does not give a direction.
[[nodiscard]] std::optional<PrimerName> parse_primer_name(std::string_view name);

/// Whether a column's heading says forward, or reverse; nothing if it says neither.
[[nodiscard]] std::optional<bool> heading_direction(std::string_view heading);

/// Whether a column's heading says that its sequences are no primers, as `probe` does.
[[nodiscard]] bool heads_other_sequences(std::string_view heading);

}  // namespace runfold::pangenome
