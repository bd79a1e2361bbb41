#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "runfold/index.hpp"

namespace runfold {

namespace tree {
class Arrays;
}

enum class Array : uint8_t {
  kSa,    ///< The position of the suffix of each rank.
  kIsa,   ///< The rank of the suffix at each position.
  kLcp,   ///< The prefix that each suffix shares with the one before, within their documents.
  kPlcp,  ///< The same by position.
  kBwt,   ///< The byte before each suffix, or Arrays::kSeparator or Arrays::kTerminator.
};

/// The suffix array and its kin, for an index that was built with BuildOptions::with_tree.
///
/// They are those of the *text*: the documents in order, sequences in upper case, each followed by
/// an end mark that sorts before every byte. The last mark, the terminator, sorts before the
/// others. Like the index, this is immutable, cheap to copy and safe to share between threads. A
/// cell out of range is an ArgumentError.
class Arrays {
 public:
  static constexpr uint64_t kSeparator = 256;
  static constexpr uint64_t kTerminator = 257;

  /// Throws ArgumentError if the index has no tree, or has several shards.
  explicit Arrays(const Index& index);

  /// The cells of each array: the length of all documents, and one more for each.
  [[nodiscard]] uint64_t size() const noexcept;

  /// One cell, in O(log n) time.
  [[nodiscard]] uint64_t at(Array array, uint64_t i) const;

  /// Any cells. For Array::kLcp this is several times faster than single calls.
  [[nodiscard]] std::vector<uint64_t> at(Array array, std::span<const uint64_t> indices) const;

  /// The cells from `begin` on, in constant time each after the first.
  void read(Array array, uint64_t begin, std::span<uint64_t> out) const;

  /// Between positions in the text and places in documents. An end mark is at the offset after its
  /// document's last byte.
  [[nodiscard]] Hit place(uint64_t position) const;
  [[nodiscard]] uint64_t position(uint64_t document, uint64_t offset) const;

 private:
  friend class SuffixTree;

  std::shared_ptr<const index::ShardSet> shard_set_;
  const tree::Arrays* arrays_;
};

}  // namespace runfold
