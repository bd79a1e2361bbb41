#pragma once

#include <optional>
#include <string_view>

#include "runfold/input.hpp"

// What a file of a collection is, judged by its name and its `head`: the first Stream::kWindow
// bytes, unpacked but in any encoding.
namespace runfold::input {

/// The format that kAuto chooses. A long GFF3 file is kGff even if it turns out to have no
/// sequences, since they would come last.
[[nodiscard]] Format detect_file_format(std::string_view name, std::string_view head);

/// Data that runfold does not read, though a user may well expect it to.
struct UnreadFormat {
  std::string_view title;
  bool is_packed = false;  ///< It may hold any files. Otherwise it holds sequences.

  [[nodiscard]] std::string_view advice() const noexcept {
    return is_packed ? "unpack it to search what it holds"
                     : "convert it to FASTA to search its sequences";
  }
};

[[nodiscard]] std::optional<UnreadFormat> detect_unread_format(std::string_view name,
                                                               std::string_view head);

/// Whether the file is GFF3, with or without sequences.
[[nodiscard]] bool is_gff(std::string_view name, std::string_view head);

}  // namespace runfold::input
