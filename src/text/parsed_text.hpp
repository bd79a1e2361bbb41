#pragma once

#include <cstdint>
#include <string_view>

#include "construct/parse.hpp"
#include "store/buffer.hpp"
#include "text/earlier_text.hpp"

namespace runfold::text {

/// Reads and compares the text of a parse in place, and the text before that from a store. It
/// borrows both.
///
/// It keeps the position of every 16th entry. Comparisons skip equal phrases by their numbers, so
/// a long match costs its entries and not its bytes.
class ParsedText {
 public:
  /// A position, `offset` bytes into entry `entry` of the parse, or the end of the text.
  struct Cursor {
    static constexpr uint64_t kEarlier = UINT64_MAX;  ///< The entry before the parse.
    uint64_t position = 0;
    uint64_t entry = 0;
    uint64_t offset = 0;
  };

  /// The parse is of the text from `start` on. Separators read as the byte `separator`.
  ParsedText(const construct::Parse& parse, char separator, const TextStore& earlier,
             uint64_t start);

  [[nodiscard]] uint64_t length() const noexcept { return earlier_.length() + parse_.length; }
  [[nodiscard]] Cursor at(uint64_t position) const noexcept;
  [[nodiscard]] Cursor at_entry(uint64_t entry) const noexcept;

  /// Some bytes from the cursor on, at least one and within its entry. Not at the end.
  [[nodiscard]] std::string_view ahead(const Cursor& cursor) const noexcept {
    if (cursor.entry == Cursor::kEarlier) return earlier_.from(cursor.position);
    const std::string_view bytes = own_bytes(parse_.sequence[cursor.entry]);
    if (cursor.offset == bytes.size()) return {&separator_, 1};
    return {bytes.data() + cursor.offset, bytes.size() - cursor.offset};
  }

  /// Requires count <= ahead(cursor).size().
  void advance(Cursor& cursor, uint64_t count) const noexcept {
    cursor.position += count;
    if (cursor.entry == Cursor::kEarlier) {
      if (cursor.position == earlier_.length()) cursor.entry = 0;
      return;
    }
    cursor.offset += count;
    if (cursor.offset == entry_length(cursor.entry)) {
      ++cursor.entry;
      cursor.offset = 0;
    }
  }

  /// Requires count <= behind(cursor).size().
  void retreat(Cursor& cursor, uint64_t count) const noexcept {
    if (count == 0) return;
    cursor.position -= count;
    if (cursor.position < earlier_.length()) {
      cursor.entry = Cursor::kEarlier;
      return;
    }
    if (cursor.offset == 0) cursor.offset = entry_length(--cursor.entry);
    cursor.offset -= count;
  }

  /// Some bytes that end at the cursor, at least one and within one entry. Not at the start.
  [[nodiscard]] std::string_view behind(const Cursor& cursor) const noexcept {
    if (cursor.position <= earlier_.length()) return earlier_.up_to(cursor.position);
    if (cursor.offset > 0) {
      return {parse_.phrase(parse_.sequence[cursor.entry]).data(), cursor.offset};
    }
    const uint32_t id = parse_.sequence[cursor.entry - 1];
    return parse_.closes[id] ? std::string_view(&separator_, 1) : own_bytes(id);
  }

  /// Moves both cursors past the bytes that agree, and counts them. `there` is the earlier.
  uint64_t match_forward(Cursor& here, Cursor& there) const noexcept;

  /// The same towards the start, by at most `most` bytes. Requires most <= there.position.
  uint64_t match_backward(Cursor& here, Cursor& there, uint64_t most) const noexcept;

 private:
  static constexpr uint64_t kStep = 16;

  [[nodiscard]] uint64_t entry_length(uint64_t entry) const noexcept {
    return parse_.advance(parse_.sequence[entry]);
  }

  /// A phrase without the overlap with the next.
  [[nodiscard]] std::string_view own_bytes(uint32_t id) const noexcept {
    const std::string_view bytes = parse_.phrase(id);
    return {bytes.data(), bytes.size() - (parse_.closes[id] ? 0 : parse_.window)};
  }

  const construct::Parse& parse_;
  char separator_;
  mutable EarlierText earlier_;
  store::Buffer<uint64_t> entry_positions_;
};

}  // namespace runfold::text
