#pragma once

#include <span>
#include <string_view>

#include "runfold/input.hpp"

// What the end of a file's name says about it. Letter case is ignored.
namespace runfold::input {

[[nodiscard]] bool has_compression_suffix(std::string_view name) noexcept;

[[nodiscard]] std::string_view without_compression(std::string_view name) noexcept;

/// Whether the name, without any compression suffix, ends with one of these in lower case.
[[nodiscard]] bool has_suffix(std::string_view name,
                              std::span<const std::string_view> suffixes) noexcept;

/// True for the names of tar and zip files, but not for formats built on zip (`.docx`, `.jar`).
[[nodiscard]] bool has_archive_suffix(std::string_view name) noexcept;

/// Without the suffixes of compression, of archives and of sequence formats: `K12.fna.gz` gives
/// `K12`. A name that is no more than those stays whole.
[[nodiscard]] std::string_view without_suffixes(std::string_view name) noexcept;

/// kFasta, kFastq or kText, seen through any compression suffix; kAuto if the name leaves it open.
[[nodiscard]] Format format_of_name(std::string_view name) noexcept;

}  // namespace runfold::input
