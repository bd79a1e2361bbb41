#pragma once

#include "input/stream.hpp"
#include "input/warnings.hpp"
#include "runfold/document.hpp"

namespace runfold::input {

/// Streams the sequences of a GFA 1 file in UTF-8: each path and walk in the file's order, and then
/// each segment that is on none of them. Throws InputError.
///
/// The segments stay in memory. A path is spelled as soon as its line ends, unless it needs lines
/// that may still follow; it then waits until the end of the file, in 4 bytes a step.
void read_gfa(Stream in, DocumentSink& sink, Warnings& warnings);

}  // namespace runfold::input
