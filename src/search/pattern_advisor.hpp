#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

#include "runfold/pattern_warnings.hpp"

namespace runfold::search {

/// Looks at patterns one by one for what would make them find less than their author expects, and
/// warns of each kind of thing once.
class PatternAdvisor {
 public:
  using Warn = std::function<void(std::string_view message)>;

  PatternAdvisor(const Index& index, DegenerateLetters degenerate, Warn warn);

  /// A quick test, before or after tidying. If it is false, `check` would say nothing.
  [[nodiscard]] bool may_warn_of(std::string_view pattern) const noexcept;

  /// `letters` are tidied. In a read from a sequencer, an N is an unknown base and no mistake.
  void check(std::string_view name, std::string_view letters, bool from_sequencer);

 private:
  /// What a byte says about its pattern, as bits.
  static constexpr uint8_t kForeign = 1;
  static constexpr uint8_t kDegenerate = 2;
  static constexpr uint8_t kUnknownBase = 4;
  static constexpr uint8_t kThymineOrUracil = 8;
  static constexpr uint8_t kNoBase = 16;

  /// Not of a byte: a pattern of bases in an index of proteins.
  static constexpr uint8_t kOnlyBases = 32;

  void mark(std::string_view letters, uint8_t trait) noexcept;
  [[nodiscard]] uint8_t traits_of(std::string_view letters, bool from_sequencer) const noexcept;
  [[nodiscard]] std::string first_with(std::string_view letters, uint8_t trait) const;

  Warn warn_;
  std::array<uint8_t, 256> traits_{};
  uint8_t unsaid_ = 0;  // the traits that still deserve a warning
  bool nucleotides_;
  bool is_verbatim_;
};

/// A pattern's name as a message quotes it: escaped, and cut if it is long.
[[nodiscard]] std::string quoted_name(std::string_view name);

}  // namespace runfold::search
