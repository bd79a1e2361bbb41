#include "input/record_formats.hpp"

#include <utility>

#include "input/colour_codes.hpp"
#include "input/encoding.hpp"
#include "input/flat_file_reader.hpp"
#include "input/gfa_reader.hpp"
#include "input/sequence_reader.hpp"

namespace runfold::input {
namespace {

/// Passes the annotations of a GFF3 file, and returns whether FASTA records follow them. The first
/// line that starts with `>` decides, since the specification allows `##FASTA` to be left out.
bool skip_gff_annotations(RecordCursor& cursor) {
  std::optional<char> first = cursor.skip_space();
  for (; first && *first != '>'; first = cursor.skip_space()) cursor.skip_to_line_end();
  return first.has_value();
}

void copy_records(SequenceReader reader, DocumentSink& sink) {
  while (reader.next_record()) {
    sink.begin_document(reader.record().name(), reader.record().description());
    for (auto part = reader.next_bytes(); !part.empty(); part = reader.next_bytes()) {
      sink.append(part);
    }
  }
}

void read_gff(Stream in, DocumentSink& sink) {
  RecordCursor cursor(std::move(in));
  if (!skip_gff_annotations(cursor)) {
    cursor.fail(
        "the annotations end without sequences (##FASTA); index the genome's FASTA file, or give "
        "--format text");
  }
  copy_records(SequenceReader(std::move(cursor), Format::kFasta), sink);
}

}  // namespace

void read_records(Stream in, Format format, DocumentSink& sink, Warnings& warnings) {
  in = without_colours(as_utf8(std::move(in)));
  switch (format) {
    case Format::kGenBank:
    case Format::kEmbl:
      return read_flat_file(std::move(in), format, sink, warnings);
    case Format::kGff:
      return read_gff(std::move(in), sink);
    case Format::kGfa:
      return read_gfa(std::move(in), sink, warnings);
    default:
      return copy_records(SequenceReader(std::move(in), format), sink);
  }
}

bool gff_has_sequences(Stream in) {
  RecordCursor cursor(without_colours(as_utf8(std::move(in))));
  return skip_gff_annotations(cursor);
}

}  // namespace runfold::input
