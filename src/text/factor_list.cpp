#include "text/factor_list.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "text/flatten.hpp"

namespace runfold::text {

FactorList::FactorList(const TextStore& text, const TextStoreOptions& options)
    : options_(options), bases_(text.bases_) {
  bytes_.append({text.bytes_.data(), text.bytes_.size()});
  for (PositionTable::Cursor next{0, 0}; next.index < text.starts_.size();) {
    const uint64_t source = text.sources_[next.index++] / 2;
    const uint64_t end = text.starts_.peek(next, text.length_);
    const uint64_t address = text.address(source, length_);
    Factor factor{length_, source, Origin::kRun, 0};
    if (source >= TextStore::kRunCount && address < bytes_.size()) {
      factor = {length_, address, Origin::kBytes, 0};
    } else if (source >= TextStore::kRunCount && address < text.text_address()) {
      factor = {length_, address - bytes_.size(), Origin::kBases, 0};
    } else if (source >= TextStore::kRunCount) {
      const uint64_t from = address - text.text_address();
      factor = {length_, from, Origin::kText,
                Flattener(factors_, patches_, length_, options_).copy_depth(from, end - length_)};
      store::require(factor.depth <= TextStore::kMaxDepth, "copies nest to a bounded depth");
    }
    factors_.push_back(factor);
    length_ = end;
  }
  for (PositionTable::Cursor next{0, 0}; next.index < text.patches_.size(); ++next.index) {
    const uint64_t position = text.patches_.peek(next, length_);
    store::require(position < length_, "the patches lie in the text");
    patches_.push_back({position, text.letters_[text.codes_[next.index]], Patch::kUnknown});
  }
}

void FactorList::drop_last_byte() {
  --length_;
  if (factors_.back().start == length_) factors_.shrink_to(factors_.size() - 1);
  if (!patches_.empty() && patches_.back().position == length_)
    patches_.shrink_to(patches_.size() - 1);
}

void FactorList::add_literals(std::string_view bytes) {
  int64_t saved_bits = 0;
  for (const char letter : bytes) saved_bits += packs(letter) ? 6 : 6 - options_.patch_bits;
  if (saved_bits > 0) {
    push({length_, bases_.size(), Origin::kBases, 0});
    for (const char letter : bytes) {
      if (!packs(letter)) patches_.push_back({length_, letter, bases_.stand_in(letter)});
      bases_.push_back(letter);
      ++length_;
    }
  } else {
    push({length_, bytes_.size(), Origin::kBytes, 0});
    bytes_.append(bytes);
    length_ += bytes.size();
  }
}

void FactorList::add_run(char letter, uint64_t count) {
  push({length_, static_cast<uint8_t>(letter), Origin::kRun, 0});
  length_ += count;
}

void FactorList::add_copy(uint64_t distance, uint64_t count, std::span<const Patch> patches) {
  for (const uint64_t end = length_ + count; length_ < end;) {
    const uint64_t exact = (patches.empty() ? end : patches.front().position) - length_;
    if (exact >= 2 * distance) {
      add_periods(distance, exact);
      continue;
    }
    const uint64_t block = std::min(distance, end - length_);
    size_t inside = 0;
    while (inside < patches.size() && patches[inside].position < length_ + block) ++inside;
    add_block(length_ - distance, block, patches.first(inside), options_.depth);
    patches = patches.subspan(inside);
  }
}

/// Writes one period, copies it until there are 16, copies those until there are 256, and so on.
void FactorList::add_periods(uint64_t period, uint64_t count) {
  constexpr uint64_t kFanOut = 16;
  const uint64_t start = length_;
  uint64_t first_depth = options_.depth;
  for (uint64_t block = period; block < count && first_depth > 0; block *= kFanOut) --first_depth;
  add_block(start - period, period, {}, first_depth);
  for (uint64_t block = period; length_ < start + count;) {
    if (length_ - start == kFanOut * block) block *= kFanOut;
    add_block(start, std::min(block, start + count - length_), {}, options_.depth);
  }
}

/// Adds a copy that does not overlap its source, as factors no deeper than `depth`.
void FactorList::add_block(uint64_t source, uint64_t count, std::span<const Patch> patches,
                           uint64_t depth) {
  const FactorSpan copy =
      Flattener(factors_, patches_, length_, options_).flatten(source, count, patches, depth);
  for (const Factor& factor : copy.factors) push(factor);
  patches_.append(copy.patches);
  length_ += count;
}

void FactorList::push(const Factor& factor) {
  // Joining two copies could deepen a factor that others already rely on.
  if (factors_.empty() || factor.origin == Origin::kText || !factors_.back().continues_as(factor)) {
    factors_.push_back(factor);
  }
}

TextStore FactorList::snapshot() const {
  TextStore text;
  text.length_ = length_;
  text.bytes_ = store::Array<char>(bytes_.copy());
  text.bases_ = bases_.snapshot();

  const uint64_t cycle = text.text_address() + length_;
  succinct::PackedBuffer sources(succinct::width_for(TextStore::kRunCount + cycle) + 1);
  const std::array<uint64_t, 4> origins = {0, 0, text.bytes_.size(), text.text_address()};
  const Patch* patch = patches_.begin();
  for (uint64_t i = 0; i < factors_.size(); ++i) {
    const Factor& factor = factors_[i];
    const uint64_t address = origins[static_cast<size_t>(factor.origin)] + factor.source;
    const uint64_t source = factor.origin == Origin::kRun
                                ? address
                                : TextStore::kRunCount + (address + cycle - factor.start) % cycle;
    const uint64_t end = i + 1 < factors_.size() ? factors_[i + 1].start : length_;
    const Patch* first = patch;
    while (patch != patches_.end() && patch->position < end) ++patch;
    sources.push_back(2 * source + (patch != first ? 1 : 0));
  }
  text.sources_ = succinct::PackedArray(std::move(sources));
  text.starts_ =
      PositionTable(factors_.size(), length_, [&](uint64_t i) { return factors_[i].start; });

  store::Buffer<char> letters;
  std::array<uint64_t, 256> ranks{};  // from 1, in order of first use
  for (const Patch& patch : patches_) {
    uint64_t& rank = ranks[static_cast<uint8_t>(patch.letter)];
    if (rank == 0) {
      letters.push_back(static_cast<char>(patch.letter));
      rank = letters.size();
    }
  }
  succinct::PackedBuffer codes(letters.empty() ? 0 : succinct::width_for(letters.size() - 1));
  for (const Patch& patch : patches_)
    codes.push_back(ranks[static_cast<uint8_t>(patch.letter)] - 1);
  text.codes_ = succinct::PackedArray(std::move(codes));
  text.letters_ = store::Array<char>(std::move(letters));
  text.patches_ = PositionTable(patches_.size(), length_,
                                [&](uint64_t i) -> uint64_t { return patches_[i].position; });
  return text;
}

}  // namespace runfold::text
