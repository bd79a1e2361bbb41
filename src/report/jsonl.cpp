// JSON Lines: an object for each alignment, with the columns of BED and a CIGAR string.

#include "report/hit_format.hpp"
#include "runfold/json.hpp"

namespace runfold::report {
namespace {

void format_jsonl(const AlignedPattern& aligned, const AlignOptions& options,
                  const Formatting& to) {
  const StrandSigns signs(to.index);
  JsonWriter json(JsonWriter::Layout::kCompact);
  for (const Alignment& one : aligned.alignments) {
    const char strand = signs[one.strand];
    json.add_string("document", to.index.name(one.document));
    json.add_integer("start", one.begin);
    json.add_integer("end", one.end);
    json.add_string("name", aligned.name);
    json.add_integer("errors", one.errors);
    json.add_string("strand", {&strand, 1});
    json.add_string("cigar", cigar(to.index, aligned.pattern, one, options));
    to.buffer.append(json.finish());
  }
}

}  // namespace

HitFormat jsonl_format() { return {.name = "jsonl", .format_alignments = format_jsonl}; }

}  // namespace runfold::report
