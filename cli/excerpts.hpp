#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "ordered_output.hpp"
#include "runfold/index.hpp"

namespace runfold::cli {

/// A region with what is printed around it.
struct Excerpt {
  Region region;
  std::string header;       ///< Printed first, as it is.
  uint64_t line_width = 0;  ///< Letters a line; 0 for no breaks.
  bool end_line = false;    ///< Follow the last byte with a newline.
  size_t target = 0;        ///< Passed on to `write`.
};

/// Cuts and packs excerpts into pieces, which any thread may extract. Large pieces are read
/// fastest, as text is copied from earlier in its piece, but each thread should get several.
class ExcerptSpool {
 public:
  using Write = std::function<void(size_t target, std::string_view bytes)>;

  /// Told, in order, how many bytes of the regions each written piece held.
  using Advance = std::function<void(uint64_t bytes)>;

  /// `share` is about how many bytes there will be for each thread.
  ExcerptSpool(const Index& index, uint64_t share, const Submit& submit, Write write,
               Advance advance);

  void add(Excerpt excerpt);

  /// Submits what has been added. Call it at the end.
  void flush();

 private:
  /// A part of an excerpt, which starts `column` letters into a line.
  struct Slice {
    Excerpt excerpt;
    uint64_t column;

    [[nodiscard]] uint64_t letters() const noexcept {
      return excerpt.region.end - excerpt.region.begin;
    }
    [[nodiscard]] uint64_t breaks() const noexcept {
      return excerpt.line_width == 0 || letters() == 0
                 ? 0
                 : (column + letters() - 1) / excerpt.line_width;
    }
  };

  static void format(const Slice& slice, std::string_view text, Page& page);

  const Index& index_;
  uint64_t piece_weight_;
  const Submit& submit_;
  Write write_;
  Advance advance_;
  std::vector<Slice> slices_;
  uint64_t weight_ = 0;
};

}  // namespace runfold::cli
