#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/engine.hpp"

namespace runfold::index {

[[nodiscard]] bool has_wildcards(std::string_view protein) noexcept;

/// The strings of a shard that a protein matches if X is any letter, other than the protein itself.
/// It searches depth first, so its memory follows the number of X and not that of the strings.
class OtherSpellings {
 public:
  /// Borrows all its arguments.
  OtherSpellings(const engine::Engine& engine, const engine::TextMetadata& metadata,
                 std::string_view protein);

  /// The interval of the next string.
  [[nodiscard]] std::optional<engine::Interval> next();

 private:
  /// A string that occurs, and matches the protein from `begin` on.
  struct Suffix {
    size_t begin;
    engine::Interval interval;
    bool is_literal;
  };

  void extend(const Suffix& suffix);

  const engine::Engine& engine_;
  std::string letters_;  // of the shard, without a stop or a gap
  std::string_view protein_;
  std::vector<Suffix> open_;
};

}  // namespace runfold::index
