#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "lz/phrases.hpp"

namespace runfold::lz {

/// Reads text from a parse (section 3.2 of Kreft and Navarro). It holds the scratch space of one
/// thread, and borrows the phrases.
///
/// The paper recurses. Here all copies of one depth are followed together, so no chain of copies
/// can overflow a stack, and the lookups of one copy overlap with those of the next.
class Extractor {
 public:
  explicit Extractor(const Phrases& phrases) noexcept : phrases_(phrases) {}

  /// Fills `out` with the text that ends at `end`. `near` is a phrase from that of end - 1 on.
  void read(uint64_t end, uint64_t near, std::span<construct::Symbol> out);

  /// Fills `out` with the bytes from `position` on.
  void read(uint64_t position, const engine::TextMetadata& metadata, std::span<char> out);

 private:
  /// Text that is still to be read. It ends `back` before the end of a phrase's source.
  struct Copy {
    uint64_t phrase;
    uint64_t back;
    uint64_t length;
    uint64_t out_end;
  };

  /// The same once its end is known, with the start of the phrase after `near`.
  struct AnchoredCopy {
    succinct::EliasFano::Cursor next;
    uint64_t end;
    uint64_t length;
    uint64_t out_end;
  };

  template <class Out>
  void fill(AnchoredCopy whole, Out out);
  template <class Out>
  void split(AnchoredCopy stretch, Out out);

  const Phrases& phrases_;
  std::vector<Copy> copies_;
  std::vector<AnchoredCopy> stretches_;
};

}  // namespace runfold::lz
