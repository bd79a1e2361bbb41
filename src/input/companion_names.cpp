#include "input/companion_names.hpp"

#include <algorithm>

#include "alphabet/case.hpp"
#include "input/file_name.hpp"

namespace runfold::input {
namespace {

constexpr std::string_view kLitterNames[] = {
    "__MACOSX", ".DS_Store", ".AppleDouble", "Thumbs.db",  "desktop.ini",       "@eaDir",
    ".git",     ".hg",       ".svn",         ".snakemake", ".ipynb_checkpoints"};

constexpr std::string_view kCompanionSuffixes[] = {
    // indexes
    ".fai", ".gzi", ".fxi", ".dict", ".sizes", ".tbi", ".csi", ".amb", ".ann", ".bwt", ".pac",
    ".sa", ".bt2", ".bt2l", ".ht2", ".mmi", ".msh", ".nhr", ".nin", ".nsq", ".ndb", ".not", ".ntf",
    ".nto", ".njs", ".nog", ".nos", ".rfx",
    // checksums and annotations
    ".md5", ".sha1", ".sha256", ".sha512", ".gff", ".gff3", ".gtf", ".bed", ".agp", ".tbl"};

/// Parts of names, in capitals.
constexpr std::string_view kCompanionWords[] = {
    "README",   "LICENSE",  "LICENCE",         "CITATION",  "MD5",      "SUMS",
    "SHA256",   "CHECKSUM", "MANIFEST",        "METADATA",  "_REPORT.", "ASSEMBLY_",
    "_SUMMARY", "FETCH.",   "DATASET_CATALOG", "ANNOTATION"};

constexpr std::string_view kTableSuffixes[] = {".tsv",   ".csv",  ".tab", ".json",
                                               ".jsonl", ".xlsx", ".xls"};

/// How NCBI ends the names of what it derives from a genome. Longer endings come first.
constexpr std::string_view kDerivedEndings[] = {"cds_from_genomic.fna",
                                                "rna_from_genomic.fna",
                                                "pseudo_without_product.fna",
                                                "translated_cds.faa",
                                                "protein.faa",
                                                "protein.gpff",
                                                "rna.fna",
                                                "rna.gbff",
                                                "cds.fna",
                                                "wgsmaster.gbff"};

/// The suffixes under which annotation tools write genes and proteins.
constexpr std::string_view kDerivedSuffixes[] = {".faa", ".ffn", ".frn", ".gpff"};
constexpr std::string_view kSubmissionSuffix[] = {".fsa"};
constexpr std::string_view kGenomic = "genomic";

enum Rank : uint8_t { kPlainRank, kSubmissionRank, kAnnotatedRank, kDerivedRank = 16 };

std::string_view base_name(std::string_view path) noexcept {
  return path.substr(folder_of(path).size());
}

/// Takes `word` off the end of `name` if it is all of the name, or follows an underscore.
bool remove_last_word(std::string_view& name, std::string_view word) noexcept {
  if (!name.ends_with(word)) return false;
  const std::string_view rest = name.substr(0, name.size() - word.size());
  if (!rest.empty() && !rest.ends_with('_')) return false;
  name = rest.substr(0, rest.empty() ? 0 : rest.size() - 1);
  return true;
}

uint8_t rank_of(std::string_view name, Format format) noexcept {
  if (has_suffix(name, kDerivedSuffixes)) return kDerivedRank;
  if (format == Format::kFasta) {
    return has_suffix(name, kSubmissionSuffix) ? kSubmissionRank : kPlainRank;
  }
  return kAnnotatedRank + static_cast<uint8_t>(format) - static_cast<uint8_t>(Format::kGenBank);
}

}  // namespace

bool is_litter(std::string_view relative) noexcept {
  if (base_name(relative).starts_with("._") || relative.ends_with(":Zone.Identifier")) return true;
  while (!relative.empty()) {
    const std::string_view part = relative.substr(0, relative.find('/'));
    if (std::ranges::count(kLitterNames, part) > 0) return true;
    relative.remove_prefix(std::min(part.size() + 1, relative.size()));
  }
  return false;
}

bool is_companion(std::string_view path) {
  std::string name(base_name(path));
  std::ranges::transform(name, name.begin(), [](char byte) { return alphabet::to_upper(byte); });
  return name.starts_with('.') || has_suffix(path, kCompanionSuffixes) ||
         std::ranges::any_of(kCompanionWords, [&](std::string_view word) {
           return name.find(word) != std::string::npos;
         });
}

bool is_table(std::string_view path) noexcept { return has_suffix(path, kTableSuffixes); }

Rendition rendition_of(std::string_view path, Format format) {
  std::string folder(folder_of(path));
  std::string_view name = without_compression(base_name(path));
  if (format == Format::kFastq) return {std::string(path)};  // Reads are no form of a genome.
  for (const std::string_view ending : kDerivedEndings) {
    if (remove_last_word(name, ending)) return {folder.append(name), kDerivedRank};
  }
  const uint8_t rank = rank_of(name, format);
  name = name.substr(0, name.rfind('.'));
  const bool heads_folder =
      remove_last_word(name, kGenomic) || folder.find("ncbi_dataset/") != std::string::npos;
  return {folder.append(name), rank, heads_folder};
}

std::vector<std::string> possible_genomes(std::string_view path) {
  std::vector<std::string> genomes;
  for (size_t end = folder_of(path).size() + 1; end < path.size(); ++end) {
    if (path[end] == '.' || path[end] == '_') genomes.emplace_back(path.substr(0, end));
  }
  return genomes;
}

}  // namespace runfold::input
