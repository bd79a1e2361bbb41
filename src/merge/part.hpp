#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "construct/bwt.hpp"
#include "construct/parser.hpp"
#include "construct/runs.hpp"

/// Merging the BWTs of neighbouring parts of a text into exactly the BWT of the whole.
/// docs/merging.md explains the method.
namespace runfold::merge {

/// The BWT of the text from `start` on, as if it ended after bwt.length() - 1 symbols. A part may
/// end inside a document, and may overlap the next part. Its positions count from `start`.
struct Part {
  uint64_t start = 0;
  construct::Bwt bwt;
  std::vector<construct::Landmark> landmarks;  ///< By position; the last is the terminator.

  /// Suffixes that start runs, or did before a merge, by rank. They only save time, so any may
  /// lack.
  store::Buffer<construct::Landmark> heads{};
};

/// A symbol of a text whose alphabet has all 256 bytes: kSeparator, or kFirstByte plus the byte.
using Letter = construct::Symbol;

/// The whole text.
struct Text {
  uint64_t length = 0;  ///< With the terminator, which is never read.

  /// The text before this is only in the first part's BWT. A document starts here.
  uint64_t readable = 0;

  /// Several threads call it at once.
  std::function<void(uint64_t position, std::span<Letter> out)> read;
};

struct MergeOptions {
  unsigned threads = 1;
  uint64_t room = UINT64_MAX;  ///< The memory in which to choose the fastest tables that fit.
  construct::ParserOptions parser{};      ///< For the bridges between parts.
  uint64_t longest_bridge = 1 << 20;      ///< One takes up to 80 bytes of memory for each of these.
  uint64_t longest_unreadable = 1 << 30;  ///< Letters that may be read back from a BWT into memory.
  bool wide = false;                      ///< As in construct::RunOptions.

  /// Told, on the caller's thread, how many steps of the current walk are done. It may throw.
  std::function<void(uint64_t done, uint64_t total)> on_steps = [](uint64_t, uint64_t) {};
};

}  // namespace runfold::merge
