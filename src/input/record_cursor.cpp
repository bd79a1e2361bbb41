#include "input/record_cursor.hpp"

#include <fmt/core.h>

#include <utility>

#include "input/encoding.hpp"
#include "input/file.hpp"
#include "input/scan.hpp"
#include "runfold/error.hpp"
#include "runfold/limits.hpp"

namespace runfold::input {
namespace {

std::string header_too_long() {
  return fmt::format("the name or the rest of the header is longer than {} bytes; shorten it",
                     limits::kNameLength);
}

}  // namespace

RecordCursor::RecordCursor(Stream in) : in_(std::move(in)) {}

void RecordCursor::end_line() {
  const std::string_view next = chunk();
  if (next.empty()) return;
  const bool carriage_return = next[0] == '\r';
  consume(1);
  ++line_;
  if (carriage_return && chunk().starts_with('\n')) consume(1);
}

bool RecordCursor::skip_blank() {
  const std::string_view next = chunk();
  if (next.empty()) return false;
  if (is_blank(next[0])) {
    consume(1);
    return true;
  }
  return (next[0] & 0x80) != 0 && (in_.consume_if("\xc2\xa0") || in_.consume_if(kUtf8Mark));
}

std::optional<char> RecordCursor::skip_space() {
  for (std::string_view next = chunk(); !next.empty(); next = chunk()) {
    const char first = next[0];
    if (first == '\n' || first == '\r') {
      end_line();
    } else if (!skip_blank()) {
      return first;
    }
  }
  return std::nullopt;
}

std::optional<char> RecordCursor::skip_comments() {
  std::optional<char> first = skip_space();
  for (; first && is_comment_mark(*first); first = skip_space()) skip_to_line_end();
  return first;
}

uint64_t RecordCursor::skip_to_line_end(std::span<char> room) {
  uint64_t passed = 0;
  uint64_t length = 0;
  for (std::string_view next = chunk(); !next.empty(); next = chunk()) {
    const size_t end = find_line_end(next);
    const std::string_view part =
        passed == 0 ? trim_front(next.substr(0, end)) : next.substr(0, end);
    if (const size_t kept = trim_back(part).size(); kept > 0) length = passed + kept;
    if (passed < room.size()) part.copy(room.data() + passed, room.size() - passed);
    passed += part.size();
    consume(end);
    if (end < next.size()) break;
  }
  return length;
}

std::string_view RecordCursor::read_to_line_end() {
  constexpr uint64_t kLongestLine = 2 * limits::kNameLength + 16;
  line_text_.clear();
  for (std::string_view next = chunk(); !next.empty(); next = chunk()) {
    const size_t end = find_line_end(next);
    if (line_text_.size() + end > kLongestLine) fail(header_too_long());
    line_text_.append(next.data(), end);
    consume(end);
    if (end < next.size()) break;
  }
  return trim(line_text_);
}

void RecordCursor::read_header() {
  ++records_;
  name_.clear();
  const std::string_view header = read_to_line_end();
  const std::string_view name = first_word(header);
  std::string_view description = header.substr(name.size());
  if (description.starts_with(' ') && trim_front(description).size() + 1 == description.size()) {
    description.remove_prefix(1);
  }
  if (name.size() > limits::kNameLength || description.size() > limits::kNameLength) {
    fail(header_too_long());
  }
  name_ = name;
  description_ = description;
  end_line();
}

void RecordCursor::fail_at(uint64_t line, std::string_view cause) const {
  try {
    in_.throw_pending_fault();  // Damage to the file explains whatever the parser has met.
  } catch (const InputError& fault) {
    throw InputError(message_with_place(line, fault.what()));
  }
  throw InputError(message_with_place(line, cause));
}

std::string RecordCursor::message_with_place(uint64_t line, std::string_view cause) const {
  constexpr size_t kShownName = 100;
  std::string message = fmt::format("{}: ", display_path(in_.name()));
  if (cause.starts_with(message)) cause.remove_prefix(message.size());
  message += fmt::format("line {}", line);
  if (records_ > 0) message += fmt::format(", record {}", records_);
  if (!name_.empty()) message += fmt::format(" ({})", name().substr(0, kShownName));
  return message.append(": ").append(cause);
}

}  // namespace runfold::input
