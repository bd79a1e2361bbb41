#include "text/parsed_text.hpp"

#include <algorithm>
#include <bit>

#include "succinct/packed_array.hpp"

namespace runfold::text {
namespace {

uint64_t common_prefix_length(const char* a, const char* b, uint64_t most) noexcept {
  uint64_t i = 0;
  for (; i + 8 <= most; i += 8) {
    const uint64_t difference = succinct::load_word(a + i) ^ succinct::load_word(b + i);
    if (difference != 0) return i + std::countr_zero(difference) / 8;
  }
  while (i < most && a[i] == b[i]) ++i;
  return i;
}

}  // namespace

ParsedText::ParsedText(const construct::Parse& parse, char separator, const TextStore& earlier,
                       uint64_t start)
    : parse_(parse),
      separator_(separator),
      earlier_(earlier, start),
      entry_positions_(parse.sequence.size() / kStep + 1) {
  uint64_t position = entry_positions_[0] = start;
  for (uint64_t entry = 0; entry < parse.sequence.size();) {
    position += entry_length(entry++);
    if (entry % kStep == 0) entry_positions_[entry / kStep] = position;
  }
}

ParsedText::Cursor ParsedText::at(uint64_t position) const noexcept {
  if (position < earlier_.length()) return {position, Cursor::kEarlier, 0};
  const uint64_t* sample =
      std::upper_bound(entry_positions_.begin(), entry_positions_.end(), position) - 1;
  Cursor cursor{position, (sample - entry_positions_.begin()) * kStep, position - *sample};
  while (cursor.offset > 0 && cursor.offset >= entry_length(cursor.entry)) {
    cursor.offset -= entry_length(cursor.entry++);
  }
  return cursor;
}

ParsedText::Cursor ParsedText::at_entry(uint64_t entry) const noexcept {
  uint64_t position = entry_positions_[entry / kStep];
  for (uint64_t i = entry / kStep * kStep; i < entry; ++i) position += entry_length(i);
  return {position, entry, 0};
}

uint64_t ParsedText::match_forward(Cursor& here, Cursor& there) const noexcept {
  const uint64_t start = here.position;
  const uint64_t distance = here.position - there.position;
  const uint32_t* sequence = parse_.sequence.data();
  while (here.position < length()) {
    if (there.entry != Cursor::kEarlier && here.offset == there.offset &&
        sequence[here.entry] == sequence[there.entry]) {
      const uint32_t* first = sequence + here.entry;
      const uint64_t count =
          std::mismatch(first, parse_.sequence.end(), sequence + there.entry).first - first;
      here = at_entry(here.entry + count);
      there = {here.position - distance, there.entry + count, 0};
      continue;
    }
    const std::string_view a = ahead(here);
    const std::string_view b = ahead(there);
    const uint64_t most = std::min(a.size(), b.size());
    const uint64_t count = common_prefix_length(a.data(), b.data(), most);
    advance(here, count);
    advance(there, count);
    if (count < most) break;
  }
  return here.position - start;
}

uint64_t ParsedText::match_backward(Cursor& here, Cursor& there, uint64_t most) const noexcept {
  uint64_t total = 0;
  while (total < most) {
    const std::string_view a = behind(here);
    const std::string_view b = behind(there);
    const uint64_t span = std::min({a.size(), b.size(), most - total});
    uint64_t count = a.end() == b.end() ? span : 0;  // the same place in the dictionary
    while (count < span && a[a.size() - 1 - count] == b[b.size() - 1 - count]) ++count;
    retreat(here, count);
    retreat(there, count);
    total += count;
    if (count < span) break;
  }
  return total;
}

}  // namespace runfold::text
