#pragma once

#include <cstdint>
#include <functional>

#include "runfold/index.hpp"

namespace runfold::indexing {

/// Streams the documents of an index into `sink`, with the names that they came with. Extraction
/// runs on `threads` threads, a few megabytes at a time.
void replay(const Index& index, DocumentSink& sink, unsigned threads,
            const std::function<void(uint64_t done, uint64_t total)>& on_progress);

}  // namespace runfold::indexing
