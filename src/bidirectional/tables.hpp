#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "compact/line_table.hpp"
#include "construct/runs.hpp"
#include "engine/kind.hpp"

/// A pattern that grows at both ends, by searching the BWTs of the text and of its reverse side by
/// side (Lam et al., BIBM 2009).
namespace runfold::bidirectional {

/// The BWT of the reversed text has the same letters as that of the text, but other runs.
struct ReversedTable : compact::LineTable {
  void audit_against(const engine::TextMetadata& metadata) const { audit_lines(metadata); }
};

/// The suffixes that start with a pattern, and those of the reversed text that start with its
/// reverse. Only the empty pattern has a first rank of 0.
struct Interval {
  std::array<uint64_t, 2> firsts;  ///< In the text, and then in its reverse.
  uint64_t count;
};

struct Branch {
  char letter;
  Interval interval;
};

/// The two BWTs of a shard, as lines.
class Tables {
 public:
  explicit Tables(const engine::OpenContext& source);

  [[nodiscard]] Interval whole() const noexcept { return {{0, 0}, metadata_.length}; }

  /// Appends a branch for each letter that occurs before the pattern, or after it if `is_right`. It
  /// takes one step if all occurrences go on alike, and at most one for each letter of the text.
  void branch(const Interval& interval, bool is_right, std::vector<Branch>& out) const;

  void verify() const;

 private:
  /// What the tables do not hold themselves.
  struct Symbols {
    std::vector<uint64_t> first_ranks;
    std::vector<construct::Symbol> commonest_first;
  };

  [[nodiscard]] Symbols find_symbols() const;

  const engine::TextMetadata& metadata_;
  engine::Part<compact::LineTable> forward_;
  engine::Part<ReversedTable> reversed_;
  store::Lazy<Symbols> symbols_;
};

[[nodiscard]] bool has_tables(const store::Reader& reader) noexcept;

/// The table of the reversed text, which takes a second build. It reads no samples of `runs`.
void write_reversed(construct::Runs runs, const construct::RunOptions& options, store::Writer& out);

/// The other table, for a kind that does not have it anyway.
void write_forward(const construct::Bwt& bwt, store::Writer& out);

}  // namespace runfold::bidirectional
