#include "input/gfa_fields.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <utility>

#include "input/scan.hpp"
#include "runfold/limits.hpp"

namespace runfold::input {
namespace {

constexpr bool ends_field(char byte) noexcept {
  return byte == '\t' || byte == '\n' || byte == '\r';
}

}  // namespace

char GfaFields::next_line() {
  if (std::exchange(in_line_, true)) cursor_.skip_to_line_end();
  if (!cursor_.skip_comments()) return 0;
  const std::string_view start = cursor_.peek(2);
  const char type = start[0];
  const bool is_bare_header = type == 'H' && (start.size() == 1 || start[1] <= ' ');
  if (!is_bare_header && (type <= ' ' || start.size() == 1 || start[1] != '\t')) {
    cursor_.fail(
        "a line of GFA must start with one letter and a tab; repair the file, or give --format "
        "text");
  }
  cursor_.consume(1);
  return type;
}

bool GfaFields::try_open() {
  if (!cursor_.chunk().starts_with('\t')) return false;
  cursor_.consume(1);
  return true;
}

void GfaFields::open(std::string_view what) {
  if (!try_open()) cursor_.fail(fmt::format("the line ends before its {}; repair it", what));
}

std::string_view GfaFields::item(char stop, char other_stop) {
  item_.clear();
  for (std::string_view text = cursor_.chunk(); !text.empty(); text = cursor_.chunk()) {
    size_t end = 0;
    while (end < text.size() && !ends_field(text[end]) && text[end] != stop &&
           text[end] != other_stop) {
      ++end;
    }
    if (item_.size() + end > limits::kNameLength) {
      cursor_.fail(fmt::format("a name is longer than {} bytes; shorten it", limits::kNameLength));
    }
    item_.append(text.data(), end);
    cursor_.consume(end);
    if (end < text.size()) break;
  }
  return trim(item_);
}

char GfaFields::take_stop() {
  const std::string_view text = cursor_.chunk();
  if (text.empty() || ends_field(text[0])) return 0;
  cursor_.consume(1);
  return text[0];
}

std::string_view GfaFields::field(std::string_view what) {
  open(what);
  const std::string_view text = item();
  if (text.empty()) cursor_.fail(fmt::format("the line has no {}; repair it", what));
  return text;
}

void GfaFields::append_letters(std::string& letters) {
  for (std::string_view text = cursor_.chunk(); !text.empty(); text = cursor_.chunk()) {
    const size_t end = scan_until(text, [](auto byte) {
      return ((byte < 'A') & (byte != '*') & (byte != '-') & (byte != '.') & (byte != '=')) |
             (byte > 'z');
    });
    letters.append(text.data(), end);
    cursor_.consume(end);
    if (end == text.size()) continue;
    const char byte = text[end];
    if (byte >= '0' && byte <= '9') {
      cursor_.fail(
          "the segment has a number for its sequence, as in GFA 2; convert the file to GFA 1");
    }
    if (!item().empty()) {
      cursor_.fail(fmt::format(
          "the sequence holds the byte 0x{:02X}, which is no letter; repair the file, or give "
          "--format text",
          static_cast<uint8_t>(byte)));
    }
    return;
  }
}

Overlap GfaFields::overlap(std::string_view cigar) const {
  Overlap overlap;
  const char* const end = cigar.data() + cigar.size();
  for (const char* at = cigar.data(); at != end; ++at) {
    uint32_t count = 0;
    const std::from_chars_result number = std::from_chars(at, end, count);
    at = number.ptr;
    const auto is_one_of = [&](std::string_view operations) {
      return operations.find(*at) != std::string_view::npos;
    };
    if (number.ec != std::errc{} || at == end || !is_one_of("MIDNSHP=X") ||
        uint64_t{count} + std::max(overlap.of_first, overlap.of_second) > INT32_MAX) {
      cursor_.fail("an overlap is no CIGAR string such as 0M, or is too long; repair the line");
    }
    if (is_one_of("MDN=X")) overlap.of_first += count;
    if (is_one_of("MIS=X")) overlap.of_second += count;
  }
  return overlap;
}

}  // namespace runfold::input
