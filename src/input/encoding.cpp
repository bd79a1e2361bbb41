#include "input/encoding.hpp"

#include <fmt/core.h>

#include <utility>

#include "input/file.hpp"
#include "runfold/error.hpp"

namespace runfold::input {
namespace {

char32_t first_unit(std::string_view bytes, const Encoding& encoding) noexcept {
  char32_t value = 0;
  for (size_t i = 0; i < encoding.unit; ++i) {
    value =
        value << 8 | static_cast<uint8_t>(bytes[encoding.big_endian ? i : encoding.unit - 1 - i]);
  }
  return value;
}

bool is_unmarked_utf16(std::string_view head, const Encoding& encoding) noexcept {
  if (head.size() % 2 != 0) return false;
  size_t ascii = 0;
  bool has_line_end = false;
  for (size_t i = 0; i < head.size(); i += 2) {
    const char32_t unit = first_unit(head.substr(i), encoding);
    const bool line_end = unit == '\n' || unit == '\r';
    if (unit < ' ' && !line_end && unit != '\t') return false;
    has_line_end |= line_end;
    ascii += unit < 0x7f ? 1 : 0;
  }
  return has_line_end && ascii > head.size() / 4;
}

void append_utf8(char32_t code, std::string& out) {
  if (code < 0x80) {
    out += static_cast<char>(code);
    return;
  }
  const int trailing = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  out += static_cast<char>(0xff80 >> trailing | code >> 6 * trailing);
  for (int i = trailing - 1; i >= 0; --i) out += static_cast<char>(0x80 | (code >> 6 * i & 0x3f));
}

/// Converts up to the first incomplete or ill-formed character, and returns the bytes used.
size_t transcode(std::string_view in, const Encoding& encoding, std::string& out) {
  size_t used = 0;
  while (in.size() - used >= encoding.unit) {
    char32_t code = first_unit(in.substr(used), encoding);
    size_t length = encoding.unit;
    if (encoding.unit == 2 && (code & 0xfc00) == 0xd800 && in.size() - used >= 4) {
      const char32_t low = first_unit(in.substr(used + 2), encoding);
      if ((low & 0xfc00) != 0xdc00) break;
      code = 0x10000 + ((code & 0x3ff) << 10 | (low & 0x3ff));
      length = 4;
    }
    if ((code >= 0xd800 && code < 0xe000) || code > 0x10ffff) break;
    append_utf8(code, out);
    used += length;
  }
  return used;
}

class TranscodedSource final : public Source {
 public:
  TranscodedSource(Stream in, const Encoding& encoding) : in_(std::move(in)), encoding_(encoding) {}

  size_t read(std::span<char> out) override {
    const std::string_view units = in_.peek(out.size() / 2);  // UTF-8 is at most 1.5 times as long.
    converted_.clear();
    in_.consume(transcode(units, encoding_, converted_));
    if (converted_.empty() && !units.empty()) {
      in_.throw_pending_fault();
      throw InputError(
          fmt::format("{}: the UTF-{} text is cut off or damaged at offset {}; save it as UTF-8",
                      display_path(in_.name()), 8 * encoding_.unit, in_.position()));
    }
    return converted_.copy(out.data(), out.size());
  }

 private:
  Stream in_;
  Encoding encoding_;
  std::string converted_;
};

}  // namespace

Encoding detect_encoding(std::string_view head) noexcept {
  using namespace std::string_view_literals;
  if (head.starts_with(kUtf8Mark)) return {1, false, kUtf8Mark.size()};
  if (head.starts_with("\xff\xfe\0\0"sv)) return {4, false, 4};
  if (head.starts_with("\0\0\xfe\xff"sv)) return {4, true, 4};
  if (head.starts_with("\xff\xfe")) return {2, false, 2};
  if (head.starts_with("\xfe\xff")) return {2, true, 2};
  if (head.find('\0') != std::string_view::npos) {
    for (const Encoding& encoding : {Encoding{2, false, 0}, Encoding{2, true, 0}}) {
      if (is_unmarked_utf16(head, encoding)) return encoding;
    }
  }
  return {};
}

Stream as_utf8(Stream in) {
  const Encoding encoding = detect_encoding(in.peek(Stream::kWindow));
  in.consume(encoding.mark);
  if (encoding.unit == 1) return in;
  std::string name = in.name();
  return {std::move(name), std::make_unique<TranscodedSource>(std::move(in), encoding)};
}

std::string_view head_as_utf8(std::string_view head, std::string& storage) {
  const Encoding encoding = detect_encoding(head);
  head.remove_prefix(encoding.mark);
  if (encoding.unit == 1) return head;
  storage.clear();
  transcode(head, encoding, storage);
  return storage;
}

}  // namespace runfold::input
