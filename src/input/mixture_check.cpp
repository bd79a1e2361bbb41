#include "input/mixture_check.hpp"

#include <fmt/core.h>

#include <array>
#include <utility>

#include "runfold/error.hpp"

namespace runfold::input {
namespace {

/// Three counters in one word, so that a letter costs one addition.
constexpr uint32_t kSampled = 1;
constexpr uint32_t kPlain = 1 << 10;
constexpr uint32_t kForeign = 1 << 20;
constexpr size_t kSampleSize = 256;

constexpr std::array<uint32_t, 256> kLetterCounters = [] {
  std::array<uint32_t, 256> counters{};
  const auto mark = [&](std::string_view capitals, uint32_t counter) {
    for (const char letter : capitals) counters[letter] = counters[letter | 0x20] = counter;
  };
  mark("ACGTU", kSampled + kPlain);
  mark("RYKMSWBDHV", kSampled);
  mark("EFIJLOPQZ", kSampled + kForeign);
  return counters;
}();

}  // namespace

void MixtureCheck::begin_file(std::string_view path) {
  end_file();
  path_ = path;
}

void MixtureCheck::begin_record(std::string_view name) {
  end_record();
  name_ = name;
}

void MixtureCheck::append(std::string_view letters) noexcept {
  length_ += letters.size();
  while (sampled_ < kSampleSize && !letters.empty()) {
    const std::string_view part = letters.substr(0, kSampleSize - sampled_);
    uint32_t sum = 0;
    for (const char letter : part) sum += kLetterCounters[static_cast<uint8_t>(letter)];
    sampled_ += sum % kPlain;
    plain_ += sum % kForeign / kPlain;
    foreign_ += sum / kForeign;
    letters.remove_prefix(part.size());
  }
}

// A third of the letters of a usual protein are no IUPAC code, and a quarter are A, C, G or T.
void MixtureCheck::end_record() {
  constexpr uint64_t kFewestNucleotides = 8;
  Side* side = nullptr;
  if (10 * foreign_ > sampled_) side = &proteins_;
  if (foreign_ == 0 && plain_ >= kFewestNucleotides && 4 * plain_ >= 3 * sampled_) {
    side = &nucleotides_;
  }
  if (side != nullptr) {
    if (side->letters_in_file == 0) side->first_in_file = name_;
    side->letters_in_file += length_;
  }
  length_ = sampled_ = plain_ = foreign_ = 0;
}

void MixtureCheck::end_file() {
  end_record();
  const uint64_t judged = nucleotides_.letters_in_file + proteins_.letters_in_file;
  for (Side* side : {&nucleotides_, &proteins_}) {
    const uint64_t letters = std::exchange(side->letters_in_file, 0);
    const bool fills = 2 * letters > judged;
    if (letters > 0 && !side->fills_a_file && (fills || side->letters == 0)) {
      side->example = fmt::format("{} (record {:.100})", path_, side->first_in_file);
      side->fills_a_file = fills;
    }
    side->letters += letters;
  }
}

void MixtureCheck::finish() {
  end_file();
  const uint64_t judged = nucleotides_.letters + proteins_.letters;
  if (100 * proteins_.letters <= judged) return;
  if (!nucleotides_.fills_a_file && 20 * nucleotides_.letters <= judged) return;
  throw InputError(fmt::format(
      "{} holds nucleotides but {} holds protein, and an index of both would miss all hits on the "
      "reverse strand; build one for each, or give --alphabet dna to search all of it as DNA",
      nucleotides_.example, proteins_.example));
}

}  // namespace runfold::input
