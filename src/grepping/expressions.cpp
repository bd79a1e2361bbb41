#include <re2/filtered_re2.h>
#include <re2/re2.h>

#include <algorithm>
#include <numeric>

#include "grepping/literal_hits.hpp"
#include "grepping/pattern_set.hpp"
#include "grepping/spellings.hpp"
#include "grepping/syntax.hpp"
#include "output/escape.hpp"
#include "runfold/error.hpp"

namespace runfold::grepping {
namespace {

bool is_utf8(std::string_view text) noexcept {
  while (!text.empty()) {
    const size_t length = static_cast<uint8_t>(text[0]) < 0x80 ? 1 : output::utf8_length(text);
    if (length == 0) return false;
    text.remove_prefix(length);
  }
  return true;
}

class Expressions final : public PatternSet {
 public:
  Expressions(Index::Patterns patterns, const GrepOptions& given)
      : is_utf8_(std::ranges::all_of(patterns, is_utf8)) {
    constexpr int64_t kMostMemory = 64 << 20;
    RE2::Options options(RE2::Quiet);
    options.set_encoding(is_utf8_ ? RE2::Options::EncodingUTF8 : RE2::Options::EncodingLatin1);
    options.set_case_sensitive(!given.ignore_case);
    options.set_never_nl(true);
    options.set_never_capture(true);
    options.set_max_mem(kMostMemory);
    options.set_longest_match(true);
    std::string all;
    for (const std::string_view pattern : patterns) {
      const Translation one = given.regex
                                  ? translate(pattern, options)
                                  : Translation{RE2::QuoteMeta({pattern.data(), pattern.size()})};
      letters_ |= one.letters;
      if (one.is_lazy) options.set_longest_match(false);
      all.append(all.empty() ? "(?:" : "|(?:").append(one.expression) += ')';
    }
    all = given.whole_lines ? "(?m)^(?:" + all + ")$" : "(?m)" + all;
    if (given.ignore_case) letters_.set();
    int number = 0;
    if (filter_.Add(all, options, &number) != RE2::NoError) {
      throw ArgumentError("RE2 cannot take the patterns together: " +
                          RE2(all, options).error().substr(0, 200));
    }
    filter_.Compile(&atoms_);
  }

  [[nodiscard]] std::optional<Match> find(std::string_view text, size_t from) const override {
    return match(text, {from, text.size()}, RE2::UNANCHORED);
  }

  [[nodiscard]] std::optional<size_t> longest_in(std::string_view text,
                                                 Match within) const override {
    const std::optional<Match> found = match(text, within, RE2::ANCHOR_START);
    return found ? std::optional(found->end) : std::nullopt;
  }

  // RE2 has a formula of AND and OR over atoms, which are strings in lower case. Starting with the
  // most frequent, each atom is taken to be in every line, as long as the formula stays false.
  // Every match holds one of the others.
  [[nodiscard]] Literals literals(const Index& index) const override {
    constexpr size_t kMostToWeigh = 512;
    if (!is_utf8_ || may_match({})) return std::nullopt;
    SpellingFinder finder(index, letters_);
    std::vector<Literals> spellings;
    std::vector<uint64_t> hits;
    for (const std::string& atom : atoms_) {
      const Literals& found = spellings.emplace_back(finder.spellings_of(atom));
      hits.push_back(found ? hit_count(index, *found) : UINT64_MAX);
    }
    std::vector<int> order(atoms_.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater(), [&](int atom) { return hits[atom]; });
    std::vector<int> granted;
    std::vector<std::string> needed;
    for (const int atom : order) {
      granted.push_back(atom);
      if (atoms_.size() <= kMostToWeigh && !may_match(granted)) continue;
      granted.pop_back();
      const Literals& found = spellings[atom];
      if (!found) return std::nullopt;
      needed.insert(needed.end(), found->begin(), found->end());
    }
    return needed;
  }

 private:
  [[nodiscard]] std::optional<Match> match(std::string_view text, Match within,
                                           RE2::Anchor anchor) const {
    if (text.empty()) text = "";  // so that a match has an address
    re2::StringPiece found;
    if (!filter_.GetRE2(0).Match({text.data(), text.size()}, within.begin, within.end, anchor,
                                 &found, 1)) {
      return std::nullopt;
    }
    const auto begin = static_cast<size_t>(found.data() - text.data());
    return Match{begin, begin + found.size()};
  }

  [[nodiscard]] bool may_match(const std::vector<int>& atoms) const {
    std::vector<int> candidates;
    filter_.AllPotentials(atoms, &candidates);
    return !candidates.empty();
  }

  static constexpr int kShortestAtom = 2;

  bool is_utf8_;
  std::bitset<128> letters_;
  re2::FilteredRE2 filter_{kShortestAtom};
  std::vector<std::string> atoms_;
};

}  // namespace

std::unique_ptr<PatternSet> expressions(Index::Patterns patterns, const GrepOptions& options) {
  return std::make_unique<Expressions>(patterns, options);
}

}  // namespace runfold::grepping
