#pragma once

#include <cstdint>
#include <span>

#include "engine/text_metadata.hpp"

namespace runfold::engine {

/// Turns text positions into places, about twice as fast as Bounds::place where documents are
/// many and of mixed lengths, as the contigs of draft genomes are.
///
/// It is an unpacked copy of the Bounds, of at most 16 bytes a document. Making it costs about as
/// much as Bounds::place does for one hit in each document.
class PlaceFinder {
 public:
  PlaceFinder(const TextMetadata& metadata, const Bounds& bounds);

  void turn_into_places(std::span<uint64_t> cells) const noexcept;

 private:
  /// A position is compared with this many starts at once. The few that lie further are searched.
  static constexpr uint64_t kNear = 4;

  uint64_t offset_bits_;
  uint64_t shift_;
  store::Buffer<uint64_t> starts_;     // and then kNear that no position reaches
  store::Buffer<uint32_t> documents_;  // that holds each multiple of 2^shift_, and then the last
};

}  // namespace runfold::engine
