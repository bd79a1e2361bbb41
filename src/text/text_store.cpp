#include "text/text_store.hpp"

#include <cassert>
#include <cstring>

namespace runfold::text {

void TextStore::extract(uint64_t position, std::span<char> out) const noexcept {
  assert(position <= length_ && out.size() <= length_ - position);
  if (!out.empty()) copy(position, position + out.size(), out.data(), 0);
}

void TextStore::copy(uint64_t begin, uint64_t end, char* out, uint64_t depth) const noexcept {
  if (depth > kMaxDepth) [[unlikely]] {  // only in a forged store
    std::memset(out, 0, end - begin);
    return;
  }
  PositionTable::Cursor next = starts_.seek(begin + 1);
  PositionTable::Cursor patch = patches_.seek(begin);
  for (uint64_t from = begin; from < end; ++next.index) {
    const uint64_t source = sources_[next.index - 1];
    const uint64_t count = starts_.peek(next, end) - from;
    const uint64_t first = address(source, from);
    char* target = out + (from - begin);
    if (source < kRunCount) {
      std::memset(target, static_cast<int>(source), count);
    } else if (first >= text_address()) {
      copy(first - text_address(), first - text_address() + count, target, depth + 1);
    } else if (first >= bytes_.size()) {
      bases_.decode(first - bytes_.size(), count, target);
    } else {
      std::memcpy(target, bytes_.data() + first, count);
    }
    from += count;
  }
  for (uint64_t at = 0; (at = patches_.peek(patch, end)) < end; ++patch.index) {
    out[at - begin] = letters_[codes_[patch.index]];
  }
}

void TextStore::check() const {
  store::require(length_ <= kMaxLength && starts_.spans(length_) && patches_.spans(length_),
                 "the factors and patches span the text");
  store::require(sources_.size() == starts_.size(), "each factor has a source");
  store::require(codes_.size() == patches_.size(), "each patch has a letter");
}

void TextStore::audit() const {
  store::require(codes_.all_below(letters_.size()), "the patches name stored letters");
  PositionTable::Cursor next = starts_.seek(0);
  store::require(starts_.peek(next, length_) == 0, "the first factor starts the text");
  for (uint64_t start = 0; next.index < starts_.size();) {
    store::require(start < length_, "the factors start inside the text");
    const uint64_t source = sources_[next.index++];
    const uint64_t count = starts_.peek(next, length_) - start;
    const uint64_t first = address(source, start);
    const uint64_t limit = first < bytes_.size()    ? bytes_.size()
                           : first < text_address() ? text_address()
                                                    : text_address() + start;
    store::require(source < kRunCount || first + count <= limit,
                   "each source lies in one pool or in earlier text");
    start += count;
  }
}

}  // namespace runfold::text
