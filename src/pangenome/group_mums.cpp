// A match that K of N groups have is in one of the first N - K + 1. So those are searched for the
// maximal repeats with K to N occurrences, and each repeat is located to see that no group has it
// twice. The first group that has a match reports it. Nothing inside a repeat that fails these
// tests can pass them, so a later group costs little beyond the matches that are new in it.

#include "runfold/group_mums.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <tuple>
#include <utility>

#include "alphabet/case.hpp"
#include "output/ordered_output.hpp"
#include "pangenome/shared_repeats.hpp"
#include "parallel/tasks.hpp"
#include "runfold/error.hpp"
#include "runfold/groups.hpp"

namespace runfold::pangenome {
namespace {

struct UniqueMatch {
  uint64_t length = 0;
  std::vector<Hit> places;
};

/// The letters that a match may hold. In sequences, these are those that a search takes as they
/// are.
std::array<bool, 256> matchable_letters(const Index& index) {
  std::array<bool, 256> is_matchable{};
  if (index.content() != Content::kSequences) {
    is_matchable.fill(true);
    return is_matchable;
  }
  const std::string_view letters = !index.has_strands() ? "ABCDEFGHIJKLMNOPQRSTUVWYZ"
                                   : index.alphabet() == Alphabet::kRna ? "ACGU"
                                                                        : "ACGT";
  for (const char letter : letters) is_matchable[static_cast<uint8_t>(letter)] = true;
  return is_matchable;
}

class MumSearch {
 public:
  MumSearch(const Index& index, const GroupMumOptions& options, uint64_t least)
      : index_(index),
        groups_(index.groups()),
        options_(options),
        least_(least),
        threads_(output::checked_threads(options.threads)),
        is_matchable_(matchable_letters(index)) {}

  void run(const GroupMumSink& sink) {
    constexpr uint64_t kLettersATask = 1 << 16;
    const uint64_t searched = groups_.size() - least_ + 1;
    for (uint64_t group = 0; group < searched; ++group) total_ += groups_.length(group);
    std::vector<std::vector<Region>> tasks;
    uint64_t letters = kLettersATask;
    for (uint64_t group = 0; group < searched; ++group) {
      for (const uint64_t document : groups_.documents(group)) {
        if (letters >= kLettersATask) {
          if (tasks.size() == size_t{4} * threads_) run_tasks(std::exchange(tasks, {}), sink);
          tasks.emplace_back();
          letters = 0;
        }
        tasks.back().push_back({document, 0, index_.length(document)});
        letters += index_.length(document);
      }
    }
    run_tasks(tasks, sink);
  }

 private:
  void run_tasks(const std::vector<std::vector<Region>>& tasks, const GroupMumSink& sink) {
    std::vector<std::vector<UniqueMatch>> found(tasks.size());
    parallel::for_each(tasks.size(), threads_, [&](size_t i) { found[i] = matches_in(tasks[i]); });
    for (size_t i = 0; i < tasks.size(); ++i) {
      for (const UniqueMatch& match : found[i]) sink(match.length, match.places);
      for (const Region& region : tasks[i]) done_ += region.end;
      if (options_.on_progress) options_.on_progress(done_, total_);
    }
  }

  [[nodiscard]] uint32_t group_of(const Hit& hit) const {
    return groups_.of_documents()[hit.document];
  }

  void add_matchable_parts(std::string_view text, std::vector<std::string_view>& parts) const {
    for (size_t begin = 0, end = 0; begin < text.size(); begin = ++end) {
      while (end < text.size() && is_matchable_[static_cast<uint8_t>(text[end])]) ++end;
      if (end - begin >= options_.min_length) parts.push_back(text.substr(begin, end - begin));
    }
  }

