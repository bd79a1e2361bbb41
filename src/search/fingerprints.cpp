#include "search/fingerprints.hpp"

#include <map>
#include <numeric>
#include <random>

namespace runfold::search {
namespace {

constexpr uint64_t kPrime = (uint64_t{1} << 61) - 1;

uint64_t reduced(uint64_t value) noexcept { return value >= kPrime ? value - kPrime : value; }

uint64_t product(uint64_t a, uint64_t b) noexcept {
  const __uint128_t whole = static_cast<__uint128_t>(a) * b;
  return reduced(static_cast<uint64_t>(whole & kPrime) + static_cast<uint64_t>(whole >> 61));
}

uint64_t random_base() {
  static const uint64_t base = [] {
    std::random_device device;
    return std::uniform_int_distribution<uint64_t>(256, kPrime - 1)(device);
  }();
  return base;
}

}  // namespace

Fingerprints::Fingerprints(std::string_view text)
    : base_(random_base()), prefixes_(text.size() + 1) {
  for (size_t i = 0; i < text.size(); ++i) {
    prefixes_[i + 1] = reduced(product(prefixes_[i], base_) + static_cast<uint8_t>(text[i]));
  }
}

Fingerprints::Key Fingerprints::of(uint64_t begin, uint64_t end) const noexcept {
  uint64_t shifted = prefixes_[begin];
  for (uint64_t rest = end - begin, power = base_; rest > 0; rest /= 2) {
    if (rest % 2 != 0) shifted = product(shifted, power);
    power = product(power, power);
  }
  return {end - begin, reduced(prefixes_[end] + kPrime - shifted)};
}

std::vector<size_t> first_copies(std::string_view read, std::span<const Mem> matches) {
  std::vector<size_t> firsts(matches.size());
  std::iota(firsts.begin(), firsts.end(), 0);
  uint64_t letters = 0;
  for (const Mem& match : matches) {
    if (match.end - match.begin >= kRememberedLength) letters += match.end - match.begin;
  }
  if (!overlap_deeply(letters, read.size())) return firsts;
  const Fingerprints fingerprints(read);
  std::map<Fingerprints::Key, size_t> seen;
  for (size_t i = 0; i < matches.size(); ++i) {
    firsts[i] =
        seen.try_emplace(fingerprints.of(matches[i].begin, matches[i].end), i).first->second;
  }
  return firsts;
}

}  // namespace runfold::search
