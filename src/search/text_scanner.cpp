#include "search/text_scanner.hpp"

#include <algorithm>
#include <cstring>

#include "alphabet/case.hpp"

namespace runfold::search {
namespace {

size_t first_pair(std::string_view text) noexcept {
  return static_cast<uint8_t>(text[0]) << 8 | (text.size() > 1 ? static_cast<uint8_t>(text[1]) : 0);
}

}  // namespace

TextScanner::TextScanner(const Index& index, Index::Patterns patterns)
    : folds_(index.content() == Content::kSequences) {
  std::vector<std::string> all;
  for (const std::string_view pattern : patterns) {
    std::string& letters = all.emplace_back(index.tidy(pattern));
    if (folds_) std::ranges::transform(letters, letters.begin(), alphabet::to_upper);
  }
  std::ranges::sort(all);
  for (std::string& pattern : all) {
    if (!patterns_.empty() && pattern.starts_with(patterns_.back())) continue;
    longest_ = std::max(longest_, pattern.size());
    for (size_t i = 0; i < (pattern.size() == 1 ? 256 : 1); ++i) {
      first_pairs_.set(first_pair(pattern) + i);
    }
    patterns_.push_back(std::move(pattern));
  }
}

std::optional<size_t> TextScanner::find(std::string_view text) {
  if (folds_) {
    folded_.resize(text.size());
    std::ranges::transform(text, folded_.begin(),
                           [](char byte) { return alphabet::to_upper(byte); });
    text = folded_;
  }
  if (patterns_.size() > 1) return find_among_several(text);
  const void* match = memmem(text.data(), text.size(), patterns_[0].data(), patterns_[0].size());
  if (match == nullptr) return std::nullopt;
  return static_cast<const char*>(match) - text.data();
}

// As no pattern starts with another, only the last that sorts before the text can start it.
std::optional<size_t> TextScanner::find_among_several(std::string_view text) const noexcept {
  for (std::string_view rest = text; !rest.empty(); rest.remove_prefix(1)) {
    if (!first_pairs_[first_pair(rest)]) continue;
    const auto after = std::upper_bound(patterns_.begin(), patterns_.end(), rest);
    if (after != patterns_.begin() && rest.starts_with(after[-1])) return text.size() - rest.size();
  }
  return std::nullopt;
}

}  // namespace runfold::search