  /// Those whose first place is in these documents.
  [[nodiscard]] std::vector<UniqueMatch> matches_in(const std::vector<Region>& documents) const {
    std::string text;
    std::vector<size_t> starts;
    index_.extract(documents, [&](size_t /*i*/, std::string_view bytes) {
      starts.push_back(text.size());
      text += bytes;
    });
    if (index_.content() == Content::kSequences)
      std::ranges::transform(text, text.begin(), [](char c) { return alphabet::to_upper(c); });
    std::vector<std::string_view> parts;
    for (size_t i = 0; i < documents.size(); ++i)
      add_matchable_parts(std::string_view(text).substr(starts[i], documents[i].end), parts);

    const auto place_of = [&](std::string_view repeat) {
      const size_t start = repeat.data() - text.data();
      const size_t i = std::ranges::upper_bound(starts, start) - starts.begin() - 1;
      return Hit(documents[i].document, start - starts[i]);
    };
    std::vector<UniqueMatch> matches;
    const auto visit = [&](Index::Patterns repeats) {
      std::vector<Hit> own(repeats.size());
      std::ranges::transform(repeats, own.begin(), place_of);
      return keep_first_and_unique(repeats, own, matches);
    };
    for_each_shared_repeat(index_, parts, options_.min_length, least_, groups_.size(), visit);
    std::ranges::sort(matches, {}, [this](const UniqueMatch& match) {
      return std::tuple(group_of(match.places[0]), match.places[0], match.length);
    });
    return matches;
  }

  /// Adds the repeats that are matches with `own` as their first places, and says which those are.
  std::vector<bool> keep_first_and_unique(Index::Patterns repeats, std::span<const Hit> own,
                                          std::vector<UniqueMatch>& matches) const {
    // Most repeats of a late group are in earlier ones too, as a few of their hits show.
    constexpr uint64_t kSampledHits = 4;
    std::vector<bool> is_match(repeats.size(), true);
    const auto check = [&](size_t i, std::span<const Hit> hits) {
      for (const Hit& hit : hits) is_match[i] = is_match[i] && group_of(hit) >= group_of(own[i]);
    };
    if (group_of(own.back()) > 0)
      index_.locate(repeats, check, {.max_hits = kSampledHits, .tidy = false});

    std::vector<size_t> numbers;
    std::vector<std::string_view> likely;
    for (size_t i = 0; i < repeats.size(); ++i) {
      if (!is_match[i]) continue;
      numbers.push_back(i);
      likely.push_back(repeats[i]);
    }
    std::vector<std::vector<Hit>> places(likely.size());
    const auto add = [&](size_t k, std::span<const Hit> hits) {
      places[k].insert(places[k].end(), hits.begin(), hits.end());
    };
    index_.locate(likely, add, {.tidy = false});
    for (size_t k = 0; k < likely.size(); ++k) {
      is_match[numbers[k]] = is_first_and_unique(own[numbers[k]], places[k]);
      if (is_match[numbers[k]]) matches.push_back({likely[k].size(), std::move(places[k])});
    }
    return is_match;
  }

  /// If so, it leaves the places in the order of their groups.
  [[nodiscard]] bool is_first_and_unique(const Hit& own, std::vector<Hit>& places) const {
    const auto group = [this](const Hit& hit) { return group_of(hit); };
    if (std::ranges::min(places, {}, group) != own) return false;
    std::ranges::sort(places, {}, group);
    return std::ranges::adjacent_find(places, {}, group) == places.end();
  }

  const Index& index_;
  const Groups& groups_;
  const GroupMumOptions& options_;
  uint64_t least_;
  unsigned threads_;
  std::array<bool, 256> is_matchable_;
  uint64_t done_ = 0;
  uint64_t total_ = 0;
};

}  // namespace
}  // namespace runfold::pangenome

namespace runfold {

void group_mums(const Index& index, const GroupMumOptions& options, const GroupMumSink& sink) {
  index.require_samples();
  const uint64_t groups = index.groups().size();
  const uint64_t least = options.min_groups.value_or(std::max<uint64_t>(groups, 2));
  if (least < 2 || options.min_length == 0)
    throw ArgumentError("a match needs at least 2 groups and a length of at least 1");
  if (least > groups) {
    throw ArgumentError(
        fmt::format("a match needs {} groups, and the index has {}", least, groups));
  }
  const Index stored = index.as_stored();
  pangenome::MumSearch(stored, options, least).run(sink);
}

}  // namespace runfold
