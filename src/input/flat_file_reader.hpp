#pragma once

#include "input/stream.hpp"
#include "input/warnings.hpp"
#include "runfold/document.hpp"
#include "runfold/input.hpp"

namespace runfold::input {

/// Streams the sequences of a GenBank or EMBL file in UTF-8, in constant memory. `format` says
/// which it is. Features and references are passed over unread.
///
/// A record without a sequence is an empty document, with a warning. Throws InputError if no record
/// has one, or if the file is cut off or malformed.
void read_flat_file(Stream in, Format format, DocumentSink& sink, Warnings& warnings);

}  // namespace runfold::input
