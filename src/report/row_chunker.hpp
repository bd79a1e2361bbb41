#pragma once

#include <algorithm>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "report/batch_runner.hpp"

namespace runfold::report {

/// Gathers the results of a batch, a row for each line of output, and submits them in chunks of
/// even size, however they are spread over the patterns.
template <class Row>
class RowChunker {
 public:
  /// Formats some rows of one pattern.
  using Format = void (*)(std::string_view name, std::string_view pattern,
                          std::span<const Row> rows, const Formatting& to);

  RowChunker(BatchRunner& runner, std::shared_ptr<const QueryBatch> batch,
             const output::SubmitChunk& submit, Format format)
      : runner_(runner), batch_(std::move(batch)), submit_(submit), format_(format) {}

  /// `pattern` is a position in QueryBatch::searched.
  void add(size_t pattern, std::span<const Row> rows) {
    while (!rows.empty()) {
      const size_t taken = std::min(rows.size(), kChunkRows - rows_.size());
      if (counts_.empty() || counts_.back().pattern != pattern) counts_.push_back({pattern, 0});
      counts_.back().rows += taken;
      rows_.insert(rows_.end(), rows.begin(), rows.begin() + taken);
      rows = rows.subspan(taken);
      if (rows_.size() == kChunkRows) {
        flush();
        rows_.reserve(kChunkRows);
      }
    }
  }

  /// Submits the rows gathered so far. Call it at the end.
  void flush() {
    if (rows_.empty()) return;
    submit_(runner_.chunk([batch = batch_, format = format_, rows = std::exchange(rows_, {}),
                           counts = std::exchange(counts_, {})](const Formatting& to) {
      std::span<const Row> rest = rows;
      for (const RowCount& count : counts) {
        format(batch->all.name(batch->positions[count.pattern]), batch->searched[count.pattern],
               rest.first(count.rows), to);
        rest = rest.subspan(count.rows);
      }
    }));
  }

 private:
  /// Few enough for the rows and their lines to stay in the second-level cache.
  static constexpr size_t kChunkRows = 4096;

  /// How many consecutive rows belong to a pattern.
  struct RowCount {
    size_t pattern;
    size_t rows;
  };

  BatchRunner& runner_;
  std::shared_ptr<const QueryBatch> batch_;
  const output::SubmitChunk& submit_;
  Format format_;
  std::vector<Row> rows_;
  std::vector<RowCount> counts_;
};

}  // namespace runfold::report
