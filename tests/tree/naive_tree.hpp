#pragma once

#include <map>
#include <optional>
#include <vector>

#include "runfold/arrays.hpp"
#include "support/oracle.hpp"

namespace runfold::test {

/// A suffix tree with pointers, made by grouping the sorted suffixes letter by letter. A letter is
/// a byte, or a negative mark that no other document has.
struct NaiveTree {
  using Letters = std::vector<int>;

  struct Vertex {
    uint64_t begin;
    uint64_t end;
    uint64_t depth;
    std::optional<size_t> parent;
    std::vector<size_t> children{};
  };

  explicit NaiveTree(const Documents& documents) : order(suffix_array(joined(documents))) {
    for (size_t i = 0; i < documents.size(); ++i) {
      for (size_t k = 0; k <= documents[i].size(); ++k) places.emplace_back(i, k);
      for (const char byte : documents[i]) text.push_back(static_cast<uint8_t>(byte));
      text.push_back(-1 - static_cast<int>(i));
    }
    vertices.push_back({0, text.size(), 0, std::nullopt});
    for (size_t v = 0; v < vertices.size(); ++v) split(v);
  }

  [[nodiscard]] Letters string_of(size_t v) const {
    const auto first = text.begin() + static_cast<ptrdiff_t>(order[vertices[v].begin]);
    return {first, first + static_cast<ptrdiff_t>(vertices[v].depth)};
  }

  /// The highest vertex whose string starts with these letters.
  [[nodiscard]] std::optional<size_t> locus(const Letters& letters) const {
    size_t v = 0;
    while (vertices[v].depth < letters.size()) {
      const auto next = std::ranges::find_if(vertices[v].children, [&](size_t child) {
        return letter(vertices[child].begin, vertices[v].depth) == letters[vertices[v].depth];
      });
      if (next == vertices[v].children.end()) return std::nullopt;
      v = *next;
    }
    const bool whole = std::equal(letters.begin(), letters.end(), &text[order[vertices[v].begin]]);
    return whole ? std::optional(v) : std::nullopt;
  }

  /// From the root down to v.
  [[nodiscard]] std::vector<size_t> path_to(size_t v) const {
    std::vector<size_t> path;
    for (std::optional<size_t> at = v; at; at = vertices[*at].parent) path.push_back(*at);
    return {path.rbegin(), path.rend()};
  }

  [[nodiscard]] int letter(uint64_t rank, uint64_t i) const { return text[order[rank] + i]; }

  Letters text;
  std::vector<Hit> places;  ///< Of each position.
  std::vector<uint64_t> order;
  std::vector<Vertex> vertices;

 private:
  void split(size_t v) {
    const auto [begin, end, known, parent, none] = vertices[v];
    uint64_t depth = known;
    if (end - begin == 1) {
      for (depth = 0; letter(begin, depth++) >= 0;) {
      }
    } else {
      while (parent && letter(begin, depth) == letter(end - 1, depth)) ++depth;
      for (uint64_t from = begin, to = begin; from < end; from = to) {
        while (to < end && letter(to, depth) == letter(from, depth)) ++to;
        vertices[v].children.push_back(vertices.size());
        vertices.push_back({from, to, depth, v});
      }
    }
    vertices[v].depth = depth;
  }
};

inline std::map<Array, std::vector<uint64_t>> naive_arrays(const Documents& documents) {
  const std::vector<uint32_t> text = joined(documents);
  const std::vector<uint64_t> sa = suffix_array(text);
  std::vector<uint64_t> isa(sa.size());
  std::vector<uint64_t> lcp(sa.size());
  std::vector<uint64_t> plcp(sa.size());
  std::vector<uint64_t> bwt(sa.size());
  for (size_t i = 0; i < sa.size(); ++i) isa[sa[i]] = i;
  for (size_t at = 0, same = 0; at<sa.size(); ++at, same -= same> 0 ? 1 : 0) {
    while (text[at + same] > 1 && text[at + same] == text[sa[isa[at] - 1] + same]) ++same;
    lcp[isa[at]] = plcp[at] = same;
    const uint32_t before = text[(at + sa.size() - 1) % sa.size()];
    bwt[isa[at]] = before > 1 ? before - 2 : Arrays::kTerminator - before;
  }
  return {{Array::kSa, sa},
          {Array::kIsa, isa},
          {Array::kLcp, lcp},
          {Array::kPlcp, plcp},
          {Array::kBwt, bwt}};
}

}  // namespace runfold::test
