#include <memory>
#include <utility>

#include "runfold/search_report.hpp"

namespace runfold {

PatternSource pattern_source(PatternBatch patterns) {
  return [all = std::move(patterns), next = size_t{0}](size_t most) mutable {
    std::optional<PatternBatch> batch;
    if (next < all.size()) batch.emplace();
    for (; batch && next < all.size() && batch->size() < most; ++next) {
      batch->add(all.name(next), all.pattern(next), all.qualities(next));
    }
    return batch;
  };
}

PatternSource pattern_source(PatternReader reader) {
  // The reader is shared because a std::function must be able to copy what it holds.
  return [shared = std::make_shared<PatternReader>(std::move(reader))](size_t most) {
    constexpr size_t kBatchBytes = size_t{4} << 20;
    return shared->next(most, kBatchBytes);
  };
}

}  // namespace runfold
