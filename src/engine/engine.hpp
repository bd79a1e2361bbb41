#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include "engine/shape.hpp"
#include "runfold/index.hpp"

namespace runfold::engine {

using Patterns = std::span<const std::string_view>;

/// The occurrences of a batch of patterns, pattern by pattern, in pieces of bounded size.
class PlaceStream {
 public:
  struct Piece {
    size_t pattern = 0;
    std::span<const Place> places;  ///< Valid until the next call; empty only at the end.
  };

  virtual ~PlaceStream() = default;
  [[nodiscard]] virtual Piece next() = 0;
};

/// What an engine needs to remember of a pattern that grows to the left.
using CursorState = std::array<uint64_t, 4>;

/// One kind of index, on one strand. The choice of engine costs one virtual call a batch.
///
/// An engine is immutable, and loads each of its parts when a call first needs it. Patterns are
/// never empty and need not outlive the call; their bytes go through Shape::symbols.
class Engine {
 public:
  virtual ~Engine() = default;

  /// A kind that counts hit by hit may stop once a pattern has `enough`.
  virtual void count(Patterns patterns, std::span<uint64_t> counts, uint64_t enough) const = 0;

  /// The longest suffix of each pattern that occurs. Returns false if the kind has no better way to
  /// find those than counting.
  virtual bool longest_suffixes(Patterns /*patterns*/, std::span<Index::Suffix> /*found*/) const {
    return false;
  }

  /// The first `limit` occurrences of each pattern, in an order that does not depend on the batch.
  /// The engine must outlive the stream.
  [[nodiscard]] virtual std::unique_ptr<PlaceStream> locate(Patterns patterns,
                                                            uint64_t limit) const = 0;

  [[nodiscard]] virtual CursorState empty_pattern() const = 0;

  /// Returns false, and leaves `state` alone, if the longer pattern does not occur.
  virtual bool extend_left(CursorState& state, char letter) const = 0;
  [[nodiscard]] virtual uint64_t count(const CursorState& state) const = 0;
  [[nodiscard]] virtual std::unique_ptr<PlaceStream> locate(const CursorState& state) const = 0;

  /// Reads text that ends before the terminator. Serves indexes that have no text store.
  virtual void extract(uint64_t position, std::span<char> out) const = 0;

  /// Audits all its parts. Throws FormatError.
  virtual void verify() const = 0;

  [[nodiscard]] virtual std::vector<Stats::Setting> settings() const = 0;
};

}  // namespace runfold::engine
