#include "input/detect.hpp"

#include <array>

#include "input/file_name.hpp"
#include "input/scan.hpp"

namespace runfold::input {
namespace {

std::string_view take_first_header(std::string_view& text) noexcept {
  std::string_view line = take_filled_line(text);
  while (line.starts_with(';') || line.starts_with('#')) line = take_filled_line(text);
  return line;
}

/// Counts of the bytes in lines that may be sequences.
class LetterCounts {
 public:
  void add(std::string_view line) noexcept {
    for (const char c : line) ++counts_[static_cast<uint8_t>(c)];
    bytes_ += line.size();
    ++lines_;
  }

  [[nodiscard]] size_t letters() const noexcept { return either_case(kAlphabet); }

  /// Nearly all A, C, G, T, U and N. Blanks and a rare stray byte are allowed.
  [[nodiscard]] bool is_nucleotides() const noexcept {
    return letters() > 0 && 10 * either_case("ACGTUN") >= 9 * letters() &&
           100 * (others() - count(" \t")) <= letters();
  }

  /// A run of one letter, as in padding, does not.
  [[nodiscard]] bool has_both_base_pairs() const noexcept {
    return either_case("ATU") > 0 && either_case("CG") > 0;
  }

  /// So each line is a single word.
  [[nodiscard]] bool has_only_letters_and_gaps() const noexcept {
    return letters() > 0 && others() == 0;
  }

  /// True if all letters are capitals, or all are IUPAC codes, or the lines are longer than words.
  [[nodiscard]] bool differs_from_word_list() const noexcept {
    constexpr size_t kLongerThanWords = 20;
    return count(kAlphabet) == letters() || either_case("ACGTUNRYSWKMBDHV") == letters() ||
           bytes_ >= kLongerThanWords * lines_;
  }

 private:
  static constexpr std::string_view kAlphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";

  [[nodiscard]] size_t count(std::string_view bytes, int offset = 0) const noexcept {
    size_t sum = 0;
    for (const char c : bytes) sum += counts_[c + offset];
    return sum;
  }
  [[nodiscard]] size_t either_case(std::string_view capitals) const noexcept {
    return count(capitals) + count(capitals, 'a' - 'A');
  }
  [[nodiscard]] size_t others() const noexcept { return bytes_ - letters() - count("-*.?"); }

  std::array<uint32_t, 256> counts_{};
  size_t bytes_ = 0;
  size_t lines_ = 0;
};

bool looks_like_fasta(std::string_view text) noexcept {
  constexpr size_t kConvincingLetters = 20;
  LetterCounts census;
  bool like_markdown = false;
  for (auto line = take_filled_line(text); !line.empty(); line = take_filled_line(text)) {
    like_markdown |= line.starts_with("> ") || line.starts_with('#');
    if (line[0] != '>' && line[0] != ';' && line[0] != '#') census.add(line);
  }
  return census.is_nucleotides() ||
         (census.has_only_letters_and_gaps() && census.differs_from_word_list() &&
          (!like_markdown || census.letters() >= kConvincingLetters));
}

bool looks_like_fastq(std::string_view text) noexcept {
  const std::string_view name = first_word(take_first_header(text).substr(1));
  if (name == "@") return false;  // a hunk of a diff
  LetterCounts census;
  std::string_view line = take_filled_line(text);
  const bool has_sequence = !line.starts_with('+');
  for (; !line.empty() && line[0] != '+'; line = take_filled_line(text)) census.add(line);
  // Nucleotides suffice: the '+' line may be missing, or lie beyond the head after a long read.
  if (census.is_nucleotides() && census.letters() > 3) return true;
  if (line.empty() || (line != "+" && first_word(line.substr(1)) != name)) return false;
  return !has_sequence || census.has_only_letters_and_gaps();
}

}  // namespace

Format format_of_first_line(std::string_view head) noexcept {
  const std::string_view line = take_first_header(head);
  if (line.empty()) return Format::kAuto;
  return line[0] == '>' ? Format::kFasta : line[0] == '@' ? Format::kFastq : Format::kText;
}

Format detect_format(std::string_view name, std::string_view head) noexcept {
  const Format by_name = format_of_name(name);
  if (by_name == Format::kText) return by_name;
  const Format by_mark = format_of_first_line(head);
  if (by_mark != Format::kFasta && by_mark != Format::kFastq) {
    // If a file is named as FASTA but holds something else, the parser should report that. It
    // should not silently become a text index.
    return by_name == Format::kAuto ? Format::kText : by_name;
  }
  const bool plausible =
      by_name != Format::kAuto ||
      (by_mark == Format::kFasta ? looks_like_fasta(head) : looks_like_fastq(head));
  return plausible ? by_mark : Format::kText;
}

bool is_bare_sequence(std::string_view head) noexcept {
  constexpr size_t kConvincingBases = 30;
  LetterCounts census;
  for (auto line = take_filled_line(head); !line.empty(); line = take_filled_line(head)) {
    census.add(line);
    if (census.letters() >= kConvincingBases && !census.is_nucleotides()) return false;
  }
  return census.letters() >= kConvincingBases && census.has_both_base_pairs();
}

}  // namespace runfold::input
