#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace runfold::input {

/// Sums up, in one message, the files that were left out of a collection of sequences.
class LeftOutFiles {
 public:
  /// The most surprising first.
  enum class Reason : uint8_t { kUnreadFormat, kOtherFormat, kSameGenome, kNoSequences, kLitter };

  void add(Reason reason, std::string_view name);

  /// Counts the files for each reason, and names the first few. Empty if there are none.
  [[nodiscard]] std::string message() const;

 private:
  struct Files {
    uint64_t count = 0;
    std::vector<std::string> first_names;
  };

  std::array<Files, 5> by_reason_;
};

}  // namespace runfold::input
