#include "index/circles.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <map>
#include <numeric>

#include "alphabet/case.hpp"
#include "index/shard.hpp"

namespace runfold::index {
namespace {

constexpr size_t kReach = Index::kSeamReach;
constexpr size_t kFilteredLetters = 16;

bool fits_letters(std::string_view query, std::string_view text, bool has_wildcards) noexcept {
  if (!has_wildcards) return query == text;
  return std::ranges::equal(
      query, text, [](char a, char b) { return a == b || (a == 'X' && alphabet::is_letter(b)); });
}

/// Those of `order` whose side starts with `prefix`.
template <class Side>
std::span<const uint32_t> with_prefix(std::span<const uint32_t> order, std::string_view prefix,
                                      Side side) {
  const auto start = [&](uint32_t seam) { return side(seam).substr(0, prefix.size()); };
  const auto first = std::ranges::lower_bound(order, prefix, {}, start);
  return {first, std::ranges::upper_bound(first, order.end(), prefix, {}, start)};
}

}  // namespace

Circles::Circles(const Shard& shard) : shard_(shard) {
  std::map<std::string, std::vector<uint32_t>> distinct;
  std::string letters(2 * kReach, '\0');
  for (uint32_t document = 0; document < shard.metadata().documents; ++document) {
    if (!shard.is_circular(document)) continue;
    shard.read_round(document, kReach * shard.bounds().length(document) - kReach, letters);
    std::ranges::transform(letters, letters.begin(), [](char c) { return alphabet::to_upper(c); });
    distinct[letters].push_back(document);
  }
  filter_.resize(std::bit_ceil(64 * distinct.size() + 1024));
  for (auto& [seam, documents] : distinct) {
    seams_.push_back({seam, {seam.rend() - kReach, seam.rend()}, std::move(documents)});
    filter_[filter_bit(&seam[kReach])] = true;
    filter_[filter_bit(&seam[kReach - kFilteredLetters])] = true;
  }
  by_before_.resize(seams_.size());
  std::iota(by_before_.begin(), by_before_.end(), 0);
  by_after_ = by_before_;
  std::ranges::stable_sort(by_before_, {},
                           [&](uint32_t i) { return std::string_view(seams_[i].before); });
  std::ranges::stable_sort(by_after_, {}, [&](uint32_t i) { return seams_[i].after(); });
}

std::vector<std::string_view> Circles::seams() const {
  std::vector<std::string_view> all;
  all.reserve(seams_.size());
  for (const Seam& seam : seams_) all.emplace_back(seam.letters);
  return all;
}

size_t Circles::filter_bit(const char* letters) const noexcept {
  std::array<uint64_t, kFilteredLetters / 8> words;
  std::memcpy(words.data(), letters, kFilteredLetters);
  constexpr uint64_t kOdd = 0x9e3779b97f4a7c15;
  const uint64_t hash = (std::rotl(words[0] * kOdd, 32) ^ words[1]) * kOdd;
  return hash >> (64 - std::countr_zero(filter_.size()));
}

std::span<const uint32_t> Circles::candidates(const Cut& cut) const {
  std::string_view before = cut.query.substr(0, cut.at);
  std::string_view after = cut.query.substr(cut.at, kReach);
  before.remove_prefix(before.size() - std::min(before.size(), kReach));
  if (cut.has_wildcards) {
    before.remove_prefix(before.rfind('X') + 1);
    after = after.substr(0, after.find('X'));
  }
  if ((after.size() >= kFilteredLetters && !filter_[filter_bit(after.data())]) ||
      (before.size() >= kFilteredLetters &&
       !filter_[filter_bit(&before[before.size() - kFilteredLetters])])) {
    return {};
  }
  if (after.size() >= before.size())
    return with_prefix(by_after_, after, [&](uint32_t i) { return seams_[i].after(); });
  std::array<char, kReach> backwards;
  std::ranges::reverse_copy(before, backwards.begin());
  return with_prefix(by_before_, {backwards.data(), before.size()},
                     [&](uint32_t i) { return std::string_view(seams_[i].before); });
}

// The stretch that is compared doubles, so a mismatch costs no more than the match before it.
bool Circles::fits_text(const Cut& cut, uint64_t document) const {
  const uint64_t offset = shard_.bounds().length(document) - cut.at;
  std::string text;
  for (size_t reach = 4 * kReach; text.size() < cut.query.size(); reach *= 2) {
    const size_t begin = cut.at - std::min(cut.at, reach);
    const std::string_view part = cut.query.substr(begin, cut.at - begin + reach);
    text.resize(part.size());
    shard_.read_round(document, offset + begin, text);
    std::ranges::transform(text, text.begin(), [](char c) { return alphabet::to_upper(c); });
    if (!fits_letters(part, text, cut.has_wildcards)) return false;
  }
  return true;
}

void Circles::add_places(const Cut& cut, const Seam& seam, uint64_t limit,
                         std::vector<engine::Place>& places) const {
  const size_t before = std::min(cut.at, kReach);
  const std::string_view near = cut.query.substr(cut.at - before, before + kReach);
  if (!fits_letters(near, std::string_view(seam.letters).substr(kReach - before, near.size()),
                    cut.has_wildcards)) {
    return;
  }
  for (const uint32_t document : seam.documents) {
    if (places.size() >= limit) return;
    // A hit that crosses the end several times is counted at the first.
    const uint64_t length = shard_.bounds().length(document);
    if (cut.at <= length && (near.size() == cut.query.size() || fits_text(cut, document)))
      places.push_back(shard_.metadata().place(document, length - cut.at));
  }
}

void Circles::find(std::string_view query, bool has_wildcards, uint64_t limit,
                   std::vector<engine::Place>& places) const {
  std::string folded(query);
  std::ranges::transform(folded, folded.begin(), [](char c) { return alphabet::to_upper(c); });
  for (Cut cut{folded, 1, has_wildcards}; cut.at < folded.size() && places.size() < limit;
       ++cut.at) {
    for (const uint32_t seam : candidates(cut)) add_places(cut, seams_[seam], limit, places);
  }
}

}  // namespace runfold::index
