#pragma once

#include <cstdint>
#include <functional>

#include "restore/excerpts.hpp"
#include "runfold/output.hpp"
#include "runfold/restore.hpp"

/// What writing to one sink and restoring files share.
namespace runfold::restore {

/// The whole of a document as it was read: a sequence with its header, and a line with its end.
[[nodiscard]] Excerpt whole_document(const Index& index, uint64_t document, uint64_t line_width,
                                     HeaderNames names);

struct Extraction {
  uint64_t total_bytes = 0;  ///< In all the regions.
  unsigned threads = 1;
  ExcerptChunker::Write write;
  std::function<void(uint64_t done, uint64_t total)> on_progress;
};

/// Extracts, on all threads, the excerpts that `add_excerpts` adds, and writes them in order.
void write_excerpts(const Index& index, const Extraction& extraction,
                    const std::function<void(ExcerptChunker& chunker)>& add_excerpts);

}  // namespace runfold::restore
