#include "input/file_name.hpp"

#include <algorithm>
#include <span>

namespace runfold::input {
namespace {

constexpr std::string_view kCompressionSuffixes[] = {".gz", ".bgz", ".bgzf", ".gzip", ".bz2",
                                                     ".xz", ".zst", ".zstd", ".lzma"};
constexpr std::string_view kCompressedTarSuffixes[] = {".tgz", ".tbz",  ".tbz2",
                                                       ".txz", ".tzst", ".tlz"};
constexpr std::string_view kArchiveSuffixes[] = {".tar", ".zip"};
constexpr std::string_view kFastaSuffixes[] = {".fa",  ".fasta", ".fna", ".faa", ".ffn", ".frn",
                                               ".fas", ".fsa",   ".mfa", ".afa", ".a2m", ".a3m"};
constexpr std::string_view kFastqSuffixes[] = {".fq", ".fastq"};
constexpr std::string_view kAnnotatedSuffixes[] = {".gb",      ".gbk",  ".gbf",  ".gbff",
                                                   ".genbank", ".gp",   ".gpff", ".embl",
                                                   ".gff",     ".gff3", ".gfa",  ".seq"};

/// Suffixes of text files that may well start with `>` or `@`. `.txt` is not listed, because files
/// of sequences often have it.
constexpr std::string_view kTextSuffixes[] = {
    ".md",   ".markdown", ".rst", ".adoc", ".org", ".tex", ".bib", ".eml",  ".html", ".css",
    ".diff", ".patch",    ".bat", ".cmd",  ".ps1", ".sh",  ".py",  ".java", ".js",   ".ts"};

/// The length of the first of `suffixes` that `name` ends with, or 0.
size_t suffix_length(std::string_view name, std::span<const std::string_view> suffixes) noexcept {
  const auto same_letter = [](char lower, char any) {
    return lower == (any >= 'A' && any <= 'Z' ? any - 'A' + 'a' : any);
  };
  for (const std::string_view suffix : suffixes) {
    if (name.size() >= suffix.size() &&
        std::equal(suffix.rbegin(), suffix.rend(), name.rbegin(), same_letter)) {
      return suffix.size();
    }
  }
  return 0;
}

}  // namespace

std::string_view without_compression(std::string_view name) noexcept {
  while (const size_t length = suffix_length(name, kCompressionSuffixes)) {
    name.remove_suffix(length);
  }
  return name;
}

bool has_suffix(std::string_view name, std::span<const std::string_view> suffixes) noexcept {
  return suffix_length(without_compression(name), suffixes) > 0;
}

bool has_compression_suffix(std::string_view name) noexcept {
  return suffix_length(name, kCompressionSuffixes) > 0 ||
         suffix_length(name, kCompressedTarSuffixes) > 0;
}

bool has_archive_suffix(std::string_view name) noexcept {
  name = without_compression(name);
  return suffix_length(name, kArchiveSuffixes) > 0 ||
         suffix_length(name, kCompressedTarSuffixes) > 0;
}

std::string_view without_suffixes(std::string_view name) noexcept {
  std::string_view stem = without_compression(name);
  stem.remove_suffix(
      std::max({suffix_length(stem, kFastaSuffixes), suffix_length(stem, kFastqSuffixes),
                suffix_length(stem, kAnnotatedSuffixes), suffix_length(stem, kArchiveSuffixes),
                suffix_length(stem, kCompressedTarSuffixes)}));
  return stem.empty() || stem.ends_with('/') ? name : stem;
}

Format format_of_name(std::string_view name) noexcept {
  name = without_compression(name);
  if (suffix_length(name, kFastaSuffixes) > 0) return Format::kFasta;
  if (suffix_length(name, kFastqSuffixes) > 0) return Format::kFastq;
  return suffix_length(name, kTextSuffixes) > 0 ? Format::kText : Format::kAuto;
}

}  // namespace runfold::input
