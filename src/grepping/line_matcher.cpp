#include "grepping/line_matcher.hpp"

#include <re2/re2.h>

#include <algorithm>

#include "alphabet/case.hpp"
#include "runfold/error.hpp"

namespace runfold::grepping {
namespace {

bool continues_character(std::string_view text, size_t at) noexcept {
  return at < text.size() && (static_cast<uint8_t>(text[at]) & 0xc0) == 0x80;
}

/// Whether a letter, a digit or an underscore starts at `at`.
bool is_word_at(std::string_view text, size_t at) {
  if (at >= text.size()) return false;
  const char byte = text[at];
  if (static_cast<uint8_t>(byte) < 0x80)
    return alphabet::is_letter(byte) || (byte >= '0' && byte <= '9') || byte == '_';
  static const RE2 kWord(R"([\pL\pM\p{Nd}\p{Nl}\p{Pc}])");
  return kWord.Match({text.data(), text.size()}, at, text.size(), RE2::ANCHOR_START, nullptr, 0);
}

bool is_word_before(std::string_view text, size_t end) {
  if (end == 0) return false;
  size_t start = end - 1;
  while (start > 0 && end - start < 4 && continues_character(text, start)) --start;
  const bool is_stray = start + 1 < end && static_cast<uint8_t>(text[start]) < 0x80;
  return !is_stray && is_word_at(text, start);
}

Match line_around(std::string_view text, size_t from, size_t at) noexcept {
  const size_t begin = text.substr(from, at - from).rfind('\n') + 1 + from;
  return {begin, std::min(text.find('\n', at), text.size())};
}

}  // namespace

LineMatcher::LineMatcher(const Index& index, Index::Patterns patterns, const GrepOptions& options)
    : whole_words_(options.whole_words),
      whole_lines_(options.whole_lines),
      inverts_(options.invert) {
  for (const std::string_view pattern : patterns) {
    if (pattern.find('\n') != std::string_view::npos) {
      throw ArgumentError("no line holds a newline; give each line as a pattern of its own");
    }
  }
  const bool has_sequences = index.content() == Content::kSequences;
  if (!patterns.empty() && (options.regex || (options.ignore_case && !has_sequences))) {
    patterns_ = expressions(patterns, {.regex = options.regex,
                                       .ignore_case = options.ignore_case || has_sequences,
                                       .whole_lines = options.whole_lines});
    return;
  }
  folds_ = has_sequences;
  std::vector<std::string> strings;
  for (const std::string_view pattern : patterns) {
    std::string storage;
    strings.emplace_back(as_searched(pattern.empty() ? "" : index.tidy(pattern), storage));
  }
  constexpr size_t kFewPatterns = 16;
  bytes_a_hit_ = strings.size() == 1 ? 128 : strings.size() <= kFewPatterns ? 32 : 4;
  patterns_ = fixed_strings(std::move(strings));
}

std::string_view LineMatcher::as_searched(std::string_view text, std::string& storage) const {
  if (!folds_) return text;
  storage.resize(text.size());
  std::ranges::transform(text, storage.begin(), [](char byte) { return alphabet::to_upper(byte); });
  return storage;
}

// As in GNU grep, a match that runs into a word gives way to a shorter one, then to a later one.
std::optional<Match> LineMatcher::find_word(std::string_view line, size_t from) const {
  while (from <= line.size()) {
    const std::optional<Match> found = patterns_->find(line, from);
    if (!found) break;
    const size_t begin = found->begin;
    std::optional<size_t> end = found->end;
    if (is_word_before(line, begin)) end.reset();
    while (end && is_word_at(line, *end)) {
      size_t limit = *end;
      while (limit > begin && (is_word_at(line, limit) || continues_character(line, limit)))
        --limit;
      end = limit == *end ? std::nullopt : patterns_->longest_in(line, {begin, limit});
    }
    if (end) return Match{begin, *end};
    from = begin + 1;
    while (from < line.size() && is_word_before(line, from)) ++from;
  }
  return std::nullopt;
}

std::optional<Match> LineMatcher::find(std::string_view line, size_t from) const {
  if (!whole_lines_) return whole_words_ ? find_word(line, from) : patterns_->find(line, from);
  if (from > 0 || patterns_->longest_in(line, {0, line.size()}) != line.size()) return std::nullopt;
  return Match{0, line.size()};
}

bool LineMatcher::takes(std::string_view line) const {
  std::string storage;
  return find(as_searched(line, storage), 0).has_value() != inverts_;
}

void LineMatcher::for_each_taken(std::string_view text,
                                 const std::function<bool(Match line)>& take) const {
  std::string storage;
  text = as_searched(text, storage);
  if (text.ends_with('\n')) text.remove_suffix(1);
  for (size_t from = 0; from <= text.size();) {
    const std::optional<Match> found = patterns_->find(text, from);
    const size_t past_end = text.size() + 1;
    const Match line = found ? line_around(text, from, found->begin) : Match{past_end, past_end};
    while (inverts_ && from < line.begin) {
      const Match other = line_around(text, from, from);
      if (!take(other)) return;
      from = other.end + 1;
    }
    if (!found) return;
    const bool matches =
        !(whole_words_ || whole_lines_) || find(text.substr(line.begin, line.end - line.begin), 0);
    if (matches != inverts_ && !take(line)) return;
    from = line.end + 1;
  }
}

std::vector<Match> LineMatcher::matches_in(std::string_view line) const {
  std::string storage;
  line = as_searched(line, storage);
  std::vector<Match> matches;
  for (size_t from = 0; from <= line.size();) {
    const std::optional<Match> found = find(line, from);
    if (!found) break;
    matches.push_back(*found);
    from = std::max(found->end, found->begin + 1);
  }
  return matches;
}

}  // namespace runfold::grepping
