#include "search/mem_finder.hpp"

#include <algorithm>

namespace runfold::search {
namespace {

/// Longer than matches by chance. These are found first, as they make most of the others needless.
constexpr uint64_t kTellingLength = 24;

Mem mirrored(Mem mem, uint64_t length) noexcept {
  return {length - mem.end, length - mem.begin, mem.count};
}

/// A least count is for both strands together, so then they cannot be searched apart.
alphabet::StrandedPatterns strands_to_search_apart(const Index& index, Index::Patterns reads,
                                                   const MemOptions& options) {
  alphabet::StrandedPatterns stranded(index.alphabet(),
                                      options.min_count == 1 ? options.strands : Strands::kForward);
  stranded.assign(reads);
  return stranded;
}

}  // namespace

MemFinder::MemFinder(const Index& index, Index::Patterns reads, const MemOptions& options)
    : reads_(reads),
      options_(options),
      stranded_(strands_to_search_apart(index, reads, options)),
      memo_(index, stranded_.queries(), options.min_count,
            stranded_.strands() == 2 ? Strands::kForward : options.strands),
      found_(reads.size()),
      known_(reads.size()) {}

uint64_t MemFinder::covered_to(const Gap& gap, uint64_t begin) const noexcept {
  const std::vector<Mem>& known = known_[gap.read];
  if (!gap.reverse) {
    const auto after = std::ranges::upper_bound(known, begin, {}, &Mem::begin);
    return after == known.begin() ? 0 : after[-1].end;
  }
  const uint64_t length = reads_[gap.read].size();
  const auto first = std::ranges::lower_bound(known, length - begin, {}, &Mem::end);
  return first == known.end() ? 0 : length - first->begin;
}

uint64_t MemFinder::next_probe(const Gap& gap, uint64_t min_length) const noexcept {
  const uint64_t first = std::max(
      {gap.left.end + 1, gap.left.begin + min_length, covered_to(gap, gap.left.begin) + 1});
  if (first >= gap.right.end) return 0;
  // Mostly a wrong letter has stopped the match on the right, and another ends just before it.
  if (gap.right.begin > first) return gap.right.begin - 1;
  return first + std::min(gap.stride - 1, (gap.right.end - 1 - first) / 2);
}

/// Each probe ends inside its gap, or with the read if the gap has no right point yet.
void MemFinder::probe(const std::vector<Gap>& gaps, std::span<const SuffixMemo::Probe> probes) {
  const std::vector<Index::Suffix> suffixes = memo_.longest_suffixes(probes);
  for (size_t i = 0; i < gaps.size(); ++i) {
    const Gap& gap = gaps[i];
    const uint64_t end = probes[i].end;
    const uint64_t length = reads_[gap.read].size();
    const Mem point{end - suffixes[i].length, end, suffixes[i].count};
    if (suffixes[i].length >= options_.min_length) {
      found_[gap.read].push_back({gap.reverse ? mirrored(point, length) : point, gap.reverse});
    }
    if (suffixes[i].length == length) known_[gap.read] = {point};
    const bool same_match = point.begin == gap.left.begin;
    if (!same_match) open_.push_back({gap.read, gap.reverse, gap.left, point, gap.stride});
    if (point.begin < gap.right.begin) {
      open_.push_back({gap.read, gap.reverse, point, gap.right, same_match ? 2 * gap.stride : 1});
    }
  }
}

void MemFinder::close_gaps(uint64_t min_length) {
  std::vector<Gap> probed;
  std::vector<SuffixMemo::Probe> probes;
  while (!open_.empty()) {
    probed.clear();
    probes.clear();
    for (const Gap& gap : open_) {
      if (const uint64_t end = next_probe(gap, min_length); end != 0) {
        probed.push_back(gap);
        probes.push_back(probe_of(gap, end));
      } else if (min_length > options_.min_length && next_probe(gap, options_.min_length) != 0) {
        resting_.push_back(gap);
      }
    }
    open_.clear();
    probe(probed, probes);
  }
}

void MemFinder::keep_maximal() {
  for (size_t read = 0; read < reads_.size(); ++read) {
    std::vector<StrandMem>& matches = found_[read];
    std::ranges::sort(matches, {}, [](const StrandMem& match) {
      return std::tuple(match.mem.begin, -match.mem.end, match.reverse);
    });
    known_[read].clear();
    for (const StrandMem match : matches) {
      if (!known_[read].empty() && match.mem.end <= known_[read].back().end) continue;
      matches[known_[read].size()] = match;
      known_[read].push_back(match.mem);
    }
    matches.resize(known_[read].size());
  }
}

std::vector<std::vector<Mem>> MemFinder::run() {
  std::vector<Gap> wholes;
  std::vector<SuffixMemo::Probe> probes;
  for (size_t read = 0; read < reads_.size(); ++read) {
    if (reads_[read].size() < options_.min_length) continue;
    for (size_t strand = 0; strand < stranded_.strands(); ++strand) {
      wholes.push_back({read, strand == 1, {}, {}, 1});
      probes.push_back(probe_of(wholes.back(), reads_[read].size()));
    }
  }
  probe(wholes, probes);
  close_gaps(std::max(options_.min_length, kTellingLength));
  keep_maximal();
  if (!resting_.empty()) {
    open_ = std::move(resting_);
    close_gaps(options_.min_length);
    keep_maximal();
  }
  return std::move(known_);
}

std::string_view MemFinder::uncounted(size_t read, size_t match) const {
  if (stranded_.strands() == 1) return {};
  const auto [mem, reverse] = found_[read][match];
  const uint64_t begin = reverse ? mem.begin : reads_[read].size() - mem.end;
  return text(read, !reverse).substr(begin, mem.end - mem.begin);
}

}  // namespace runfold::search
