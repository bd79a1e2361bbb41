#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "alphabet/tidier.hpp"
#include "runfold/alphabet.hpp"
#include "runfold/hit.hpp"

namespace runfold::alphabet {

/// A batch of patterns on each strand that is searched. All searches get their strands from here.
///
/// Only the forward strand is indexed, so a pattern is found on the reverse strand by searching
/// its reverse complement. A *query* is a pattern on one strand. The queries of a pattern follow
/// one another, the forward one first.
class StrandedPatterns {
 public:
  using Patterns = std::span<const std::string_view>;

  /// With a tidier, which it borrows, the patterns go through that first.
  StrandedPatterns(Alphabet alphabet, Strands strands, const Tidier* tidier = nullptr) noexcept;

  /// Queries for each pattern: 1 or 2.
  [[nodiscard]] size_t strands() const noexcept { return strand_bits_ + 1; }

  /// Takes these patterns in place of the earlier ones, and borrows them.
  void assign(Patterns patterns);

  /// The same for as many from the front as make a good batch, and at least one. Says how many.
  size_t assign_batch(Patterns patterns);
  static constexpr size_t kLargestBatch = 1024;

  [[nodiscard]] Patterns queries() const noexcept { return queries_; }
  [[nodiscard]] std::string_view query(size_t pattern, Strand strand) const noexcept {
    return queries_[(pattern << strand_bits_) + static_cast<size_t>(strand)];
  }
  [[nodiscard]] size_t pattern_of(size_t query) const noexcept { return query >> strand_bits_; }
  [[nodiscard]] Strand strand_of(size_t query) const noexcept {
    return static_cast<Strand>(query & strand_bits_);
  }

 private:
  Alphabet alphabet_;
  size_t strand_bits_;
  const Tidier* tidier_;
  TidyPatterns tidied_;
  Patterns queries_;
  std::vector<char> complements_;
  std::vector<std::string_view> views_;
};

/// What a document holds where the pattern occurs on this strand.
[[nodiscard]] std::string on_strand(Alphabet alphabet, std::string_view pattern, Strand strand);

/// The reverse complement, in which each letter has the case that its partner had.
[[nodiscard]] std::string reverse_complement_in_case(Alphabet alphabet, std::string_view letters);

}  // namespace runfold::alphabet
