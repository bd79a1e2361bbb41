#include "alignment_formats.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "escape.hpp"
#include "runfold/runfold.hpp"

namespace runfold::cli {
namespace {

/// Bytes that SAM does not allow in a name become %XX, as does % itself.
std::string sam_name(std::string_view name, std::string_view forbidden,
                     std::string_view not_first) {
  std::string safe;
  for (const char byte : name) {
    const bool allowed = byte >= '!' && byte <= '~' && forbidden.find(byte) == std::string::npos &&
                         (!safe.empty() || not_first.find(byte) == std::string::npos);
    safe += allowed ? std::string(1, byte) : fmt::format("%{:02X}", static_cast<uint8_t>(byte));
  }
  return safe;
}

std::string sam_reference(std::string_view name) {
  return sam_name(name, "%\\,\"'`()[]{}<>", "*=");
}

const Alignment* primary_of(const AlignedPattern& aligned) {
  return &*std::ranges::min_element(aligned.alignments, {}, &Alignment::errors);
}

char strand_sign(const Index& index, const Alignment& one) noexcept {
  if (!index.has_strands()) return '.';
  return one.strand == Strand::kReverse ? '-' : '+';
}

void format_as_bed(const Index& index, const AlignedPattern& aligned, NameCache& names,
                   Page& page) {
  const std::string name = escaped(aligned.name);
  for (const Alignment& one : aligned.alignments) {
    const PaddedText document = names[one.document];
    char* out = page.room(document.text.size() + name.size() + 3 * kMaxDigits + 7 + kFieldSlack);
    out = put_text(out, document);
    *out++ = '\t';
    out = put_number(out, one.begin);
    *out++ = '\t';
    out = put_number(out, one.end);
    *out++ = '\t';
    out = std::ranges::copy(name, out).out;
    *out++ = '\t';
    out = put_number(out, one.errors);
    for (const char byte : {'\t', strand_sign(index, one), '\n'}) *out++ = byte;
    page.commit(out);
  }
}

void format_as_sam(const Index& index, const AlignOptions& options, const AlignedPattern& aligned,
                   Page& page) {
  constexpr size_t kLongestName = 254;
  const std::string name =
      aligned.name.empty() ? "*" : sam_name(aligned.name, "%@", "").substr(0, kLongestName);
  const bool is_sequence = index.content() == Content::kSequences && !aligned.pattern.empty() &&
                           std::ranges::all_of(aligned.pattern, [](char byte) {
                             return (byte | 32) >= 'a' && (byte | 32) <= 'z';
                           });
  std::string forward(is_sequence ? aligned.pattern : "*");
  for (char& byte : forward) {  // BAM has no U
    if (index.alphabet() == Alphabet::kRna && (byte | 32) == 'u') --byte;
  }
  if (aligned.alignments.empty()) {
    return page.append(fmt::format("{}\t4\t*\t0\t0\t*\t*\t0\t0\t{}\t*\n", name, forward));
  }
  const std::string reverse = is_sequence ? reverse_complement(Alphabet::kDna, forward) : "*";
  const Alignment* primary = primary_of(aligned);
  for (const Alignment& one : aligned.alignments) {
    const bool reversed = one.strand == Strand::kReverse;
    page.append(fmt::format("{}\t{}\t{}\t{}\t255\t{}\t*\t0\t0\t{}\t*\tNM:i:{}\tNH:i:{}\n", name,
                            (reversed ? 16 : 0) + (&one == primary ? 0 : 256),
                            sam_reference(index.name(one.document)), one.begin + 1,
                            cigar(index, aligned.pattern, one, options),
                            reversed ? reverse : forward, one.errors, aligned.alignments.size()));
  }
}

/// Of a CIGAR string: the letters of the pattern and those that it skips.
uint64_t columns_of(std::string_view operations) {
  uint64_t columns = 0;
  uint64_t number = 0;
  for (const char byte : operations) {
    const bool digit = byte >= '0' && byte <= '9';
    columns += digit ? 0 : number;
    number = digit ? 10 * number + (byte - '0') : 0;
  }
  return columns;
}

void format_as_paf(const Index& index, const AlignOptions& options, const AlignedPattern& aligned,
                   NameCache& names, Page& page) {
  const std::string name = escaped(aligned.name);
  const Alignment* primary = primary_of(aligned);
  for (const Alignment& one : aligned.alignments) {
    const std::string operations = cigar(index, aligned.pattern, one, options);
    const uint64_t columns = columns_of(operations);
    page.append(fmt::format(
        "{0}\t{1}\t0\t{1}\t{2}\t{3}\t{4}\t{5}\t{6}\t{7}\t{8}\t255\ttp:A:{9}\tNM:i:{10}\tcg:Z:{11}"
        "\n",
        name, aligned.pattern.size(), one.strand == Strand::kReverse ? '-' : '+',
        names[one.document].text, index.length(one.document), one.begin, one.end,
        columns - one.errors, columns, &one == primary ? 'P' : 'S', one.errors, operations));
  }
}

void format_as_json(const Index& index, const AlignOptions& options, const AlignedPattern& aligned,
                    Page& page) {
  const std::string name = json_string(aligned.name);
  for (const Alignment& one : aligned.alignments) {
    page.append(fmt::format(
        R"({{"document":{},"start":{},"end":{},"name":{},"errors":{},"strand":"{}","cigar":"{}"}})"
        "\n",
        json_string(index.name(one.document)), one.begin, one.end, name, one.errors,
        strand_sign(index, one), cigar(index, aligned.pattern, one, options)));
  }
}

}  // namespace

void print_sam_header(const Index& index) {
  for (uint64_t document = 0; document < index.document_count(); ++document) {
    if (index.length(document) > INT32_MAX) {
      throw InputError(fmt::format("'{}' is longer than SAM allows, {} letters; use --out paf",
                                   escaped(index.name(document)), INT32_MAX));
    }
  }
  PrintedPage page;
  page.append("@HD\tVN:1.6\tSO:unsorted\tGO:query\n");
  for (uint64_t document = 0; document < index.document_count(); ++document) {
    if (index.length(document) == 0) continue;  // which SAM does not allow either
    page.append(fmt::format("@SQ\tSN:{}\tLN:{}\n", sam_reference(index.name(document)),
                            index.length(document)));
  }
  page.append(fmt::format("@PG\tID:runfold\tPN:runfold\tVN:{}\n", version()));
  page.flush();
}

void format_alignments(HitFormat format, const Index& index, const AlignOptions& options,
                       const AlignedPattern& aligned, NameCache& names, Page& page) {
  if (format == HitFormat::kSam) return format_as_sam(index, options, aligned, page);
  if (aligned.alignments.empty()) return;
  if (format == HitFormat::kBed) format_as_bed(index, aligned, names, page);
  if (format == HitFormat::kPaf) format_as_paf(index, options, aligned, names, page);
  if (format == HitFormat::kJsonl) format_as_json(index, options, aligned, page);
}

}  // namespace runfold::cli
