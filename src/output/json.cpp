#include "runfold/json.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "output/escape.hpp"
#include "runfold/error.hpp"

namespace runfold::output {
namespace {

void append_json_string(std::string& out, std::string_view text) {
  out += '"';
  while (!text.empty()) {
    const auto byte = static_cast<uint8_t>(text[0]);
    const size_t length = byte < 0x80 ? 1 : utf8_length(text);
    if (length == 0 || byte < ' ') {
      out += fmt::format("\\u{:04x}", length == 0 ? 0xdc00 + byte : byte);
    } else if (length == 1) {
      if (byte == '"' || byte == '\\') out += '\\';
      out += text[0];
    } else {
      out += text.substr(0, length);
    }
    text.remove_prefix(std::max<size_t>(length, 1));
  }
  out += '"';
}

void append_json_integer(std::string& out, uint64_t value) {
  const fmt::format_int digits(value);
  out.append(digits.data(), digits.size());
}

}  // namespace
}  // namespace runfold::output

namespace runfold {

void JsonWriter::add_string(std::string_view key, std::string_view value) {
  begin_member(key);
  output::append_json_string(text_, value);
}

void JsonWriter::add_bool(std::string_view key, bool value) {
  begin_member(key);
  text_ += value ? "true" : "false";
}

void JsonWriter::add_integer(std::string_view key, uint64_t value) {
  begin_member(key);
  output::append_json_integer(text_, value);
}

void JsonWriter::add_integers(std::string_view key, std::span<const uint64_t> values) {
  begin_member(key);
  text_ += '[';
  for (size_t i = 0; i < values.size(); ++i) {
    if (i > 0) text_ += layout_ == Layout::kCompact ? "," : ", ";
    output::append_json_integer(text_, values[i]);
  }
  text_ += ']';
}

void JsonWriter::add_real(std::string_view key, double value) {
  begin_member(key);
  text_ += std::isfinite(value) ? fmt::format("{}", value) : "null";
}

void JsonWriter::add_real(std::string_view key, double value, unsigned decimals) {
  begin_member(key);
  text_ += std::isfinite(value) ? fmt::format("{:.{}f}", value, decimals) : "null";
}

void JsonWriter::begin_object(std::string_view key) {
  begin_member(key);
  text_ += '{';
  ++open_objects_;
}

void JsonWriter::end_object() {
  if (open_objects_ == 1) throw ArgumentError("there is no nested JSON object to end");
  close_brace();
}

std::string JsonWriter::finish() {
  while (open_objects_ > 0) close_brace();
  text_ += '\n';
  open_objects_ = 1;
  return std::exchange(text_, "{");
}

void JsonWriter::begin_member(std::string_view key) {
  const bool is_first = text_.ends_with('{');
  if (!is_first) text_ += ',';
  if (!is_first && layout_ == Layout::kSpaced) text_ += ' ';
  break_line();
  output::append_json_string(text_, key);
  text_ += ':';
  if (layout_ != Layout::kCompact) text_ += ' ';
}

void JsonWriter::break_line() {
  if (layout_ == Layout::kIndented) text_.append("\n").append(2 * open_objects_, ' ');
}

void JsonWriter::close_brace() {
  --open_objects_;
  break_line();
  text_ += '}';
}

}  // namespace runfold
