#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "runfold/input.hpp"

// What the names of files say about their part in a folder of genomes.
namespace runfold::input {

/// Whether a system or a tool left the file there for its own use, such as `._g.fa` or anything
/// under `.git`. `relative` is its path below the input.
[[nodiscard]] bool is_litter(std::string_view relative) noexcept;

/// Whether the name is that of a file which usually comes with sequences: an index, a checksum, an
/// annotation, a report, a README or a hidden file.
[[nodiscard]] bool is_companion(std::string_view path);

/// Whether the name is that of a table, as the metadata of samples are.
[[nodiscard]] bool is_table(std::string_view path) noexcept;

/// A file of sequences as one of the forms in which a genome is written.
struct Rendition {
  /// The same for all files of one genome: the folder, and the name without what tells them apart.
  std::string genome;

  /// Of the files of one genome, those with the lowest rank are indexed. FASTA comes before the
  /// annotated formats, and those before the genes and proteins.
  uint8_t rank = 0;

  /// The file also stands for the genome of its folder, whose other files NCBI names just
  /// `protein.faa`, `genomic.gbff` and so on.
  bool heads_folder = false;

  /// Whether another file could be preferred to it.
  [[nodiscard]] bool may_be_outranked() const noexcept { return rank > 0; }
};

[[nodiscard]] Rendition rendition_of(std::string_view path, Format format);

/// The values of Rendition::genome that a file named after a genome could belong to.
[[nodiscard]] std::vector<std::string> possible_genomes(std::string_view path);

/// Up to and including the last slash.
[[nodiscard]] inline std::string_view folder_of(std::string_view path) noexcept {
  return path.substr(0, path.rfind('/') + 1);
}

}  // namespace runfold::input
