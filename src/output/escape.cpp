#include "output/escape.hpp"

#include <fmt/core.h>

#include <array>
#include <bit>
#include <charconv>
#include <cstdint>
#include <optional>

#include "runfold/output.hpp"

namespace runfold::output {
namespace {

constexpr std::string_view kEscapedBytes = "\t\n\r\\";
constexpr std::string_view kEscapeLetters = "tnr\\";

/// Without an early exit, so that the loop is vectorised.
bool may_need_escapes(std::string_view name) noexcept {
  unsigned char found = 0;
  for (const char byte : name) {
    found |= static_cast<unsigned char>(static_cast<unsigned char>(byte) <= '\r');
    found |= static_cast<unsigned char>(byte == '\\');
  }
  return found != 0;
}

/// The bytes of the control character that starts `text`, in ASCII or UTF-8, or else 0.
size_t control_length(std::string_view text) noexcept {
  const auto first = static_cast<uint8_t>(text[0]);
  if (first == 0xc2) return text.size() > 1 && (text[1] & 0xe0) == 0x80 ? 2 : 0;
  return (first < ' ' && first != '\t' && first != '\n') || first == 0x7f ? 1 : 0;
}

/// The byte that `\xNN` at the start of `text` stands for, if it is not printable ASCII.
std::optional<char> hexadecimal_escape(std::string_view text) noexcept {
  if (text.size() < 4 || !text.starts_with("\\x")) return std::nullopt;
  uint8_t byte = 0;
  const char* const end = text.data() + 4;
  if (std::from_chars(end - 2, end, byte, 16).ptr != end || (byte >= ' ' && byte < 0x7f)) {
    return std::nullopt;
  }
  return static_cast<char>(byte);
}

}  // namespace

void append_escaped(std::string& out, std::string_view name) {
  if (!may_need_escapes(name)) {
    out += name;
    return;
  }
  for (const char byte : name) {
    const size_t which = kEscapedBytes.find(byte);
    if (which != std::string_view::npos) out += '\\';
    out += which == std::string_view::npos ? byte : kEscapeLetters[which];
  }
}

size_t utf8_length(std::string_view text) noexcept {
  const auto byte = [&](size_t i) { return i < text.size() ? static_cast<uint8_t>(text[i]) : 0U; };
  const auto length = static_cast<size_t>(std::countl_one(static_cast<uint8_t>(text[0])));
  if (length == 0) return 1;
  if (length == 1 || length > 4) return 0;
  uint32_t code = byte(0) & (0x7fU >> length);
  for (size_t i = 1; i < length; ++i) {
    if (byte(i) >> 6 != 2) return 0;
    code = code << 6 | (byte(i) & 0x3f);
  }
  constexpr std::array<uint32_t, 5> kLeast = {0, 0, 0x80, 0x800, 0x10000};
  return code >= kLeast[length] && code <= 0x10ffff && code >> 11 != 0x1b ? length : 0;
}

std::string escape_html(std::string_view name) {
  const std::string plain = escape_name(name);
  std::string safe;
  for (std::string_view rest = plain; !rest.empty();) {
    const size_t length = utf8_length(rest);
    const auto byte = static_cast<uint8_t>(rest[0]);
    if (length == 0 || byte < ' ' || byte == 0x7f) {
      safe += fmt::format("\\x{:02x}", byte);
    } else if (std::string_view("<>&\"'").find(rest[0]) != std::string_view::npos) {
      safe += fmt::format("&#{};", byte);
    } else {
      safe += rest.substr(0, length);
    }
    rest.remove_prefix(std::max<size_t>(length, 1));
  }
  return safe;
}

}  // namespace runfold::output

namespace runfold {

std::string escape_name(std::string_view name) {
  std::string text;
  output::append_escaped(text, name);
  return text;
}

std::string escape_controls(std::string_view text) {
  std::string safe;
  safe.reserve(text.size());
  while (!text.empty()) {
    const size_t length = output::control_length(text);
    for (const uint8_t byte : text.substr(0, length)) safe += fmt::format("\\x{:02x}", byte);
    if (length == 0) safe += text[0];
    text.remove_prefix(std::max<size_t>(length, 1));
  }
  return safe;
}

std::string unescape_name(std::string_view text) {
  std::string name;
  for (size_t i = 0; i < text.size(); ++i) {
    if (const std::optional<char> byte = output::hexadecimal_escape(text.substr(i))) {
      name += *byte;
      i += 3;
      continue;
    }
    const size_t which = text[i] == '\\' && i + 1 < text.size()
                             ? output::kEscapeLetters.find(text[i + 1])
                             : std::string_view::npos;
    if (which != std::string_view::npos) ++i;
    name += which == std::string_view::npos ? text[i] : output::kEscapedBytes[which];
  }
  return name;
}

}  // namespace runfold
