#pragma once

#include <string>
#include <string_view>

#include "runfold/index.hpp"

// What SAM has in common for alignments from end to end and for local ones.
namespace runfold::report {

/// With `more_lines` after those of the references. Throws InputError if a document is longer than
/// SAM allows.
[[nodiscard]] std::string sam_header(const Index& index, std::string_view more_lines);

/// The fields SEQ and QUAL.
struct SamRead {
  std::string letters = "*";
  std::string qualities = "*";

  /// The pattern is tidied, and its qualities are as the file had them, if at all.
  SamRead(const Index& index, std::string_view pattern, std::string_view given_qualities);

  [[nodiscard]] SamRead reversed() const;
};

}  // namespace runfold::report
