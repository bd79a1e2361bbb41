#include "report/query_batch.hpp"

#include <algorithm>
#include <utility>

namespace runfold::report {

QueryBatch::QueryBatch(PatternBatch batch, const Index& index,
                       const std::optional<AlignOptions>& options, bool always_aligned)
    : all(std::move(batch)), letters(all.patterns()) {
  const Index::Patterns tidy = tidied_.assign({index.alphabet(), index.letters()}, letters);
  if (tidy.data() != letters.data()) letters.assign(tidy.begin(), tidy.end());
  // Index takes wildcards too, but an alignment can start from the best part of the pattern.
  const auto needs_alignment = [&](std::string_view one) { return has_wildcard(index, one); };
  aligned = options && (always_aligned || (index.alphabet() == Alphabet::kProtein &&
                                           std::ranges::any_of(letters, needs_alignment) &&
                                           !index.stats().count_only));
  searched.reserve(letters.size());
  positions.reserve(letters.size());
  for (size_t i = 0; i < letters.size(); ++i) {
    if (letters[i].empty()) continue;
    if (options && aligned && reason_to_refuse(index, letters[i], *options)) {
      refused.push_back(i);
    } else {
      searched.push_back(letters[i]);
      positions.push_back(i);
    }
  }
}

}  // namespace runfold::report
