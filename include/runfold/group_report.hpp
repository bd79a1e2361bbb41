#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "runfold/groups.hpp"
#include "runfold/search_report.hpp"

/// Reports that answer in groups. The conventions of search_report.hpp hold.
namespace runfold {

/// A line for each group: its name, its number of documents and their total length.
void write_group_list(const Index& index, const ByteSink& sink);

/// A line for each pattern and each group that holds it: both names, and the number of hits.
/// Returns how many patterns `max_hits` cut short.
uint64_t write_group_counts(const Index& index, const PatternSource& patterns,
                            const QueryOptions& options, const Output& output);

/// `write_hits` in BED with two more columns: the group, and the document's original name.
uint64_t write_hits_with_groups(const Index& index, const PatternSource& patterns,
                                const QueryOptions& options, const Output& output);

struct MatrixOptions {
  QueryOptions query{};  ///< A cell is the number of hits that these give.

  /// If this is not 0, a cell is instead the number of the pattern's positions whose k-mer occurs
  /// in the group. The search must then be exact and without `max_hits`.
  uint64_t k = 0;
};

/// A row for each pattern, and a column for each group.
struct Matrix {
  /// Fills the row of a pattern that `align` would refuse.
  static constexpr uint64_t kNotSearched = UINT64_MAX;

  std::vector<std::string> patterns;  ///< Their names.
  std::vector<std::string> groups;
  std::vector<uint64_t> cells;  ///< Row after row.

  /// With `k`, the number of k-mers of each pattern; otherwise empty.
  std::vector<uint64_t> kmers;

  uint64_t patterns_cut = 0;  ///< By `max_hits`.

  [[nodiscard]] std::span<const uint64_t> row(size_t pattern) const noexcept {
    return std::span(cells).subspan(pattern * groups.size(), groups.size());
  }
};

/// Of `output` it uses all but the sink.
[[nodiscard]] Matrix group_matrix(const Index& index, const PatternSource& patterns,
                                  const MatrixOptions& options = {}, const Output& output = {});

/// The same as a table that streams: a header of "name" and the groups, and a line for each
/// pattern. Returns how many patterns `max_hits` cut short.
uint64_t write_matrix(const Index& index, const PatternSource& patterns,
                      const MatrixOptions& options, const Output& output);

/// One HTML page with a heat map, in which equal rows and equal columns lie together, and similar
/// ones nearby. It loads nothing and has no script.
[[nodiscard]] std::string matrix_as_html(const Matrix& matrix, std::string_view title);

}  // namespace runfold
