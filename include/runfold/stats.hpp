#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "runfold/alphabet.hpp"
#include "runfold/kind.hpp"

namespace runfold {

struct Stats {
  /// A named size in bytes.
  struct Figure {
    std::string name;
    uint64_t value = 0;
  };

  struct Setting {
    std::string name;
    uint64_t value = 0;       ///< For a choice, such as a Tradeoff, its enumerator,
    std::string_view word{};  ///< and its `to_string`. Empty for a number.
  };

  Kind kind = Kind::kMove;
  Alphabet alphabet = Alphabet::kBytes;
  uint64_t format_version = 0;
  uint64_t shards = 1;  ///< The kind and the settings are those of the first; sizes add up.
  uint64_t documents = 0;
  uint64_t length = 0;  ///< Bytes in all documents.
  uint64_t sigma = 0;   ///< Distinct bytes, after folding case in sequences.
  uint64_t runs = 0;    ///< Runs of the BWT, those of separators and the terminator included.
  uint64_t bytes = 0;   ///< The size of the file, and of those that it links.
  bool has_text = false;
  bool has_tree = false;
  std::vector<uint64_t> run_lengths;  ///< The runs of length 1, 2 to 3, 4 to 7 and so on.
  std::vector<Setting> settings;      ///< What this kind was built with, such as "balance".
  std::vector<Figure> sections;  ///< The size of each part of the file; they add up to `bytes`.
  bool count_only = false;       ///< Whether any shard lacks the samples and the text.
  bool kind_is_auto =
      false;  ///< Whether Kind::kAuto chose the kind, and chooses again as it grows.
  uint64_t circular_documents = 0;
  bool bidirectional = false;  ///< Whether all shards are.
};

}  // namespace runfold
