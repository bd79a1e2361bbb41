#include <algorithm>
#include <bitset>
#include <cstring>

#include "grepping/pattern_set.hpp"

namespace runfold::grepping {
namespace {

size_t first_pair(std::string_view text) noexcept {
  return static_cast<uint8_t>(text[0]) << 8 | (text.size() > 1 ? static_cast<uint8_t>(text[1]) : 0);
}

class FixedStrings final : public PatternSet {
 public:
  explicit FixedStrings(std::vector<std::string> patterns) : patterns_(std::move(patterns)) {
    std::ranges::sort(patterns_);
    patterns_.erase(std::unique(patterns_.begin(), patterns_.end()), patterns_.end());
    for (const std::string& pattern : patterns_) {
      for (size_t i = 0; !pattern.empty() && i < (pattern.size() == 1 ? 256 : 1); ++i)
        first_pairs_.set(first_pair(pattern) + i);
    }
  }

  [[nodiscard]] std::optional<Match> find(std::string_view text, size_t from) const override {
    if (has_empty()) return Match{from, longest_in(text, {from, text.size()}).value_or(from)};
    if (from == text.size()) return std::nullopt;
    if (patterns_.size() == 1) {
      const std::string& only = patterns_[0];
      const void* found = memmem(text.data() + from, text.size() - from, only.data(), only.size());
      if (found == nullptr) return std::nullopt;
      const auto begin = static_cast<size_t>(static_cast<const char*>(found) - text.data());
      return Match{begin, begin + only.size()};
    }
    for (size_t begin = from; begin < text.size(); ++begin) {
      if (!first_pairs_[first_pair(text.substr(begin))]) continue;
      if (const auto end = longest_in(text, {begin, text.size()})) return Match{begin, *end};
    }
    return std::nullopt;
  }

  // A pattern that starts the text sorts before it, and so starts all patterns between the two.
  [[nodiscard]] std::optional<size_t> longest_in(std::string_view text,
                                                 Match within) const override {
    for (std::string_view rest = text.substr(within.begin, within.end - within.begin);;) {
      const auto after = std::upper_bound(patterns_.begin(), patterns_.end(), rest);
      if (after == patterns_.begin()) return std::nullopt;
      const std::string& nearest = after[-1];
      if (rest.starts_with(nearest)) return within.begin + nearest.size();
      rest = rest.substr(0, std::ranges::mismatch(rest, nearest).in1 - rest.begin());
    }
  }

  [[nodiscard]] Literals literals(const Index& /*index*/) const override {
    return has_empty() ? std::nullopt : Literals(patterns_);
  }

 private:
  [[nodiscard]] bool has_empty() const noexcept {
    return !patterns_.empty() && patterns_[0].empty();
  }

  std::vector<std::string> patterns_;  // sorted
  std::bitset<1 << 16> first_pairs_;   // the two bytes that a match may start with
};

}  // namespace

std::unique_ptr<PatternSet> fixed_strings(std::vector<std::string> patterns) {
  return std::make_unique<FixedStrings>(std::move(patterns));
}

}  // namespace runfold::grepping
