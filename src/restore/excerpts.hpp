#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "output/ordered_output.hpp"
#include "runfold/index.hpp"

namespace runfold::restore {

/// A region with what is written around it.
struct Excerpt {
  Region region;
  std::string header;       ///< Written first, as it is.
  uint64_t line_width = 0;  ///< Letters a line; 0 for no breaks.
  bool end_line = false;    ///< Follow the last byte with a newline.
  size_t file = 0;          ///< The number of its file, which `Write` receives.
  Strand strand = Strand::kForward;
};

/// Cuts long excerpts and joins short ones into chunks of even size, which any thread may extract.
/// A large chunk is extracted fastest, since repeated text is copied from earlier in the chunk. But
/// chunks stay small enough for each thread to get several.
class ExcerptChunker {
 public:
  using Write = std::function<void(size_t file, std::string_view bytes)>;

  /// Told, in order, how many bytes of the regions each written chunk held.
  using Advance = std::function<void(uint64_t bytes)>;

  /// `bytes_per_thread` is an estimate, from which the size of the chunks is chosen.
  ExcerptChunker(const Index& index, uint64_t bytes_per_thread, const output::SubmitChunk& submit,
                 Write write, Advance advance);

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

  static void format(const Slice& slice, Alphabet alphabet, std::string_view text,
                     output::Buffer& buffer);

  const Index& index_;
  uint64_t chunk_cost_;  // the `cost_` at which a chunk is full
  const output::SubmitChunk& submit_;
  Write write_;
  Advance advance_;
  std::vector<Slice> slices_;
  uint64_t cost_ = 0;  // bytes of memory that the slices and their output take
};

}  // namespace runfold::restore
