#include "indexing/auto_kind.hpp"

#include <algorithm>

#include "compact/line_table.hpp"

namespace runfold::indexing {

Kind choose_kind(const construct::Bwt& bwt, const BuildOptions& options, bool move_fits_memory) {
  if (options.with_tree) return Kind::kMove;  // the tree needs its tables anyway

  // Move tables are the fastest while they fit in a processor's cache. Beyond a trifling size, they
  // must also leave the index much smaller than its text.
  constexpr uint64_t kTableBytesARun = 22;
  constexpr uint64_t kTrifling = 256 << 10;
  constexpr uint64_t kCache = 16 << 20;
  if (move_fits_memory &&
      kTableBytesARun * bwt.run_count() <= std::clamp(bwt.length() / 4, kTrifling, kCache))
    return Kind::kMove;

  // Lines with their own alphabets count much faster than `sr`, but are too much larger.
  return compact::has_four_letters(bwt) ? Kind::kCompact : Kind::kSr;
}

}  // namespace runfold::indexing
