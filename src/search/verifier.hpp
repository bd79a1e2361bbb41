#pragma once

#include <compare>
#include <cstdint>
#include <string_view>
#include <vector>

#include "search/aligner.hpp"

namespace runfold::search {

/// Where a seed says that a pattern would start; that may be before its document.
struct Candidate {
  uint64_t document;
  int64_t start;

  friend auto operator<=>(const Candidate&, const Candidate&) = default;  // NOLINT(*-use-nullptr)
};

/// Turns candidates into alignments, and aligns each distinct context once.
///
/// Among many candidates it does not even read a context twice: once it has one, an exact search
/// for that text names all the other candidates that share it.
class Verifier {
 public:
  /// Borrows the index and the letters.
  Verifier(const Index& index, const Letters& letters, const AlignOptions& options)
      : index_(index), letters_(letters), aligner_(letters, options) {}

  /// Appends the alignments of a folded pattern, maybe twice. A candidate that is listed
  /// `sure_votes` times is taken as an exact match.
  void verify(std::string_view pattern, Strand strand, std::vector<Candidate>& candidates,
              size_t sure_votes, std::vector<Alignment>& out) const;

 private:
  const Index& index_;
  const Letters& letters_;
  Aligner aligner_;
};

}  // namespace runfold::search
