#pragma once

#include <algorithm>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "console.hpp"
#include "ordered_output.hpp"
#include "search.hpp"

namespace runfold::cli {

/// Gathers the results of a batch, a row for each line to print, and submits them in pieces of
/// even size, however they are spread over the patterns.
template <class Row>
class RowSpool {
 public:
  /// Formats some rows of one pattern.
  using Formatter = void (*)(Search& search, unsigned thread, std::string_view name,
                             std::string_view pattern, std::span<const Row> rows, Page& page);

  RowSpool(Search& search, std::shared_ptr<const Queries> queries, const Submit& submit,
           Formatter formatter)
      : search_(search), queries_(std::move(queries)), submit_(submit), formatter_(formatter) {}

  /// `pattern` counts in Queries::searched.
  void add(size_t pattern, std::span<const Row> rows) {
    while (!rows.empty()) {
      const size_t taken = std::min(rows.size(), kPieceRows - rows_.size());
      if (groups_.empty() || groups_.back().pattern != pattern) groups_.push_back({pattern, 0});
      groups_.back().rows += taken;
      rows_.insert(rows_.end(), rows.begin(), rows.begin() + taken);
      rows = rows.subspan(taken);
      if (rows_.size() == kPieceRows) {
        flush();
        rows_.reserve(kPieceRows);
      }
    }
  }

  /// Submits the rows gathered so far. Call it at the end.
  void flush() {
    if (rows_.empty()) return;
    submit_({[&search = search_, queries = queries_, formatter = formatter_,
              rows = std::exchange(rows_, {}),
              groups = std::exchange(groups_, {})](Page& page, unsigned thread) {
               std::span<const Row> rest = rows;
               for (const Group& group : groups) {
                 formatter(search, thread, queries->batch.name(queries->places[group.pattern]),
                           queries->searched[group.pattern], rest.first(group.rows), page);
                 rest = rest.subspan(group.rows);
               }
             },
             print});
  }

 private:
  /// Rows and their lines then stay in the second-level cache.
  static constexpr size_t kPieceRows = 4096;

  struct Group {
    size_t pattern;
    size_t rows;
  };

  Search& search_;
  std::shared_ptr<const Queries> queries_;
  const Submit& submit_;
  Formatter formatter_;
  std::vector<Row> rows_;
  std::vector<Group> groups_;
};

}  // namespace runfold::cli
