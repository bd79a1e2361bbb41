#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include "construct/bwt.hpp"
#include "construct/runs.hpp"
#include "engine/text_metadata.hpp"
#include "runfold/stats.hpp"

namespace runfold::engine {

using Patterns = std::span<const std::string_view>;

/// The occurrences of a batch of patterns, pattern by pattern, in pieces of bounded size.
class PlaceStream {
 public:
  struct PatternPlaces {
    size_t pattern = 0;
    std::span<const Place> places;  ///< Valid until the next call; empty only at the end.
  };

  virtual ~PlaceStream() = default;

  [[nodiscard]] virtual PatternPlaces next() = 0;
};

/// The suffixes that start with a pattern, in a form that only the engine reads. All zeros stand
/// for the empty pattern, and for no other.
using Interval = std::array<uint64_t, 4>;

/// One of a batch of patterns that grow to the left.
struct Extension {
  /// What to put before the pattern, from the last letter on. The call leaves those letters that
  /// it could not take, because the pattern would no longer occur.
  std::string_view letters;
  Interval interval{};
  uint64_t count = 0;  ///< The occurrences after the call, with Outcome::kCount.
};

/// What the caller of Engine::extend will read. An engine may save the work for the other.
enum class Outcome : uint8_t { kInterval, kCount };

/// One kind of index, on one strand. The choice of engine costs one virtual call a batch.
///
/// An engine is immutable, and loads each of its parts when a call first needs it. Patterns are
/// never empty and need not outlive the call; their bytes go through TextMetadata::symbols.
class Engine {
 public:
  virtual ~Engine() = default;

  /// A kind that counts hit by hit may stop once a pattern has `enough`.
  virtual void count(Patterns patterns, std::span<uint64_t> counts, uint64_t enough) const = 0;

  /// The first `limit` occurrences of each pattern, in an order that does not depend on the batch.
  /// The engine must outlive the stream.
  [[nodiscard]] virtual std::unique_ptr<PlaceStream> locate(Patterns patterns,
                                                            uint64_t limit) const = 0;

  /// Backward search from any intervals, each as far as its letters occur. Cursors, MEMs, matching
  /// statistics and the backtracking of inexact search all rest on this call.
  virtual void extend(std::span<Extension> batch, Outcome outcome) const = 0;

  /// The interval is one that `extend` gave, of a pattern that is not empty.
  [[nodiscard]] virtual std::unique_ptr<PlaceStream> locate(const Interval& interval) const = 0;

  /// Reads text that ends before the terminator. Serves indexes that have no text store.
  virtual void extract(uint64_t position, std::span<char> out) const = 0;

  /// Gives `visit` the BWT in order. A run may come in several parts. Only for the kinds with
  /// KindEntry::has_bwt.
  virtual void for_each_run(const construct::RunVisitor& /*visit*/) const {}

  /// Some of the suffixes that start runs, by rank, for a build that extends this index. The more
  /// of them a kind can give, the less that build has to walk.
  [[nodiscard]] virtual store::Buffer<construct::Landmark> run_heads() const { return {}; }

  /// Audits all its parts. Throws FormatError.
  virtual void verify() const = 0;

  [[nodiscard]] virtual std::vector<Stats::Setting> settings() const = 0;
};

}  // namespace runfold::engine
