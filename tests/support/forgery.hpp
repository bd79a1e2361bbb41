#pragma once

#include <algorithm>
#include <cstring>
#include <string>
#include <vector>

#include "runfold/runfold.hpp"
#include "store/layout.hpp"

/// For the tests and the fuzzer: files whose contents are wrong though their checksums are right.
namespace runfold::test {

/// Makes every checksum that can be located match the bytes.
inline void reseal(std::string& file) {
  store::Header header{};
  if (file.size() < sizeof header) return;
  std::memcpy(&header, file.data(), sizeof header);
  if (header.entry_count < file.size() / sizeof(store::Entry)) {
    const size_t size = header.entry_count * sizeof(store::Entry);
    char* directory = file.data() + file.size() - size;
    for (char* at = directory; at < directory + size; at += sizeof(store::Entry)) {
      store::Entry entry{};
      std::memcpy(&entry, at, sizeof entry);
      if (entry.offset == 0 || entry.offset > file.size()) continue;
      entry.checksum = store::checksum(file.data() + entry.offset,
                                       std::min(entry.size, file.size() - entry.offset));
      std::memcpy(at, &entry, sizeof entry);
    }
    header.directory_checksum = store::checksum(directory, size);
  }
  header.checksum = store::checksum(&header, offsetof(store::Header, checksum));
  std::memcpy(file.data(), &header, sizeof header);
}

inline std::string tree_answers(const SuffixTree& tree) {
  std::string answers;
  const uint64_t size = tree.arrays().size();
  for (const Array array : {Array::kSa, Array::kIsa, Array::kLcp, Array::kPlcp, Array::kBwt}) {
    std::vector<uint64_t> cells(std::min<uint64_t>(size, 20));
    tree.arrays().read(array, size - cells.size(), cells);
    for (const uint64_t cell : cells) answers += std::to_string(cell);
  }
  for (uint64_t rank = 0; rank < size; rank += size / 4 + 1) {
    const Node node = tree.lca(tree.leaf(rank), tree.leaf((rank + 1) % size));
    for (const auto other : {tree.parent(node), tree.first_child(node), tree.next_sibling(node),
                             tree.weiner_link(node, 'A'), std::optional(tree.suffix_link(node))}) {
      answers += std::to_string(other ? tree.locate(*other).offset : size);
    }
  }
  return answers;
}

inline std::string history_answers(const Index& index) {
  std::string answers;
  const History history(index);
  for (uint64_t commit = 0; commit < std::min<uint64_t>(history.size(), 9); ++commit) {
    answers += history.commit(commit).date + history.commit(commit).subject;
    answers += std::to_string(history.documents_at(commit).size());
  }
  const ByteSink keep = [&](std::string_view bytes) { answers += bytes; };
  const std::vector<std::string_view> patterns = {"a"};
  write_log(index, patterns, {}, {}, keep);
  write_grep(index, patterns, {.before = 1, .after = 1}, {}, keep);
  write_grep(index, patterns, {.invert = true}, {.form = GrepStyle::Form::kDistinct}, keep);
  return answers;
}

/// Uses every part of an index, and gives all the answers as one string.
inline std::string all_answers(const Index& index) {
  std::string answers = std::to_string(index.stats().runs);
  std::vector<std::string> patterns = {"A", "CG", "TTA", "a", "NN", "\xff"};
  const bool count_only = index.stats().count_only;
  for (uint64_t document = 0; document < std::min<uint64_t>(index.document_count(), 8);
       ++document) {
    const std::string text =
        count_only ? "GATTACAGTCCATG"
                   : index.extract({document, 0, std::min<uint64_t>(index.length(document), 99)});
    answers.append(text).append(index.original_name(document)).append(index.description(document));
    answers += std::to_string(index.find(index.name(document)).value_or(99));
    if (!text.empty()) patterns.push_back(text);
    if (!text.empty()) patterns.push_back(text.substr(text.size() / 2, 9));
  }
  const std::vector<std::string_view> views(patterns.begin(), patterns.end());
  for (const uint64_t count : index.count(views)) answers += std::to_string(count) + ",";
  if (index.is_bidirectional()) {
    for (const BidirectionalCursor& one : index.bidirectional_cursor().branches(Side::kRight)) {
      for (const Side side : {Side::kLeft, Side::kRight}) {
        for (const BidirectionalCursor& two : one.branches(side))
          answers += two.pattern() + std::to_string(two.count());
      }
    }
  }
  if (count_only) return answers;
  const auto note = [&](size_t /*pattern*/, std::span<const Hit> hits) {
    for (const Hit hit : hits)
      answers.append(index.name(hit.document)) += std::to_string(hit.offset);
  };
  index.locate(views, note, {.max_hits = 200, .sorted = true});
  if (index.stats().has_tree) answers += tree_answers(SuffixTree(index));
  if (index.has_history()) answers += history_answers(index);
  return answers;
}

}  // namespace runfold::test
