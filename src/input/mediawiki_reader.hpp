#pragma once

#include <cstdint>
#include <string_view>

#include "input/stream.hpp"
#include "input/warnings.hpp"
#include "runfold/document.hpp"

namespace runfold::input {

/// Streams each revision of a MediaWiki XML dump as a document named `TITLE/ID`, with its time as
/// the description, and returns their number. A document type declaration is refused, so no entity
/// is ever defined or fetched. Throws InputError with the line.
uint64_t read_mediawiki(Stream in, DocumentSink& sink, Warnings& warnings);

/// Whether a file starts as such a dump does.
[[nodiscard]] bool is_mediawiki(std::string_view head) noexcept;

}  // namespace runfold::input
