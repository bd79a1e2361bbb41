#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>

#include "runfold/index.hpp"
#include "runfold/output.hpp"

/// Maximal unique matches among groups, in any index that can locate. They need no tree.
///
/// Such a match occurs once in enough groups and twice in none, and no letter extends all its
/// occurrences. Nucleotides count on both strands, and their matches hold only A, C, G and T or U.
/// Circular documents are taken as linear.
namespace runfold {

struct GroupMumOptions {
  uint64_t min_length = 20;
  std::optional<uint64_t> min_groups{};  ///< At least 2; by default all.

  /// As in Output. Progress is in letters of the groups that are searched.
  unsigned threads = 1;
  std::function<void(uint64_t done, uint64_t total)> on_progress{};
};

/// Gets a match's places in the order of their groups. The first is on the forward strand.
using GroupMumSink = std::function<void(uint64_t length, std::span<const Hit> places)>;

/// Gives `sink` the matches in the order of their first places, by group. Throws ArgumentError if
/// the index has too few groups.
void group_mums(const Index& index, const GroupMumOptions& options, const GroupMumSink& sink);

/// A line for each of up to `max_places` places of each match: document, begin, end, the match's
/// number from 1, the number of groups that have it, and the strand.
void write_group_mums(const Index& index, const GroupMumOptions& options, uint64_t max_places,
                      const ByteSink& sink);

/// Mumemto's format: a line for each match with its length, its offset in each group and its strand
/// in each. An offset counts through the group's documents. A group without the match has neither.
void write_mumemto(const Index& index, const GroupMumOptions& options, const ByteSink& sink);

/// Says why SuffixTree::mums, which compares documents on one strand, is likely the wrong question
/// for this index, if it is.
[[nodiscard]] std::optional<std::string> warning_for_document_mums(const Index& index);

}  // namespace runfold
