#include "index/letter_case.hpp"

#include <algorithm>
#include "alphabet/case.hpp"
#include "succinct/varint.hpp"

namespace runfold::index {

void LetterCase::restore(uint64_t position, std::span<char> text) const noexcept {
  if (switches.size() == 0) return;
  const uint64_t end = position + text.size();
  const auto offset_of = [&](uint64_t i) {
    return (i < switches.size() ? std::clamp(switches[i], position, end) : end) - position;
  };
  // Lower case runs from each even switch to the next.
  for (uint64_t i = switches.rank(position) / 2 * 2; i < switches.size(); i += 2) {
    const uint64_t from = offset_of(i);
    if (from == text.size()) break;
    for (char& byte : text.first(offset_of(i + 1)).subspan(from)) byte = alphabet::to_lower(byte);
  }
}

void CaseFolder::fold(uint64_t position, std::string_view bytes, char* out) {
  constexpr size_t kStride = 256;
  for (size_t base = 0; base < bytes.size(); base += kStride) {
    const std::string_view piece = bytes.substr(base, kStride);
    const char other_case = lower_ ? 'A' : 'a';
    uint8_t switched = 0;
    for (size_t i = 0; i < piece.size(); ++i) {
      switched |= static_cast<uint8_t>(piece[i] - other_case) < 26 ? 1 : 0;
      out[base + i] = alphabet::to_upper(piece[i]);
    }
    if (switched != 0) note_switches(position + base, piece);
  }
}

void CaseFolder::start_with(const LetterCase& earlier) {
  earlier.switches.for_each([&](uint64_t position) { note_switch(position); });
}

void CaseFolder::note_switches(uint64_t position, std::string_view bytes) {
  for (const char byte : bytes) {
    if (lower_ ? alphabet::is_upper(byte) : alphabet::is_lower(byte)) note_switch(position);
    ++position;
  }
}

void CaseFolder::note_switch(uint64_t position) {
  succinct::put_varint(gaps_, position - std::exchange(latest_, position));
  lower_ = !lower_;
  ++count_;
}

LetterCase CaseFolder::finish(uint64_t length) && {
  succinct::EliasFano::Builder switches(count_, length);
  const store::Buffer<uint8_t> gaps = std::exchange(gaps_, {});
  const uint8_t* next = gaps.data();
  for (uint64_t i = 0, position = 0; i < count_; ++i)
    switches.set(i, position += succinct::take_varint(next));
  return {std::move(switches).finish()};
}

}  // namespace runfold::index
