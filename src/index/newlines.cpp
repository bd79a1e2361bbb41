#include "index/newlines.hpp"

#include <algorithm>
#include <numeric>

namespace runfold::index {
namespace {

/// A narrow sum, which vectorizes well.
uint16_t newlines_in(std::string_view piece) noexcept {
  return std::accumulate(piece.begin(), piece.end(), uint16_t{0}, [](uint16_t sum, char byte) {
    return static_cast<uint16_t>(sum + (byte == '\n' ? 1 : 0));
  });
}

}  // namespace

void NewlineCounter::add(uint64_t position, std::string_view bytes) {
  counts_.grow_to(((position + bytes.size()) >> kShift) + 1);
  while (!bytes.empty()) {
    const std::string_view piece = bytes.substr(0, (1 << kShift) - position % (1 << kShift));
    const uint16_t count = newlines_in(piece);
    counts_[position >> kShift] += count;
    total_ += count;
    bytes.remove_prefix(piece.size());
    position += piece.size();
  }
}

void NewlineCounter::start_with(Newlines earlier, uint64_t length, uint64_t total) {
  earlier_ = std::move(earlier);
  earlier_length_ = length;
  earlier_total_ = total_ = total;
  for (uint64_t i = 0; i < earlier_.documents.size(); ++i)
    before_documents_.push_back(earlier_.documents[i]);
}

Newlines NewlineCounter::finish(uint64_t length) && {
  counts_.grow_to((length >> kShift) + 1);
  const uint64_t shift = std::max(earlier_.shift, kShift);
  succinct::EliasFano::Builder all((length >> shift) + 1, total_ + 1);
  for (uint64_t i = 0, before = earlier_total_; i < counts_.size(); before += counts_[i++]) {
    const uint64_t position = i << kShift;
    if (position >> shift << shift != position) continue;
    all.set(position >> shift, position < earlier_length_
                                   ? std::min(earlier_.counts[position >> earlier_.shift], before)
                                   : before);
  }
  const bool knows_documents = earlier_length_ == 0 || earlier_.documents.size() > 0;
  return {shift, std::move(all).finish(),
          knows_documents ? succinct::PackedArray::of(before_documents_) : succinct::PackedArray()};
}

Newlines Newlines::thinned(uint64_t most) const {
  uint64_t more = 0;
  while ((counts.size() - 1) >> more > most) ++more;
  const uint64_t size = ((counts.size() - 1) >> more) + 1;
  succinct::EliasFano::Builder kept(size, counts.universe());
  for (uint64_t i = 0; i < size; ++i) kept.set(i, counts[i << more]);
  return {shift + more, std::move(kept).finish(),
          documents.size() <= most ? documents : succinct::PackedArray()};
}

}  // namespace runfold::index
