#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace runfold::input {

/// What the lines above the sequence say about a GenBank or EMBL record.
class FlatFileHeader {
 public:
  /// `first_line` is what follows LOCUS or ID.
  explicit FlatFileHeader(std::string_view first_line);

  /// Each takes what follows its keyword.
  void set_accession(std::string_view line);
  void set_version(std::string_view line);
  void add_description(std::string_view line);

  /// The name that the database's FASTA file has: the accession with its version. A record that
  /// has none is named by its first line.
  [[nodiscard]] std::string name() const;

  /// Without the full stop that the format puts at its end.
  [[nodiscard]] std::string_view description() const noexcept;

  /// The number of letters, if the first line states it.
  [[nodiscard]] std::optional<uint64_t> length() const noexcept { return length_; }

 private:
  std::string locus_;
  std::string accession_;
  std::string version_;
  std::string description_;
  std::optional<uint64_t> length_;
};

}  // namespace runfold::input
