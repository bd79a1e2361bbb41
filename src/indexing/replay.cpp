#include "indexing/replay.hpp"

#include <algorithm>

#include "parallel/tasks.hpp"

namespace runfold::indexing {
namespace {

/// The regions from `next` on that one thread extracts in one call; moves `next` past them.
std::vector<Region> next_share(const Index& index, Region& next) {
  constexpr uint64_t kShareBytes = 1 << 20;
  constexpr uint64_t kRegionBytes = 64;  // what an empty one costs
  std::vector<Region> share;
  for (uint64_t bytes = 0; bytes < kShareBytes && next.document < index.document_count();) {
    const uint64_t length = index.length(next.document);
    next.end = std::min(length, next.begin + kShareBytes - bytes);
    bytes += next.end - next.begin + kRegionBytes;
    share.push_back(next);
    next = next.end == length ? Region{next.document + 1} : Region{next.document, next.end};
  }
  return share;
}

}  // namespace

void replay(const Index& index, DocumentSink& sink, unsigned threads,
            const std::function<void(uint64_t done, uint64_t total)>& on_progress) {
  const uint64_t total = index.stats().length;
  std::vector<std::vector<Region>> shares(threads);
  std::vector<std::vector<std::string>> texts(threads);
  uint64_t done = 0;
  for (Region next; next.document < index.document_count();) {
    on_progress(done, total);
    for (std::vector<Region>& share : shares) share = next_share(index, next);
    parallel::for_each(threads, threads, [&](size_t i) { texts[i] = index.extract(shares[i]); });
    for (size_t i = 0; i < threads; ++i) {
      for (size_t k = 0; k < shares[i].size(); ++k) {
        const uint64_t document = shares[i][k].document;
        if (shares[i][k].begin == 0) {
          sink.begin_document(index.original_name(document), index.description(document));
        }
        sink.append(texts[i][k]);
        done += texts[i][k].size();
      }
    }
  }
}

}  // namespace runfold::indexing
