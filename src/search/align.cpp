#include "runfold/align.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "alphabet/case.hpp"
#include "alphabet/strands.hpp"
#include "runfold/error.hpp"
#include "runfold/limits.hpp"
#include "runfold/output.hpp"
#include "search/batch_aligner.hpp"
#include "search/gap_placer.hpp"

namespace runfold {
namespace search {
namespace {

/// Whether a pattern is mostly wildcards, and by chance alone has more hits than are worth holding.
bool matches_too_much(const Index& index, std::string_view pattern, const AlignOptions& options) {
  constexpr uint64_t kMostHits = uint64_t{1} << 20;
  if (options.max_hits != UINT64_MAX || !(options.iupac || has_wildcard(index, pattern))) {
    return false;
  }
  const Letters letters(index, options.iupac);
  const uint64_t others = std::ranges::count_if(
      pattern, [&](char one) { return !letters.is_wildcard(alphabet::to_upper(one)); });
  if (2 * others >= pattern.size()) return false;
  const uint64_t bits = (others - std::min(others, options.errors)) * (index.has_strands() ? 2 : 4);
  return bits < 64 && index.stats().length >> bits > kMostHits;
}

}  // namespace
}  // namespace search

uint64_t most_errors(uint64_t pattern_length) noexcept {
  if (pattern_length == 0) return 0;
  return std::min(pattern_length - 1, std::max<uint64_t>(4, pattern_length / 8));
}

std::optional<std::string> reason_to_refuse(const Index& index, std::string_view pattern,
                                            const AlignOptions& options) {
  const std::string letters = index.tidy(pattern);
  if (letters.empty() || letters.size() > limits::kPatternLength / 2) {
    return fmt::format("must have from 1 to {} letters to be aligned", limits::kPatternLength / 2);
  }
  if (options.errors > most_errors(letters.size())) {
    return fmt::format("has {}, and with {} nearly every place could match; allow at most {}",
                       counted(letters.size(), "letter"), counted(options.errors, "error"),
                       most_errors(letters.size()));
  }
  if (search::matches_too_much(index, letters, options)) {
    return fmt::format("is mostly {}, and could match over a million places; give --max-hits",
                       index.has_strands() ? 'N' : 'X');
  }
  return std::nullopt;
}

bool has_wildcard(const Index& index, std::string_view pattern) noexcept {
  return index.alphabet() == Alphabet::kProtein &&
         std::ranges::any_of(pattern, [](char byte) { return alphabet::to_upper(byte) == 'X'; });
}

uint64_t align(const Index& index, Index::Patterns patterns, const AlignOptions& options,
               const AlignmentSink& sink) {
  for (const std::string_view pattern : patterns) {
    if (const std::optional<std::string> reason = reason_to_refuse(index, pattern, options)) {
      throw ArgumentError("a pattern " + *reason);
    }
  }
  uint64_t patterns_cut = 0;
  alphabet::TidyPatterns tidied;
  search::BatchAligner(index, options, search::Goal::kBest,
                       [&](size_t pattern, std::span<const Alignment> found, bool cut) {
                         patterns_cut += cut ? 1 : 0;
                         sink(pattern, found);
                       })
      .run(tidied.assign({index.alphabet(), index.letters()}, patterns));
  return patterns_cut;
}

std::string cigar(const Index& index, std::string_view pattern, const Alignment& alignment,
                  const AlignOptions& options) {
  const uint64_t length = alignment.end - alignment.begin;
  // One error in the same length is a substitution, as gaps then come in pairs.
  const auto has_no_gap = [&](std::string_view letters) {
    return !options.edits || (alignment.errors <= 1 && length == letters.size());
  };
  const std::string tidied = index.tidy(pattern);
  if (has_no_gap(tidied)) return fmt::format("{}M", tidied.size());
  const search::Letters letters(index, options.iupac);
  return search::place_gaps(
      letters, letters.folded(alphabet::on_strand(index.alphabet(), tidied, alignment.strand)),
      letters.folded(index.extract({alignment.document, alignment.begin, alignment.end})),
      options.errors);
}

}  // namespace runfold
