#pragma once

#include "input/stream.hpp"
#include "input/warnings.hpp"
#include "runfold/document.hpp"
#include "runfold/input.hpp"

namespace runfold::input {

/// Streams the records of a file into `sink`, whose content it does not set. `format` is any format
/// of sequences, and the file may be in any encoding. Throws InputError.
void read_records(Stream in, Format format, DocumentSink& sink, Warnings& warnings);

/// Whether a GFF3 file has sequences. It may have to be read to its end for that.
[[nodiscard]] bool gff_has_sequences(Stream in);

}  // namespace runfold::input
