#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "runfold/index.hpp"
#include "runfold/output.hpp"

/// PCR in an index of nucleotides.
namespace runfold {

/// Both primers are written from 5' to 3'. Degenerate letters match their bases.
struct PrimerPair {
  std::string name;
  std::string forward;
  std::string reverse;
};

/// Reads a table with a row for each pair. Or else it reads a table or FASTA with a primer a row,
/// whose names end in `_F` and `_R`, `_LEFT` and `_RIGHT` or the like. Alternative primers, as in
/// `_LEFT_alt1`, give further pairs. `-` is stdin. Throws IoError or InputError.
[[nodiscard]] std::vector<PrimerPair> read_primer_pairs(
    const std::string& path, const std::function<void(std::string_view message)>& on_message = {});

struct AmpliconOptions {
  uint64_t mismatches = 0;  ///< In each primer.
  uint64_t min_size = 0;
  uint64_t max_size = 5000;
};

/// From the first base of one primer to the first base of the other, which faces it.
struct Amplicon {
  Region region;
  Strand strand = Strand::kForward;  ///< That of the forward primer.
  uint32_t mismatches = 0;           ///< In both primers together.

  friend bool operator==(const Amplicon&, const Amplicon&) = default;
};

/// The product of each two sites that face one another within the sizes, by document, begin, end
/// and strand. Throws ArgumentError if there is a `reason_to_refuse` a primer.
[[nodiscard]] std::vector<Amplicon> amplicons(const Index& index, const PrimerPair& pair,
                                              const AmpliconOptions& options = {});

/// How many groups give no product, one, or several.
struct AmpliconSummary {
  uint64_t none = 0;
  uint64_t one = 0;
  uint64_t several = 0;
};

[[nodiscard]] AmpliconSummary summarize(const Index& index, std::span<const Amplicon> products);

enum class AmpliconFormat : uint8_t {
  kBed,      ///< Document, begin, end, the pair's name, mismatches, strand and group.
  kFasta,    ///< Each product from its forward primer on.
  kSummary,  ///< A header, and a line for each pair with its AmpliconSummary.
};

/// Writes the products of each pair in turn, and returns the summary of each. All primers are
/// checked before any output. Progress is in pairs.
std::vector<AmpliconSummary> write_amplicons(const Index& index, std::span<const PrimerPair> pairs,
                                             const AmpliconOptions& options, AmpliconFormat format,
                                             const Output& output);

}  // namespace runfold
