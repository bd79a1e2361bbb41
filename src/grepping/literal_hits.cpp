#include "grepping/literal_hits.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

#include "output/ordered_output.hpp"
#include "parallel/tasks.hpp"
#include "runfold/history.hpp"
#include "search/seeds.hpp"

namespace runfold::grepping {
namespace {

constexpr uint64_t kHitsForAThread = 1 << 12;

std::vector<std::string_view> views_of(const std::vector<std::string>& texts) {
  return {texts.begin(), texts.end()};
}

struct LocatingTask {
  std::vector<std::string> strings;
  uint64_t count = 0;
  std::vector<Hit> hits{};
};

/// One string is one job for an index, so a frequent one is replaced by its extensions by a byte.
/// Those have the same hits, unless it also ends a document.
void add_pieces(const Index& index, const std::string& string, uint64_t count, uint64_t most,
                unsigned depth, std::vector<LocatingTask>& tasks) {
  if (count > most && depth > 0) {
    std::vector<std::string> longer;
    for (const char letter : index.letters()) longer.push_back(string + letter);
    const std::vector<uint64_t> counts = index.count(views_of(longer), kAsWritten);
    if (std::reduce(counts.begin(), counts.end()) == count) {
      for (size_t i = 0; i < longer.size(); ++i)
        add_pieces(index, longer[i], counts[i], most, depth - 1, tasks);
      return;
    }
  }
  if (count == 0) return;
  if (tasks.empty() || tasks.back().count + count > most) tasks.emplace_back();
  tasks.back().strings.push_back(string);
  tasks.back().count += count;
}

std::vector<LocatingTask> locating_tasks(const Index& index,
                                         const std::vector<std::string>& strings,
                                         unsigned threads) {
  if (threads == 1 || search::search_cost(index) > 1) return {{strings}};
  const std::vector<uint64_t> counts = index.count(views_of(strings), kAsWritten);
  const uint64_t most =
      std::max(2 * kHitsForAThread, std::reduce(counts.begin(), counts.end()) / (2 * threads));
  std::vector<LocatingTask> tasks;
  for (size_t i = 0; i < strings.size(); ++i)
    add_pieces(index, strings[i], counts[i], most, 2, tasks);
  std::ranges::sort(tasks, std::greater(), &LocatingTask::count);
  return tasks;
}

}  // namespace

uint64_t hit_count(const Index& index, const std::vector<std::string>& strings) {
  constexpr uint64_t kMostListed = 1 << 14;
  if (search::search_cost(index) == 1) {
    const std::vector<uint64_t> counts = index.count(views_of(strings), kAsWritten);
    return std::reduce(counts.begin(), counts.end());
  }
  uint64_t seen = 0;
  for (const std::string& one : strings) {
    SearchOptions options = kAsWritten;
    options.max_hits = kMostListed + 1 - seen;
    seen += std::ranges::distance(index.locate(one, options));
    if (seen > kMostListed) return UINT64_MAX;
  }
  return seen;
}

// One pass spreads the hits over buckets of neighbouring documents, which are then sorted.
std::vector<Hit> sorted_hits(const Index& index, const std::vector<std::string>& strings,
                             unsigned threads) {
  std::vector<LocatingTask> tasks = locating_tasks(index, strings, threads);
  parallel::for_each(tasks.size(), threads, [&](size_t i) {
    std::vector<Hit>& all = tasks[i].hits;
    all.reserve(tasks[i].count);
    const auto keep = [&](size_t /*string*/, std::span<const Hit> hits) {
      all.insert(all.end(), hits.begin(), hits.end());
    };
    index.locate(views_of(tasks[i].strings), keep, kAsWritten);
  });
  size_t total = 0;
  for (const LocatingTask& task : tasks) total += task.hits.size();
  const auto shift = static_cast<unsigned>(std::bit_width(index.document_count() / (total + 1)));
  const auto bucket_of = [&](const Hit& hit) {
    return std::min<uint64_t>(hit.document, index.document_count() - 1) >> shift;
  };
  std::vector<uint32_t> ends((index.document_count() >> shift) + 1);
  for (const LocatingTask& task : tasks) {
    for (const Hit& hit : task.hits) ++ends[bucket_of(hit)];
  }
  std::exclusive_scan(ends.begin(), ends.end(), ends.begin(), uint32_t{0});
  std::vector<Hit> sorted(total);
  for (const LocatingTask& task : tasks) {
    for (const Hit& hit : task.hits) sorted[ends[bucket_of(hit)]++] = hit;
  }
  const size_t parts = total / (8 * kHitsForAThread) + 1;
  parallel::for_each(parts, threads, [&](size_t part) {
    for (size_t i = ends.size() * part / parts; i < ends.size() * (part + 1) / parts; ++i)
      std::sort(sorted.begin() + (i == 0 ? 0 : ends[i - 1]), sorted.begin() + ends[i]);
  });
  return sorted;
}

void load_ahead(const Index& index, unsigned threads) {
  if (output::checked_threads(threads) == 1) return;
  const auto load_search = [&] { static_cast<void>(index.exists("a", kAsWritten)); };
  const auto load_text = [&] {
    if (index.has_history()) static_cast<void>(History(index));
    if (index.stats().has_text)
      static_cast<void>(index.extract({0, 0, std::min<uint64_t>(index.length(0), 1)}));
  };
  parallel::both(2, load_search, load_text);
}

}  // namespace runfold::grepping
