#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "engine/engine.hpp"

namespace runfold::index {

class Shard;

/// The circular documents of a shard, and the matches that cross their ends.
///
/// The engines index every document as a line, so they find all other matches. For the rest, this
/// reads the *seam* of each circle, Index::kSeamReach letters on either side of its end, and keeps
/// the distinct seams sorted by each side. A pattern is then cut at each of its positions and
/// looked up by its longer side. What reaches beyond the seam is compared with the text. So the
/// file holds only a flag for a circle, and no pattern is too long.
class Circles {
 public:
  /// Borrows the shard.
  explicit Circles(const Shard& shard);

  [[nodiscard]] std::vector<std::string_view> seams() const;

  /// Appends the places of a query that cross an end, until `places` has `limit`. With
  /// `has_wildcards`, X matches any letter.
  void find(std::string_view query, bool has_wildcards, uint64_t limit,
            std::vector<engine::Place>& places) const;

 private:
  struct Seam {
    std::string letters;
    std::string before;  ///< Its first half, from the end backwards.
    std::vector<uint32_t> documents;

    [[nodiscard]] std::string_view after() const noexcept {
      return std::string_view(letters).substr(before.size());
    }
  };

  /// A query with a document's end before its letter `at`.
  struct Cut {
    std::string_view query;
    size_t at;
    bool has_wildcards;
  };

  /// The seams that may fit a cut.
  [[nodiscard]] std::span<const uint32_t> candidates(const Cut& cut) const;
  void add_places(const Cut& cut, const Seam& seam, uint64_t limit,
                  std::vector<engine::Place>& places) const;
  [[nodiscard]] bool fits_text(const Cut& cut, uint64_t document) const;
  [[nodiscard]] size_t filter_bit(const char* letters) const noexcept;

  const Shard& shard_;
  std::vector<Seam> seams_;
  std::vector<uint32_t> by_before_;
  std::vector<uint32_t> by_after_;
  std::vector<bool> filter_;  // of the letters next to each end, which spares most lookups
};

}  // namespace runfold::index
