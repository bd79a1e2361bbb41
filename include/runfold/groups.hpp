#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "runfold/document.hpp"

namespace runfold {

class Index;

namespace index {
class ShardSet;
}

/// The groups of an index, from Index::groups. A group is a named list of documents, usually the
/// contigs of one genome, and each document is in exactly one. Groups are numbered in the order of
/// their first documents. A number out of range is an ArgumentError.
class Groups {
 public:
  explicit Groups(const index::ShardSet& shard_set);
  Groups(Groups&& other) noexcept;
  Groups& operator=(Groups&& other) noexcept;
  ~Groups();

  [[nodiscard]] uint64_t size() const noexcept;

  /// Names are distinct and not empty, in the same way as those of documents.
  [[nodiscard]] std::string_view name(uint64_t group) const;
  [[nodiscard]] std::optional<uint64_t> find(std::string_view name) const;

  /// In the order of the collection.
  [[nodiscard]] std::span<const uint32_t> documents(uint64_t group) const;

  /// Of all its documents together.
  [[nodiscard]] uint64_t length(uint64_t group) const;

  /// The group of each document.
  [[nodiscard]] std::span<const uint32_t> of_documents() const noexcept;

  /// Whether every document was labelled GroupBy::kRecord, so that groups and documents are one.
  [[nodiscard]] bool are_records() const noexcept;

  /// How to group further files so that they match the last document: by record, by haplotype, or
  /// else by file. An index of one document takes files, as that is a file as much as a record.
  [[nodiscard]] GroupBy for_more_files() const noexcept;

 private:
  struct State;
  std::unique_ptr<const State> state_;
};

/// For a program that is about to add to an index, to merge it or to align to it. It warns if the
/// index is grouped by record though its records repeat so little that they are likely the contigs
/// of one genome.
[[nodiscard]] std::optional<std::string> warning_for_contigs(const Index& index);

}  // namespace runfold
