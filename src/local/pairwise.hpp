#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "local/path.hpp"

struct parasail_matrix;

namespace runfold::local {

/// Dynamic programming over two strings, by parasail (Daily, BMC Bioinformatics 2016). Time and
/// memory follow the product of the lengths. The library is loaded at its first use.
class Pairwise {
 public:
  /// Throws IoError if parasail is not installed.
  explicit Pairwise(const Scoring& scoring);

  /// Smith-Waterman. The shorter string has at most `longest_extension` letters.
  [[nodiscard]] Path local(std::string_view query, std::string_view target) const;

  /// Needleman-Wunsch. Either string may be empty.
  [[nodiscard]] Path global(std::string_view query, std::string_view target) const;

  /// The best alignment of a prefix of each, which may be empty.
  [[nodiscard]] Path extension(std::string_view query, std::string_view target);

  /// The most letters of a query whose scores are sure to fit in 16 bits.
  [[nodiscard]] int64_t longest_extension() const noexcept;

 private:
  using Matrix = std::unique_ptr<parasail_matrix, void (*)(parasail_matrix*)>;

  [[nodiscard]] Matrix make_matrix(const char* letters) const;

  Scoring scoring_;
  Matrix plain_;
  Matrix anchored_;
  std::string anchored_query_;
  std::string anchored_target_;
};

}  // namespace runfold::local
