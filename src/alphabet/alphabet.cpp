#include "alphabet/alphabet.hpp"

#include "alphabet/case.hpp"
#include "runfold/error.hpp"

namespace runfold {
namespace alphabet {
namespace {

constexpr std::array<char, 256> complement_table(std::string_view pairs) {
  std::array<char, 256> table{};
  for (size_t byte = 0; byte < table.size(); ++byte) {
    const char letter = to_upper(static_cast<char>(byte));
    const size_t i = pairs.find(letter);
    table[byte] = i == std::string_view::npos ? letter : pairs[i ^ 1];
  }
  return table;
}

// The first pair with a letter counts, so A has one partner, while both T and U pair with A.
constexpr auto kDnaComplements = complement_table("ATCGRYKMBVDHUA");
constexpr auto kRnaComplements = complement_table("AUCGRYKMBVDHTA");

}  // namespace

Alphabet detect_alphabet(const ByteCounts& counts) noexcept {
  const auto total = [&](std::string_view letters) {
    uint64_t sum = 0;
    for (const char letter : letters) sum += counts[static_cast<uint8_t>(letter)];
    return sum;
  };
  const uint64_t plain = total("ACGTUN");
  const uint64_t foreign = total("EFIJLOPQZ");
  const uint64_t letters = plain + foreign + total("RYKMSWBDHVX");
  if (100 * foreign > letters || 4 * plain < letters) return Alphabet::kProtein;
  return counts['U'] > counts['T'] ? Alphabet::kRna : Alphabet::kDna;
}

void write_reverse_complement(Alphabet alphabet, std::string_view pattern, char* out) noexcept {
  const auto& table = alphabet == Alphabet::kRna ? kRnaComplements : kDnaComplements;
#pragma GCC unroll 8
  for (size_t i = pattern.size(); i > 0; --i) *out++ = table[static_cast<uint8_t>(pattern[i - 1])];
}

}  // namespace alphabet

std::string_view to_string(Alphabet alphabet) {
  constexpr std::array<std::string_view, 4> kNames = {"bytes", "dna", "rna", "protein"};
  return kNames.at(static_cast<size_t>(alphabet));
}

std::string reverse_complement(Alphabet alphabet, std::string_view sequence) {
  if (!alphabet::has_strands(alphabet))
    throw ArgumentError("only nucleotides have a reverse strand");
  std::string complement(sequence.size(), '\0');
  alphabet::write_reverse_complement(alphabet, sequence, complement.data());
  return complement;
}

}  // namespace runfold
