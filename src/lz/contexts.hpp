#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "lz/extractor.hpp"

namespace runfold::lz {

/// How a piece of a pattern compares with a string, and how many symbols they share.
struct Comparison {
  int order;  ///< Below 0 if the piece is smaller; 0 if the string starts with it.
  uint64_t shared;
};

/// Compares pieces of a pattern with the text on one side of the phrases' ends.
///
/// It keeps what it read last, since all binary searches pass the same few phrases, and the pieces
/// of a periodic pattern match the same long text again and again.
class Contexts {
 public:
  enum class Side : uint8_t {
    kBefore,  ///< The phrase, read backwards.
    kAfter,   ///< All text after the phrase.
  };

  /// `searches` is about how many will come.
  Contexts(const Phrases& phrases, Side side, uint64_t searches);

  /// The first `known` symbols must be equal.
  [[nodiscard]] Comparison compare(std::span<const construct::Symbol> piece, uint64_t phrase,
                                   uint64_t known);

 private:
  struct Context {
    uint64_t phrase = UINT64_MAX;
    uint64_t border = 0;  // the end of the phrase
    uint64_t length = 0;
    uint64_t skipped = 0;  // symbols before the first of `text`
    std::vector<construct::Symbol> text;
  };

  void read_more(Context& context, uint64_t count);

  const Phrases& phrases_;
  Side side_;
  Extractor extractor_;
  std::vector<Context> contexts_;
  uint64_t symbols_read_ = 0;
};

}  // namespace runfold::lz
