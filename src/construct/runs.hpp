#pragma once

#include <cstdint>

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "construct/parse.hpp"
#include "construct/symbols.hpp"
#include "succinct/packed_array.hpp"

namespace runfold::construct {

/// A suffix of the text with its place in the suffix array.
struct Landmark {
  uint64_t position;
  uint64_t rank;
};

/// The BWT of a collection as maximal runs, with the suffix array at both ends of each.
struct Runs {
  uint64_t length = 0;  ///< Of the text, separators included.
  std::string bytes;    ///< The byte of each symbol from kFirstByte on.

  store::Buffer<Symbol> symbols;
  succinct::PackedBuffer starts;  ///< Of each run in the BWT, and then `length`.
  succinct::PackedBuffer firsts;  ///< The text position of the suffix at the start of each run.
  succinct::PackedBuffer lasts;   ///< And at its end.

  /// By position, about kLandmarkSpacing apart and never twice that; the last is the terminator.
  std::vector<Landmark> landmarks;

  [[nodiscard]] Runs copy() const {
    return {length, bytes, symbols.copy(), starts.copy(), firsts.copy(), lasts.copy(), landmarks};
  }
  [[nodiscard]] uint64_t count() const noexcept { return symbols.size(); }
  [[nodiscard]] uint64_t length_of(uint64_t run) const noexcept {
    return starts[run + 1] - starts[run];
  }
  [[nodiscard]] uint64_t symbol_count() const noexcept { return kFirstByte + bytes.size(); }
};

/// For each symbol, the rank of the first suffix that starts with it; and then the length.
[[nodiscard]] std::vector<uint64_t> first_ranks(const Runs& runs);

using Progress = std::function<void(std::string_view stage, uint64_t done, uint64_t total)>;

struct RunOptions {
  unsigned threads = 1;
  bool wide = false;  ///< Take the paths of huge collections: wide arrays, many pieces. For tests.
  Progress on_progress = [](std::string_view, uint64_t, uint64_t) {};

  /// Other work on the parse. It runs on a thread of its own while the runs are found.
  std::function<void(const Parse&)> beside = [](const Parse&) {};

  uint64_t segments_a_thread = 16;  ///< Of about 0.5 MB, between two meetings of the threads.
};

}  // namespace runfold::construct
