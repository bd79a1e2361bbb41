// BED6: document, begin, end, the pattern's name, errors and strand.

#include "output/escape.hpp"
#include "report/hit_format.hpp"

namespace runfold::report {
namespace {

using output::kFieldSlack;
using output::kMaxDigits;
using output::PaddedText;
using output::put_number;

void format_bed_hits(std::string_view name, std::string_view pattern, std::span<const Hit> hits,
                     const Formatting& to) {
  // The last three columns are the same in each line, except for the strand.
  std::string storage;
  storage.reserve(name.size() + 8 + kFieldSlack);
  output::append_escaped(storage += '\t', name);
  const PaddedText tail = output::pad(storage.append("\t0\t.\n"));

  const StrandSigns signs(to.index);
  const size_t rest_of_line = 2 * (1 + kMaxDigits) + tail.text.size() + kFieldSlack;
  // Copies that the compiler can keep in registers, although the loop writes through a char*.
  output::NameCache& names = to.names;
  output::Buffer& buffer = to.buffer;
  for (size_t i = 0; i < hits.size(); ++i) {
    constexpr size_t kAhead = 12;
    if (i + kAhead < hits.size()) names.prefetch(hits[i + kAhead].document);
    const Hit& hit = hits[i];
    const PaddedText document = names[hit.document];
    char* out = put_text(buffer.room(document.text.size() + rest_of_line), document);
    *out++ = '\t';
    out = put_number(out, hit.offset);
    *out++ = '\t';
    out = put_number(out, hit.offset + pattern.size());
    out = put_text(out, tail);
    out[-2] = signs[hit.strand];
    buffer.commit(out);
  }
}

void format_bed_alignments(const AlignedPattern& aligned, const AlignOptions& /*options*/,
                           const Formatting& to) {
  if (aligned.alignments.empty()) return;
  const std::string name = escape_name(aligned.name);
  const StrandSigns signs(to.index);
  for (const Alignment& one : aligned.alignments) {
    const PaddedText document = to.names[one.document];
    char* out =
        to.buffer.room(document.text.size() + name.size() + 3 * kMaxDigits + 7 + kFieldSlack);
    out = put_text(out, document);
    *out++ = '\t';
    out = put_number(out, one.begin);
    *out++ = '\t';
    out = put_number(out, one.end);
    *out++ = '\t';
    out = std::ranges::copy(name, out).out;
    *out++ = '\t';
    out = put_number(out, one.errors);
    for (const char byte : {'\t', signs[one.strand], '\n'}) *out++ = byte;
    to.buffer.commit(out);
  }
}

}  // namespace

HitFormat bed_format() {
  return {.name = "bed",
          .format_alignments = format_bed_alignments,
          .format_exact_hits = format_bed_hits};
}

}  // namespace runfold::report
