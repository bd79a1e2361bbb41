#include "output/name_cache.hpp"

#include <algorithm>
#include <bit>

#include "output/escape.hpp"

namespace runfold::output {

PaddedText NameCache::load(uint64_t document) {
  if (entries_.empty()) {
    constexpr uint64_t kMostEntries = uint64_t{1} << 15;
    entries_.resize(std::bit_ceil(std::min(index_->document_count(), kMostEntries)));
    mask_ = entries_.size() - 1;
  }
  scratch_.clear();
  append_escaped(scratch_, index_->name(document));

  const size_t slot = document & mask_;
  Entry& entry = entries_[slot];
  if (scratch_.size() <= entry.text.size()) {
    std::ranges::copy(scratch_, entry.text.begin());
  } else {
    long_names_.resize(entries_.size());
    long_names_[slot].assign(scratch_).append(kFieldSlack, '\0');
  }
  entry.size = static_cast<uint32_t>(scratch_.size());
  entry.document = document;
  return stored(slot);
}

}  // namespace runfold::output
