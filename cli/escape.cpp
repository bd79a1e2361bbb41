#include "escape.hpp"

namespace runfold::cli {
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

std::string escaped(std::string_view name) {
  std::string text;
  append_escaped(text, name);
  return text;
}

std::string unescaped(std::string_view text) {
  std::string name;
  for (size_t i = 0; i < text.size(); ++i) {
    const size_t which = text[i] == '\\' && i + 1 < text.size() ? kEscapeLetters.find(text[i + 1])
                                                                : std::string_view::npos;
    if (which != std::string_view::npos) ++i;
    name += which == std::string_view::npos ? text[i] : kEscapedBytes[which];
  }
  return name;
}

}  // namespace runfold::cli
