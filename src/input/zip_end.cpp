#include "input/zip_end.hpp"

#include <algorithm>
#include <string>

namespace runfold::input {

uint64_t find_zip_end(Stream& in) {
  constexpr std::string_view kMagic = "PK\5\6";
  constexpr size_t kRecord = 22;
  const uint64_t size = in.size().value_or(0);
  const uint64_t start = size - std::min<uint64_t>(size, kRecord + UINT16_MAX);
  in.seek(start);
  std::string tail;
  for (auto part = in.chunk(); !part.empty() && start + tail.size() < size; part = in.chunk()) {
    tail += part;
    in.consume(part.size());
  }
  in.seek(0);
  // The right record is the one whose comment ends with the file.
  for (size_t at = tail.find(kMagic); at < tail.size(); at = tail.find(kMagic, at + 1)) {
    const size_t end = at + kRecord;
    if (end <= tail.size() && end + zip_field(tail, end - 2) == tail.size()) return start + end;
  }
  return size;
}

}  // namespace runfold::input
