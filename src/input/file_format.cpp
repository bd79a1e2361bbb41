#include "input/file_format.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "input/colour_codes.hpp"
#include "input/detect.hpp"
#include "input/encoding.hpp"
#include "input/file_name.hpp"
#include "input/scan.hpp"

namespace runfold::input {
namespace {

using namespace std::string_view_literals;

/// What macOS puts beside each file on other systems' disks, under that file's name and suffix.
constexpr std::string_view kAppleDoubleMagic = "\0\5\x16\7"sv;

constexpr std::pair<std::string_view, std::string_view> kPackedMagic[] = {
    {"\x04\x22\x4d\x18", "lz4"},  {"\x02\x21\x4c\x18", "lz4"}, {"\x1f\x9d\x90", "compress"},
    {"LZIP\x01", "lzip"},         {"\x89LZO\0"sv, "lzop"},     {"\xff\6\0\0sNaPpY"sv, "snappy"},
    {"7z\xbc\xaf\x27\x1c", "7z"}, {"Rar!\x1a\x07", "rar"},     {"PK\7\x08PK\3\4", "split zip"}};

constexpr std::pair<std::string_view, std::string_view> kSequenceMagic[] = {
    {"BAM\x01", "BAM"},
    {"CRAM\x02", "CRAM"},
    {"CRAM\x03", "CRAM"},
    {"@HD\tVN:", "SAM"},
    {"@SQ\tSN:", "SAM"},
    {"NCBI.sra", "SRA"},
    {"\x43\x27\x41\x1a", "2bit"},
    {"ABIF\0"sv, "AB1"},
    {"\t\0\0\0\x0eSnapGene"sv, "SnapGene"},
    {"CLUSTAL ", "Clustal"},
    {"MUSCLE (", "Clustal"},
    {"# STOCKHOLM 1", "Stockholm"},
    {"#NEXUS", "NEXUS"},
    {"#nexus", "NEXUS"},
    {"#MEGA", "MEGA"},
    {"#mega", "MEGA"},
    {"##maf ", "MAF"},
    {"!!NA_MULTIPLE_ALIGNMENT", "MSF"},
    {"!!AA_MULTIPLE_ALIGNMENT", "MSF"},
    {"H\tVN:Z:2", "GFA 2"}};

constexpr std::pair<std::string_view, UnreadFormat> kUnreadSuffixes[] = {
    {".br", {"brotli", true}}, {".phy", {"PHYLIP"}}, {".phylip", {"PHYLIP"}},
    {".sam", {"SAM"}},         {".agc", {"AGC"}},    {".gbz", {"GBZ"}}};

/// The first word of a line of GenBank or EMBL, which a no-break space ends too.
std::string_view keyword_of(std::string_view line) noexcept {
  const std::string_view word = first_word(line);
  return word.substr(0, word.find(kNoBreakSpace));
}

bool has_line_starting(std::string_view text, std::string_view word) noexcept {
  for (auto line = take_filled_line(text); !line.empty(); line = take_filled_line(text)) {
    if (keyword_of(line) == word) return true;
  }
  return false;
}

bool has_part(std::string_view text, std::string_view part) noexcept {
  return text.find(part) != std::string_view::npos;
}

bool looks_like_genbank(std::string_view name, std::string_view text) {
  constexpr std::string_view kSuffixes[] = {".gb",   ".gbk", ".gbff", ".gbf", ".genbank",
                                            ".gpff", ".gp",  ".ape",  ".ddbj"};
  std::string_view rest = text;
  const std::string_view first = take_filled_line(rest);
  if (has_suffix(name, kSuffixes) || has_part(first, "Genetic Sequence Data Bank")) {
    return has_part(text, "LOCUS");
  }
  return keyword_of(first) == "LOCUS" &&
         (has_line_starting(rest, "ORIGIN") || has_line_starting(rest, "FEATURES") ||
          has_line_starting(rest, "DEFINITION"));
}

bool looks_like_embl(std::string_view name, std::string_view text) {
  constexpr std::string_view kSuffixes[] = {".embl", ".emb"};
  if (has_suffix(name, kSuffixes))
    return has_line_starting(text, "ID") || has_line_starting(text, "SQ");
  const std::string_view first = take_filled_line(text);
  return keyword_of(first) == "ID" && !first.starts_with("ID\t") &&
         (first.ends_with(" BP.") || first.ends_with(" AA.") || has_line_starting(text, "SQ"));
}

bool looks_like_gff(std::string_view name, std::string_view text) {
  constexpr std::string_view kSuffixes[] = {".gff", ".gff3"};
  constexpr int kTabsInAFeature = 7;  // The last column may be empty.
  std::string_view rest = text;
  std::string_view line = take_filled_line(rest);
  for (; line.starts_with('#'); line = take_filled_line(rest)) {
    if (line.starts_with("##gff-version")) return true;
  }
  return std::ranges::count(line, '\t') >= kTabsInAFeature &&
         (has_suffix(name, kSuffixes) || has_line_starting(rest, "##FASTA"));
}

bool is_segment_of_nucleotides(std::string_view line) noexcept {
  const size_t tab = line.find('\t', 2);
  if (line[0] != 'S' || tab == std::string_view::npos) return false;
  const std::string_view letters = first_word(line.substr(tab));
  return letters.find_first_not_of("ACGTNacgtn") == std::string_view::npos;
}

bool looks_like_gfa(std::string_view name, std::string_view text) {
  constexpr std::string_view kSuffixes[] = {".gfa", ".gfa1", ".rgfa"};
  bool is_likely = false;
  for (auto line = take_filled_line(text); !line.empty(); line = take_filled_line(text)) {
    if (line[0] == '#' || line.size() == 1) continue;
    if (line[1] != '\t' || line.starts_with("H\tVN:Z:2")) return false;
    if (has_suffix(name, kSuffixes) || line.starts_with("H\tVN:Z:1")) return true;
    is_likely |= is_segment_of_nucleotides(line);
  }
  return is_likely;
}

}  // namespace

Format detect_file_format(std::string_view name, std::string_view head) {
  if (head.starts_with(kAppleDoubleMagic) || format_of_name(name) == Format::kText) {
    return Format::kText;
  }
  // SAM starts as FASTQ does. If such a file is named as sequences, it is refused later.
  if (detect_unread_format({}, head)) {
    return format_of_name(name) == Format::kAuto ? Format::kText : format_of_name(name);
  }
  std::string storage;
  const std::string_view text = head_without_colours(head_as_utf8(head, storage), storage);
  if (looks_like_genbank(name, text)) return Format::kGenBank;
  if (looks_like_embl(name, text)) return Format::kEmbl;
  if (looks_like_gfa(name, text)) return Format::kGfa;
  if (looks_like_gff(name, text)) {
    const bool may_have_sequences =
        head.size() == Stream::kWindow || has_part(text, "\n>") || has_part(text, "\r>");
    return may_have_sequences ? Format::kGff : Format::kText;
  }
  return detect_format(name, text);
}

std::optional<UnreadFormat> detect_unread_format(std::string_view name, std::string_view head) {
  if (head.starts_with(kAppleDoubleMagic)) return std::nullopt;
  for (const auto& [magic, title] : kPackedMagic) {
    if (head.starts_with(magic)) return UnreadFormat{title, true};
  }
  for (const auto& [magic, title] : kSequenceMagic) {
    if (head.starts_with(magic)) return UnreadFormat{title};
  }
  constexpr std::string_view kZipSuffix[] = {".zip"};
  if (has_suffix(name, kZipSuffix) && !head.starts_with("PK") && has_part(head, "\0"sv)) {
    return UnreadFormat{"split or self-extracting zip", true};
  }
  for (const auto& [suffix, format] : kUnreadSuffixes) {
    if (has_suffix(name, {&suffix, 1})) return format;
  }
  return std::nullopt;
}

bool is_gff(std::string_view name, std::string_view head) {
  std::string storage;
  return looks_like_gff(name, head_as_utf8(head, storage));
}

}  // namespace runfold::input
