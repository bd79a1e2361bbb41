#include "local/pairwise.hpp"

#include <parasail.h>

#include <new>

#include "input/shared_library.hpp"

namespace runfold::local {
namespace {

/// The scan kernels are exact for any scores, and the fastest of those that keep a trace.
struct Parasail {
  input::SharedLibrary library{RUNFOLD_PARASAIL_SONAME, RUNFOLD_PARASAIL_DIR, "alignment"};
  RUNFOLD_IMPORT(parasail_matrix_create);
  RUNFOLD_IMPORT(parasail_matrix_set_value);
  RUNFOLD_IMPORT(parasail_matrix_free);
  RUNFOLD_IMPORT(parasail_sw_trace_scan_16);
  RUNFOLD_IMPORT(parasail_nw_trace_scan_16);
  RUNFOLD_IMPORT(parasail_nw_trace_scan_32);
  RUNFOLD_IMPORT(parasail_sw_trace);
  RUNFOLD_IMPORT(parasail_nw_trace);
  RUNFOLD_IMPORT(parasail_result_is_trace);
  RUNFOLD_IMPORT(parasail_result_get_cigar);
  RUNFOLD_IMPORT(parasail_result_free);
  RUNFOLD_IMPORT(parasail_cigar_decode_op);
  RUNFOLD_IMPORT(parasail_cigar_decode_len);
  RUNFOLD_IMPORT(parasail_cigar_free);

  /// A kernel's first call chooses its instructions, which threads must not do at once. Where the
  /// library has no vectors for the processor, as in Debian for ARM64, it chooses a function that
  /// keeps no trace, so the plain one is taken instead.
  parasail_function_t* tried(parasail_function_t* kernel, parasail_function_t* plain) const {
    parasail_matrix_t* const matrix = parasail_matrix_create("A", 1, -1);
    if (matrix == nullptr) throw std::bad_alloc();
    parasail_result_t* const result = kernel("A", 1, "A", 1, 1, 1, matrix);
    const bool has_trace = result != nullptr && parasail_result_is_trace(result) != 0;
    if (result != nullptr) parasail_result_free(result);
    parasail_matrix_free(matrix);
    return has_trace ? kernel : plain;
  }

  parasail_function_t* local = tried(parasail_sw_trace_scan_16, parasail_sw_trace);
  parasail_function_t* narrow_global = tried(parasail_nw_trace_scan_16, parasail_nw_trace);
  parasail_function_t* wide_global = tried(parasail_nw_trace_scan_32, parasail_nw_trace);
};

const Parasail& parasail() {
  static const Parasail loaded;
  return loaded;
}

/// parasail has no extension. So both strings get this letter in front, whose match is worth more
/// than any alignment without it.
constexpr char kAnchorLetter = '#';
constexpr int kAnchorScore = 8000;

/// Gives the steps, the score and the ends, but not the beginnings. Neither string is empty.
Path run_kernel(parasail_function_t* kernel, std::string_view query, std::string_view target,
                const Scoring& scoring, const parasail_matrix_t* matrix) {
  const Parasail& api = parasail();
  const auto rows = static_cast<int>(query.size());
  const auto columns = static_cast<int>(target.size());
  const std::unique_ptr<parasail_result_t, void (*)(parasail_result_t*)> result(
      kernel(query.data(), rows, target.data(), columns, static_cast<int>(scoring.gap(1)),
             static_cast<int>(scoring.gap_extend), matrix),
      api.parasail_result_free);
  if (!result) throw std::bad_alloc();
  const std::unique_ptr<parasail_cigar_t, void (*)(parasail_cigar_t*)> cigar(
      api.parasail_result_get_cigar(result.get(), query.data(), rows, target.data(), columns,
                                    matrix),
      api.parasail_cigar_free);
  if (!cigar) throw std::bad_alloc();
  Path path{{0, result->end_query + 1}, {0, result->end_ref + 1}, result->score};
  for (const uint32_t code : std::span(cigar->seq, cigar->len)) {
    const char operation = api.parasail_cigar_decode_op(code);
    append_step(path.steps, {operation == 'I' || operation == 'D' ? operation : 'M',
                             api.parasail_cigar_decode_len(code)});
  }
  return path;
}

}  // namespace

Pairwise::Pairwise(const Scoring& scoring)
    : scoring_(scoring), plain_(make_matrix("ACGT")), anchored_(make_matrix("ACGT#")) {
  const int anchor = anchored_->mapper[static_cast<uint8_t>(kAnchorLetter)];
  parasail().parasail_matrix_set_value(anchored_.get(), anchor, anchor, kAnchorScore);
}

Pairwise::Matrix Pairwise::make_matrix(const char* letters) const {
  const Parasail& api = parasail();
  Matrix matrix(api.parasail_matrix_create(letters, static_cast<int>(scoring_.match),
                                           static_cast<int>(-scoring_.mismatch)),
                api.parasail_matrix_free);
  if (!matrix) throw std::bad_alloc();
  const int others = matrix->size - 1;
  for (int i = 0; i <= others; ++i) {
    api.parasail_matrix_set_value(matrix.get(), i, others, -Scoring::kUnknown);
    api.parasail_matrix_set_value(matrix.get(), others, i, -Scoring::kUnknown);
  }
  return matrix;
}

int64_t Pairwise::longest_extension() const noexcept { return (kAnchorScore - 1) / scoring_.match; }

Path Pairwise::local(std::string_view query, std::string_view target) const {
  if (query.empty() || target.empty()) return {};
  Path path = run_kernel(parasail().local, query, target, scoring_, plain_.get());
  if (path.score <= 0) return {};
  // A trace that reaches the edge of the table goes on to its corner.
  if (path.steps.front().operation != 'M') path.steps.erase(path.steps.begin());
  path.query.begin = path.query.end;
  path.target.begin = path.target.end;
  for (const auto [operation, length] : path.steps) {
    if (operation != 'D') path.query.begin -= length;
    if (operation != 'I') path.target.begin -= length;
  }
  return path;
}

Path Pairwise::global(std::string_view query, std::string_view target) const {
  const int64_t letters = std::ssize(query) + std::ssize(target);
  if (query.empty() || target.empty()) {
    Path path{{0, std::ssize(query)}, {0, std::ssize(target)}};
    if (letters > 0) path.score = -scoring_.gap(letters);
    append_step(path.steps, {query.empty() ? 'D' : 'I', letters});
    return path;
  }
  // The kernels pad the query to whole vectors.
  const bool narrow = (letters + 64) * std::max(scoring_.match, scoring_.gap_extend) < 16'000;
  return run_kernel(narrow ? parasail().narrow_global : parasail().wide_global, query, target,
                    scoring_, plain_.get());
}

Path Pairwise::extension(std::string_view query, std::string_view target) {
  anchored_query_.assign(1, kAnchorLetter).append(query);
  anchored_target_.assign(1, kAnchorLetter).append(target);
  Path path =
      run_kernel(parasail().local, anchored_query_, anchored_target_, scoring_, anchored_.get());
  path.score -= kAnchorScore;
  --path.query.end;
  --path.target.end;
  if (--path.steps.front().length == 0) path.steps.erase(path.steps.begin());
  return path;
}

}  // namespace runfold::local
