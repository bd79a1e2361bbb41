#include "input/pizza_chili.hpp"

#include <fmt/core.h>

#include <charconv>
#include <utility>

#include "input/file.hpp"
#include "input/scan.hpp"
#include "runfold/error.hpp"
#include "runfold/limits.hpp"

namespace runfold::input {
namespace {

/// Takes `KEY=NUMBER` off the front of `header`.
std::optional<uint64_t> take_header_field(std::string_view& header, std::string_view key) {
  header = trim_front(header);
  const std::string_view word = first_word(header);
  if (!word.starts_with(key)) return std::nullopt;
  uint64_t value = 0;
  const char* const end = word.data() + word.size();
  const std::from_chars_result result = std::from_chars(word.data() + key.size(), end, value);
  if (result.ec != std::errc() || result.ptr != end) return std::nullopt;
  header.remove_prefix(word.size());
  return value;
}

class PizzaChiliPatterns final : public PatternParser {
 public:
  explicit PizzaChiliPatterns(Stream in) : in_(std::move(in)) {
    read_header();
    if (const std::optional<uint64_t> size = in_.size(); size && number_ > 0) {
      const uint64_t whole = (*size - in_.position()) / length_;
      if (whole < number_) fail_short(whole + 1);
    }
  }

  std::optional<NamedPattern> next() override {
    if (done_ == number_) {
      check_end();
      return std::nullopt;
    }
    pattern_.clear();
    while (pattern_.size() < length_) {
      const std::string_view part = in_.chunk().substr(0, length_ - pattern_.size());
      if (part.empty()) fail_short(done_ + 1);
      pattern_ += part;
      in_.consume(part.size());
    }
    name_ = std::to_string(++done_);
    return NamedPattern{name_, pattern_};
  }

 private:
  void read_header() {
    const std::string_view head = in_.peek(Stream::kWindow);
    const size_t end = find_line_end(head);
    std::string_view fields = head.starts_with('#') ? head.substr(1, end - 1) : "";
    const std::optional<uint64_t> number = take_header_field(fields, "number=");
    const std::optional<uint64_t> length = take_header_field(fields, "length=");
    if (!number || !length || end == Stream::kWindow) {
      fail("line 1: a Pizza&Chili file must start with '# number=N length=M'; check the file");
    }
    number_ = *number;
    length_ = *length;
    if (number_ > 0 && (length_ == 0 || length_ > limits::kPatternLength)) {
      fail(fmt::format("line 1: the length must be from 1 to {}; correct the header",
                       limits::kPatternLength));
    }
    in_.consume(end);
    if (!in_.chunk().empty() && !in_.consume_if("\r\n")) in_.consume(1);
  }

  // An editor may add a final line end. More than that means that the patterns were cut wrongly.
  void check_end() {
    if (!in_.consume_if("\r\n") && !in_.consume_if("\n")) in_.consume_if("\r");
    if (in_.chunk().empty()) return;
    fail(fmt::format(
        "holds more than the {} patterns of {} bytes that its header declares; correct the "
        "header, or remove it if the file has one pattern a line",
        number_, length_));
  }

  [[noreturn]] void fail_short(uint64_t pattern) const {
    fail(fmt::format(
        "pattern {}: the file is cut off, shorter than the {} patterns of {} bytes that its "
        "header declares; fetch or write it again",
        pattern, number_, length_));
  }

  [[noreturn]] void fail(std::string_view cause) const {
    in_.throw_pending_fault();
    throw InputError(fmt::format("{}: {}", display_path(in_.name()), cause));
  }

  Stream in_;
  uint64_t number_ = 0;
  uint64_t length_ = 0;
  uint64_t done_ = 0;
  std::string name_;
  std::string pattern_;
};

}  // namespace

bool starts_pizza_chili(std::string_view head) noexcept {
  return head.starts_with('#') && trim_front(head.substr(1)).starts_with("number=");
}

std::unique_ptr<PatternParser> make_pizza_chili_parser(Stream in) {
  return std::make_unique<PizzaChiliPatterns>(std::move(in));
}

}  // namespace runfold::input
