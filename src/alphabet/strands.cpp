#include "alphabet/strands.hpp"

#include <algorithm>

#include "alphabet/alphabet.hpp"

namespace runfold::alphabet {

StrandedPatterns::StrandedPatterns(Alphabet alphabet, Strands strands,
                                   const Tidier* tidier) noexcept
    : alphabet_(alphabet),
      strand_bits_(strands == Strands::kBoth && has_strands(alphabet) ? 1 : 0),
      tidier_(tidier) {}

void StrandedPatterns::assign(Patterns patterns) {
  if (tidier_ != nullptr) patterns = tidied_.assign(*tidier_, patterns);
  queries_ = patterns;
  if (strands() == 1) return;

  size_t bytes = 0;
  for (const std::string_view pattern : patterns) bytes += pattern.size();
  complements_.resize(bytes);
  views_.clear();
  views_.reserve(2 * patterns.size());
  char* out = complements_.data();
  for (const std::string_view pattern : patterns) {
    write_reverse_complement(alphabet_, pattern, out);
    views_.push_back(pattern);
    views_.emplace_back(out, pattern.size());
    out += pattern.size();
  }
  queries_ = views_;
}

size_t StrandedPatterns::assign_batch(Patterns patterns) {
  constexpr size_t kMostCopiedBytes = 8 << 20;
  const size_t most = std::min(patterns.size(), kLargestBatch);
  size_t count = strands() == 1 ? most : 0;
  for (size_t bytes = 0; count < most && bytes < kMostCopiedBytes; ++count) {
    bytes += patterns[count].size();
  }
  assign(patterns.first(count));
  return count;
}

std::string on_strand(Alphabet alphabet, std::string_view pattern, Strand strand) {
  return strand == Strand::kReverse ? reverse_complement(alphabet, pattern) : std::string(pattern);
}

std::string reverse_complement_in_case(Alphabet alphabet, std::string_view letters) {
  std::string reversed = on_strand(alphabet, letters, Strand::kReverse);
  for (size_t i = 0; i < letters.size(); ++i) {
    if (letters[i] >= 'a' && letters[i] <= 'z') reversed[letters.size() - 1 - i] |= 'a' - 'A';
  }
  return reversed;
}

}  // namespace runfold::alphabet
