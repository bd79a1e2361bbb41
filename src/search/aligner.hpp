#pragma once

#include <edlib.h>

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "runfold/align.hpp"
#include "search/letters.hpp"

namespace runfold::search {

/// Compares a pattern with pieces of text, all folded; edits are left to edlib.
class Aligner {
 public:
  /// Borrows `letters`.
  Aligner(const Letters& letters, const AlignOptions& options);

  /// How much text is needed on either side of where a pattern would lie without gaps.
  [[nodiscard]] int64_t margin() const noexcept { return edits_ ? 2 * errors_ : 0; }

  /// The alignments, in offsets of `text`, that are to be reported and that stray from `at` by no
  /// more than the errors. `at` may lie outside, and the text may lack margins at a document's
  /// ends.
  [[nodiscard]] std::vector<Alignment> around(std::string_view pattern, std::string_view text,
                                              int64_t at) const;

  /// An alignment with the fewest errors, as one of `=`, `X`, `I` and `D` for each column. It is
  /// empty if there are too many.
  [[nodiscard]] std::string path(std::string_view pattern, std::string_view text) const;

 private:
  struct Best {
    int64_t errors;  // below 0 if there are too many
    int64_t length;

    friend bool operator==(const Best&, const Best&) = default;
  };

  /// The best alignment with a start of `text`, or with EDLIB_MODE_HW its errors anywhere.
  [[nodiscard]] Best best(std::string_view pattern, std::string_view text,
                          EdlibAlignMode mode) const;

  [[nodiscard]] EdlibAlignResult run_edlib(std::string_view pattern, std::string_view text,
                                           EdlibAlignMode mode, EdlibAlignTask task) const;

  const Letters& letters_;
  int64_t errors_;
  bool edits_;
};

}  // namespace runfold::search
