#include <fmt/core.h>

#include <algorithm>
#include <cstring>

#include "output/escape.hpp"
#include "report/batch_runner.hpp"
#include "report/short_patterns.hpp"
#include "runfold/error.hpp"
#include "runfold/group_report.hpp"
#include "search/group_tally.hpp"
#include "search/shared_kmers.hpp"

namespace runfold::report {
namespace {

struct MatrixRow {
  std::string_view name;
  uint64_t letters = 0;
  std::span<const uint64_t> cells;
};

using RowFormat = void (*)(const MatrixRow& row, output::Buffer& buffer);

void format_row_as_text(const MatrixRow& row, output::Buffer& buffer) {
  buffer.append(escape_name(row.name));
  for (const uint64_t cell : row.cells) {
    if (cell == Matrix::kNotSearched) {
      buffer.append("\tNA");
    } else {
      char* out = buffer.room(output::kMaxDigits + 1 + output::kFieldSlack);
      buffer.commit(output::put_columns(out, {cell}));
    }
  }
  buffer.append("\n");
}

/// Rows reach a Matrix as bytes too, since that is what the threads put in order.
void pack_row(const MatrixRow& row, output::Buffer& buffer) {
  const uint64_t sizes[] = {row.name.size(), row.letters};
  buffer.append({reinterpret_cast<const char*>(sizes), sizeof sizes});
  buffer.append(row.name);
  buffer.append({reinterpret_cast<const char*>(row.cells.data()), row.cells.size_bytes()});
}

/// Moves the rows that are whole from `bytes` to the matrix.
void unpack_rows(std::string& bytes, uint64_t k, Matrix& matrix) {
  const size_t width = matrix.groups.size();
  std::string_view rest = bytes;
  for (uint64_t sizes[2]; rest.size() >= sizeof sizes;) {
    std::memcpy(sizes, rest.data(), sizeof sizes);
    const auto [name_size, letters] = sizes;
    const size_t size = sizeof sizes + name_size + width * sizeof(uint64_t);
    if (rest.size() < size) break;
    matrix.patterns.emplace_back(rest.substr(sizeof sizes, name_size));
    if (k > 0) matrix.kmers.push_back(letters < k ? 0 : letters - k + 1);
    matrix.cells.resize(matrix.cells.size() + width);
    std::memcpy(&matrix.cells[matrix.cells.size() - width], &rest[sizeof sizes + name_size],
                width * sizeof(uint64_t));
    rest.remove_prefix(size);
  }
  bytes.erase(0, bytes.size() - rest.size());
}

void format_kmer_rows(const QueryBatch& batch, const MatrixOptions& options, RowFormat format,
                      const Formatting& to) {
  std::vector<uint64_t> cells;
  for (size_t i = 0; i < batch.all.size(); ++i) {
    cells.assign(to.index.groups().size(), 0);
    search::count_shared_kmers(to.index, batch.letters[i], options.k, options.query.strands, cells);
    format({batch.all.name(i), batch.letters[i].size(), cells}, to.buffer);
  }
}

/// Returns how many patterns `max_hits` cut short.
uint64_t format_exact_rows(const QueryBatch& batch, const QueryOptions& options, RowFormat format,
                           const Formatting& to) {
  std::vector<uint64_t> cells(to.index.groups().size());
  size_t next = 0;
  const auto format_until = [&](size_t end) {
    for (; next < end; ++next) {
      format({batch.all.name(next), batch.letters[next].size(), cells}, to.buffer);
      std::ranges::fill(cells, 0);
    }
  };
  const auto fill = [&](size_t pattern, std::span<const search::GroupCount> counts) {
    format_until(batch.positions[pattern]);
    for (const search::GroupCount found : counts) cells[found.group] = found.count;
  };
  const uint64_t cut =
      search::count_in_groups(to.index, batch.searched, search_options(options), fill);
  format_until(batch.all.size());
  return cut;
}

void format_aligned_row(const AlignedPattern& aligned, RowFormat format, const Formatting& to) {
  const Groups& groups = to.index.groups();
  std::vector<uint64_t> cells(groups.size(), aligned.refused ? Matrix::kNotSearched : 0);
  for (const Alignment& one : aligned.alignments) ++cells[groups.of_documents()[one.document]];
  format({aligned.name, aligned.pattern.size(), cells}, to.buffer);
}

void check_matrix(const Index& index, const MatrixOptions& options) {
  const QueryOptions& query = options.query;
  if (options.k > 0 && (query.errors > 0 || query.iupac || query.max_hits != UINT64_MAX))
    throw ArgumentError("k-mers are matched exactly and in full; give no errors, IUPAC or limit");
  index.require_samples();
}

void format_kmer_matrix(BatchRunner& runner, const MatrixOptions& options, RowFormat format,
                        const Output& output) {
  ShortPatterns too_short{options.k};
  const auto answer = [&](const QueryBatch& batch, const Formatting& to) {
    format_kmer_rows(batch, options, format, to);
  };
  const auto watch = [&](const QueryBatch& batch) { too_short.note(batch); };
  runner.run_reads(answer, watch, DegenerateLetters::kVerbatim);
  if (too_short.count == 0 || !output.on_message) return;
  output.on_message(fmt::format(
      "{} got only zeros for having fewer than {} letters, such as {}; lower -k, or leave it out",
      counted(too_short.count, "pattern"), options.k, too_short.first));
}

uint64_t format_matrix(BatchRunner& runner, const MatrixOptions& options, RowFormat format,
                       const Output& output) {
  if (options.k > 0) {
    format_kmer_matrix(runner, options, format, output);
    return 0;
  }
  std::atomic<uint64_t> cut = 0;
  const auto aligned = [&](const AlignedPattern& one, const Formatting& to) {
    format_aligned_row(one, format, to);
  };
  const auto exact = [&](const auto& batch, const output::SubmitChunk& submit) {
    submit(runner.chunk([&, batch](const Formatting& to) {
      cut += format_exact_rows(*batch, options.query, format, to);
    }));
    return uint64_t{0};
  };
  const uint64_t aligned_cut = runner.run_search(options.query, {aligned, exact});
  return aligned_cut + cut;
}

}  // namespace
}  // namespace runfold::report

namespace runfold {

Matrix group_matrix(const Index& index, const PatternSource& patterns, const MatrixOptions& options,
                    const Output& output) {
  report::check_matrix(index, options);
  Matrix matrix;
  const Groups& groups = index.groups();
  for (uint64_t i = 0; i < groups.size(); ++i) matrix.groups.emplace_back(groups.name(i));
  std::string packed;
  Output into_matrix = output;
  into_matrix.sink = [&](std::string_view bytes) {
    report::unpack_rows(packed.append(bytes), options.k, matrix);
  };
  report::BatchRunner runner(index, patterns, into_matrix);
  matrix.patterns_cut = report::format_matrix(runner, options, report::pack_row, output);
  return matrix;
}

uint64_t write_matrix(const Index& index, const PatternSource& patterns,
                      const MatrixOptions& options, const Output& output) {
  report::check_matrix(index, options);
  report::BatchRunner runner(index, patterns, output);
  const Groups& groups = index.groups();
  std::string header = "name";
  for (uint64_t i = 0; i < groups.size(); ++i)
    output::append_escaped(header += '\t', groups.name(i));
  output.sink(header += '\n');
  return report::format_matrix(runner, options, report::format_row_as_text, output);
}

}  // namespace runfold
