#include "runfold/local_align.hpp"

#include "alphabet/tidier.hpp"
#include "local/all_copies.hpp"
#include "local/fragments.hpp"
#include "local/mates.hpp"
#include "runfold/error.hpp"

namespace runfold {
namespace local {
namespace {

/// Locates the seeds of a batch together, and finishes each query as soon as its places are in.
class BatchSearch {
 public:
  using Sink = std::function<void(const LocalResult& result)>;

  BatchSearch(Task& task, Index::Patterns queries, bool mates, Sink sink)
      : task_(task),
        queries_(seed_queries(task, queries)),
        mates_(mates),
        sink_(std::move(sink)),
        finder_(task) {}

  void run() {
    std::vector<std::string_view> whole;
    std::vector<std::string_view> sampled;
    std::vector<size_t> numbers;  // of the seeds in `whole`
    for (size_t i = 0; i < queries_.size(); ++i) {
      for (const Seed& seed : queries_[i].seeds) {
        if (!is_sampled(seed)) numbers.push_back(seeds_.size());
        (is_sampled(seed) ? sampled : whole).push_back(seed.span.of(queries_[i].searched));
        seeds_.emplace_back(i, &seed);
      }
    }
    samples_.resize(sampled.size());
    task_.index.locate(sampled,
                       [&](size_t i, std::span<const Hit> hits) {
                         samples_[i].insert(samples_[i].end(), hits.begin(), hits.end());
                       },
                       {.max_hits = std::min(task_.max_places, kSample), .tidy = false});
    task_.index.locate(whole,
                       [&](size_t i, std::span<const Hit> hits) {
                         add_samples_before(numbers[i]);
                         add(numbers[i], hits);
                       },
                       {.max_hits = task_.max_places, .tidy = false});
    add_samples_before(seeds_.size());
    while (current_ < queries_.size()) finish();
  }

 private:
  /// For the best alignment, a few places of a seed serve as well as many that are still not all.
  static constexpr uint64_t kSample = 256;
  [[nodiscard]] bool is_sampled(const Seed& seed) const noexcept {
    return !task_.wants_all && seed.count > task_.max_places;
  }

  void add_samples_before(size_t seed) {
    for (; next_seed_ < seed; ++next_seed_) {
      if (is_sampled(*seeds_[next_seed_].second)) add(next_seed_, samples_[next_sample_++]);
    }
  }

  void add(size_t number, std::span<const Hit> hits) {
    const auto [query, seed] = seeds_[number];
    while (current_ < query) finish();
    if (queries_[query].is_exact) return placer().add_places(*seed, hits);
    finder_.add(*seed, hits);
  }

  /// That of the current query.
  Placer& placer() {
    std::optional<Placer>& one = placers_[current_ % 2];
    return one ? *one : one.emplace(task_, queries_[current_]);
  }

  void give(size_t query, LocalResult result) const {
    const int64_t length = queries_[query].length();
    result.too_short = length < task_.seed_length(length);
    sink_(result);
  }

  void give_mates(std::array<LocalResult, 2> both) const {
    give(current_ - 1, std::move(both[0]));
    give(current_, std::move(both[1]));
  }

  void finish_all(std::span<const Candidate> candidates) {
    LocalResult result = align_all_copies(task_, queries_[current_], candidates);
    if (!mates_) return give(current_, std::move(result));
    mate_copies_[current_ % 2] = std::move(result);
    if (current_ % 2 == 0) return;
    pair_copies(task_, mate_copies_);
    give_mates(std::exchange(mate_copies_, {}));
  }

  void finish_best(std::vector<Candidate> candidates) {
    Placer& own = placer();
    own.search(std::move(candidates));
    if (!mates_) give(current_, own.result());
    if (current_ % 2 == 0) return;
    if (std::optional<Placer>& first = placers_[0]; mates_ && first)
      give_mates(place_mates(task_, *first, own));
    for (std::optional<Placer>& one : placers_) one.reset();
  }

  void finish() {
    if (task_.wants_all) {
      finish_all(finder_.take(queries_[current_]));
    } else {
      finish_best(finder_.take(queries_[current_]));
    }
    ++current_;
  }

  Task& task_;
  std::vector<SeededQuery> queries_;
  bool mates_;
  Sink sink_;
  CandidateFinder finder_;
  std::array<std::optional<Placer>, 2> placers_;  // of the even and the odd query
  std::array<LocalResult, 2> mate_copies_;
  size_t current_ = 0;
  std::vector<std::pair<size_t, const Seed*>> seeds_;  // each with its query
  std::vector<std::vector<Hit>> samples_;
  size_t next_seed_ = 0;
  size_t next_sample_ = 0;
};

void align_in_batches(const Index& index, Index::Patterns queries, const LocalOptions& options,
                      bool mates, const LocalSink& sink) {
  constexpr size_t kBatchLetters = 1 << 17;
  if (!sink) throw ArgumentError("there is no function to give the alignments to");
  Task task(index, options);
  if (mates && options.goal == LocalGoal::kAlleles)
    throw ArgumentError("alleles are counted for single queries; align each file of mates alone");
  alphabet::TidyPatterns tidied;
  queries = tidied.assign({index.alphabet(), index.letters()}, queries);
  for (size_t done = 0; done < queries.size();) {
    size_t end = done;
    for (size_t letters = 0; end < queries.size() && (letters < kBatchLetters || end % 2 == 1);)
      letters += queries[end++].size() + 1;
    BatchSearch(task, queries.subspan(done, end - done), mates, [&](const LocalResult& result) {
      sink(done++, result);
    }).run();
  }
}

}  // namespace
}  // namespace local

void align_locally(const Index& index, Index::Patterns queries, const LocalOptions& options,
                   const LocalSink& sink) {
  local::align_in_batches(index, queries, options, false, sink);
}

void align_mates(const Index& index, Index::Patterns reads, const LocalOptions& options,
                 const LocalSink& sink) {
  if (reads.size() % 2 != 0) throw ArgumentError("the last read has no mate");
  local::align_in_batches(index, reads, options, true, sink);
}

}  // namespace runfold
