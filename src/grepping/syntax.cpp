#include "grepping/syntax.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "runfold/error.hpp"

namespace runfold::grepping {
namespace {

constexpr std::pair<std::string_view, std::string_view> kUnsupported[] = {
    {"(?=", "a look-ahead"},
    {"(?!", "a negative look-ahead"},
    {"(?<=", "a look-behind"},
    {"(?<!", "a negative look-behind"},
    {"(?>", "an atomic group"},
    {"(?(", "a conditional"},
    {"(?#", "a comment"},
    {"(?|", "a branch reset"},
    {"(?R", "a recursion"},
    {"(?&", "a recursion"},
    {"(?P>", "a recursion"},
    {"(?P=", "a back-reference"},
    {"(?x", "the flag for free spacing"},
    {"(?-m", "a flag that would join lines"},
    {"\\k", "a back-reference"},
    {"\\g", "a back-reference"},
    {"\\K", "a reset of the match's start"},
    {"\\G", "an anchor at the previous match"},
    {"\\C", "a single byte"},
    {"*+", "a possessive repetition"},
    {"++", "a possessive repetition"},
    {"?+", "a possessive repetition"}};

constexpr std::pair<std::string_view, std::string_view> kRespelt[] = {
    {"\\<", "\\b"}, {"\\>", "\\b"}, {"\\`", "^"}, {"\\'", "$"},
    {"\\A", "^"},   {"\\z", "$"},   {"\\Z", "$"}, {"(?<", "(?P<"}};

bool is_decimal(char byte) noexcept { return byte >= '0' && byte <= '9'; }

class Translator {
 public:
  explicit Translator(std::string_view pattern) : pattern_(pattern), rest_(pattern) {}

  Translation run() && {
    while (!rest_.empty()) step();
    return std::move(result_);
  }

  [[noreturn]] void refuse(std::string_view cause) const {
    throw ArgumentError(fmt::format("the expression '{:.200}' {}", pattern_, cause));
  }

 private:
  void refuse_construct(std::string_view text, std::string_view name) const {
    refuse(fmt::format("has {}, {}, which RE2 does not support", name, text));
  }

  void copy(size_t count) {
    for (const uint8_t byte : rest_.substr(0, count)) {
      if (byte < 0x80) result_.letters.set(byte);
    }
    result_.expression += rest_.substr(0, count);
    rest_.remove_prefix(std::min(count, rest_.size()));
  }

  /// RE2 would silently find the opposite of what is meant.
  void check_word_edge() const {
    if (rest_.size() < 2 || rest_[0] != '\\' ||
        std::string_view("bB<>").find(rest_[1]) == std::string_view::npos) {
      return;
    }
    const re2::StringPiece before(pattern_.data(), pattern_.size() - rest_.size());
    const re2::StringPiece after(rest_.data() + 2, rest_.size() - 2);
    const auto is_wide = [](char byte) { return static_cast<uint8_t>(byte) >= 0x80; };
    if ((!before.empty() && is_wide(before[before.size() - 1]) &&
         RE2::PartialMatch(before, "\\pL$")) ||
        (!after.empty() && is_wide(after[0]) && RE2::PartialMatch(after, "^\\pL"))) {
      refuse(
          fmt::format("has {} beside a letter beyond ASCII, which RE2 does not count as part of "
                      "a word; -w does",
                      rest_.substr(0, 2)));
    }
  }

  void step() {
    check_word_edge();
    for (const auto& [text, name] : kUnsupported) {
      if (rest_.starts_with(text)) refuse_construct(text, name);
    }
    for (const auto& [text, replacement] : kRespelt) {
      if (!rest_.starts_with(text)) continue;
      result_.expression += replacement;
      return rest_.remove_prefix(text.size());
    }
    if (rest_.starts_with("(?") && !rest_.starts_with("(?:")) result_.letters.set();  // maybe (?i)
    if (rest_.starts_with('\\')) return copy_escape();
    if (rest_.starts_with('[')) return copy_class();
    if (rest_.starts_with("{,") && rest_.find_first_not_of("0123456789", 2) == rest_.find('}') &&
        rest_.find('}') != rest_.npos) {
      result_.expression += "{0";
      return rest_.remove_prefix(1);
    }
    result_.is_lazy |= rest_.size() > 1 && rest_[1] == '?' &&
                       std::string_view("*+?}").find(rest_[0]) != std::string_view::npos;
    copy(1);
  }

  void copy_escape() {
    if (rest_.starts_with("\\Q")) {
      copy(rest_.find("\\E"));
      result_.expression += "\\E";
      return rest_.remove_prefix(std::min<size_t>(2, rest_.size()));
    }
    if (rest_.starts_with("\\n")) refuse("has a newline, \\n, which no line holds");
    if (rest_.size() > 1 && is_decimal(rest_[1]) && rest_[1] != '0')
      refuse_construct(rest_.substr(0, 2), "a back-reference");
    if (rest_.starts_with("\\x") || rest_.starts_with("\\0")) result_.letters.set();
    copy(2);
  }

  void copy_class() {
    const size_t name_end = rest_.find_first_not_of("abcdefghijklmnopqrstuvwxyz", 2);
    if (rest_.starts_with("[:") && name_end > 2 && name_end != rest_.npos &&
        rest_.substr(name_end, 2) == ":]") {
      refuse(fmt::format("has {0} outside a class; write [{0}]", rest_.substr(0, name_end + 2)));
    }
    const size_t start = result_.expression.size();
    copy(rest_.starts_with("[^") ? 2 : 1);
    if (rest_.starts_with(']')) copy(1);
    while (!rest_.empty() && !rest_.starts_with(']')) {
      if (rest_.starts_with("[.") && rest_.find(".]", 2) != rest_.npos)
        refuse_construct("[. .]", "a collating symbol");
      if (rest_.starts_with("[=") && rest_.find("=]", 2) != rest_.npos)
        refuse_construct("[= =]", "an equivalence class");
      const size_t named_end = rest_.starts_with("[:") ? rest_.find(":]") : rest_.npos;
      copy(named_end != rest_.npos ? named_end + 2 : rest_.starts_with('\\') ? 2 : 1);
    }
    const RE2 whole(result_.expression.substr(start) + ']', RE2::Quiet);
    for (char letter = 'A'; letter <= 'z'; ++letter) {
      if (!whole.ok() || RE2::FullMatch({&letter, 1}, whole)) result_.letters.set(letter);
    }
  }

  std::string_view pattern_;
  std::string_view rest_;
  Translation result_;
};

}  // namespace

Translation translate(std::string_view pattern, const RE2::Options& options) {
  Translation translation = Translator(pattern).run();
  const RE2 trial(translation.expression, options);
  if (trial.ok()) return translation;
  const bool is_open_class = trial.error_code() == RE2::ErrorMissingBracket &&
                             pattern.find("\\]") != std::string_view::npos;
  Translator(pattern).refuse(
      fmt::format("is not one that RE2 takes: {}{}", trial.error(),
                  is_open_class ? "; in a class, a backslash is written \\\\" : ""));
}

}  // namespace runfold::grepping
