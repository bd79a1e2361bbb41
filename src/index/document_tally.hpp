#pragma once

#include <span>
#include <vector>

#include "engine/text_metadata.hpp"
#include "runfold/hit.hpp"

namespace runfold::index {

/// Counts the hits of one pattern in each document. Few hits are sorted; for many it keeps a
/// counter a document. So the time follows the hits, and the memory is bounded by the documents.
class DocumentTally {
 public:
  explicit DocumentTally(const engine::TextMetadata& metadata) noexcept : metadata_(metadata) {}

  void add(std::span<const engine::Place> places);

  /// The counts in order, valid until the next call. The tally starts again.
  [[nodiscard]] std::span<const DocumentCount> take();

 private:
  const engine::TextMetadata& metadata_;
  std::vector<engine::Place> few_;
  bool many_ = false;
  std::vector<uint64_t> counters_;
  std::vector<DocumentCount> counts_;
};

}  // namespace runfold::index
