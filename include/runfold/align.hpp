#pragma once

#include <compare>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <tuple>

#include "runfold/index.hpp"

namespace runfold {

struct AlignOptions {
  uint64_t errors = 0;  ///< At most this many substitutions,
  bool edits = false;   ///< or with this, substitutions, insertions and deletions.

  /// A degenerate letter of a pattern also matches what it stands for: R, N or I its bases, and in
  /// proteins B, Z or J its residues. X in a protein matches any residue even without this.
  bool iupac = false;

  Strands strands = Strands::kBoth;

  /// Keep only this many for each pattern, those with the fewest errors. The search then ends as
  /// soon as it has them.
  uint64_t max_hits = UINT64_MAX;
};

/// A pattern, or its reverse complement, differs from [begin, end) of a document by `errors`.
/// Alignments compare by document, begin, strand, end and errors.
struct Alignment {
  uint64_t document = 0;
  uint64_t begin = 0;
  uint64_t end = 0;
  Strand strand = Strand::kForward;
  uint32_t errors = 0;

  friend bool operator==(const Alignment&, const Alignment&) = default;
  friend std::strong_ordering operator<=>(const Alignment& a, const Alignment& b) noexcept {
    return std::tie(a.document, a.begin, a.strand, a.end, a.errors) <=>
           std::tie(b.document, b.begin, b.strand, b.end, b.errors);
  }
};

/// The most errors that a pattern of this length may be given: fewer than its letters, and beyond
/// 4, at most one for 8 letters. With more, nearly every place would have to be compared.
[[nodiscard]] uint64_t most_errors(uint64_t pattern_length) noexcept;

/// Why `align` would refuse a pattern, if it would: it has too few letters for the errors, or it
/// is mostly N or X and could match more than a million places. The text follows the pattern's name
/// in a sentence.
[[nodiscard]] std::optional<std::string> reason_to_refuse(const Index& index,
                                                          std::string_view pattern,
                                                          const AlignOptions& options);

/// Whether this is a protein with an X, which matches any residue.
[[nodiscard]] bool has_wildcard(const Index& index, std::string_view pattern) noexcept;

using AlignmentSink = std::function<void(size_t pattern, std::span<const Alignment> alignments)>;

/// Calls `sink` once for each pattern, in turn, with all its alignments in order. Returns how many
/// patterns `max_hits` cut short. Throws ArgumentError, before any call, if there is a
/// `reason_to_refuse` one of them.
///
/// With edits, every match has neighbours that only add a letter to an end or drop one. So an
/// alignment is left out if a better one on its strand has the same begin or the same end. Better
/// means fewer errors, then a length nearer the pattern's, then a shorter one.
uint64_t align(const Index& index, Index::Patterns patterns, const AlignOptions& options,
               const AlignmentSink& sink);

/// A CIGAR string of M, I and D for an alignment that `align` gave, along the document. It has the
/// fewest gaps that its errors allow, and each is as far left as it goes.
[[nodiscard]] std::string cigar(const Index& index, std::string_view pattern,
                                const Alignment& alignment, const AlignOptions& options);

}  // namespace runfold
