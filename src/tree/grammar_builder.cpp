#include "tree/grammar_builder.hpp"

#include <algorithm>
#include <array>

#include "store/layout.hpp"
#include "succinct/bit_stream.hpp"

namespace runfold::tree {
namespace {

constexpr uint64_t kChildren = 5;
constexpr uint64_t kEntryFields = 3;

}  // namespace

uint64_t GrammarBuilder::Lists::find_or_add(std::span<const uint64_t> list) {
  const uint64_t hash = store::checksum(list.data(), list.size_bytes());
  const auto holds_list = [&](Slot slot) {
    if (slot.hash != hash || slot.size != list.size()) return false;
    uint64_t i = slot.start;
    return std::ranges::all_of(list, [&](uint64_t number) { return numbers[i++] == number; });
  };
  uint64_t at = hash & (slots_.size() - 1);
  for (; slots_[at].size != 0; at = (at + 1) & (slots_.size() - 1)) {
    if (holds_list(slots_[at])) return slots_[at].start;
  }
  const uint64_t start = numbers.size();
  slots_[at] = {start, list.size(), hash};
  for (const uint64_t number : list) numbers.push_back(number);
  if (++count_ > slots_.size() / 4 * 3) {
    for (const Slot slot : std::exchange(slots_, store::Buffer<Slot>(2 * slots_.size()))) {
      if (slot.size == 0) continue;
      for (at = slot.hash; slots_[at & (slots_.size() - 1)].size != 0;) ++at;
      slots_[at & (slots_.size() - 1)] = slot;
    }
  }
  return start;
}

GrammarBuilder::GrammarBuilder(const Options& options)
    : keep_(options.keep),
      leaf_cutter_(options.leaf),
      leaves_(succinct::width_for(options.length)) {
  for (uint64_t count = options.length / options.leaf; count > options.runs; count /= kChildren) {
    levels_.push_back({Cutter(kChildren + 1), Lists(succinct::width_for(options.length))});
  }
}

void GrammarBuilder::close_leaf() {
  const uint64_t base = keep_ == Keep::kFirst ? open_cells_.front() : std::ranges::min(open_cells_);
  uint64_t leaf = 0;
  if (keep_ != Keep::kFirst) {
    for (uint64_t& cell : open_cells_) cell = keep_ == Keep::kAll ? cell - base : 0;
    leaf = leaves_.find_or_add(open_cells_);
  }
  add_child(0, leaf, open_cells_.size(), base);
  open_cells_.clear();
}

void GrammarBuilder::add_child(size_t level, uint64_t child, uint64_t length, uint64_t base) {
  if (level == levels_.size()) {
    top_starts_.push_back(top_starts_.back() + length);
    top_rules_.push_back(child);
    top_bases_.push_back(base);
    return;
  }
  OpenLevel& open = levels_[level];
  const uint64_t begin = open.entries.empty() ? 0 : open.entries.end()[-3];
  open.entries.insert(open.entries.end(), {begin + length, base, child});
  // Leaves without their cells differ only in their lengths and in the steps between them.
  const uint64_t step = base - std::exchange(open.previous_base, base);
  if (open.cutter.ends_after(keep_ != Keep::kAll && level == 0 ? (step << 8) + length : child))
    close_rule(level);
}

void GrammarBuilder::close_rule(size_t level) {
  std::vector<uint64_t>& entries = levels_[level].entries;
  uint64_t base = UINT64_MAX;
  for (size_t i = 1; i < entries.size(); i += kEntryFields) base = std::min(base, entries[i]);
  for (size_t i = 1; i < entries.size(); i += kEntryFields) entries[i] -= base;
  add_child(level + 1, levels_[level].rules.find_or_add(entries) / kEntryFields, entries.end()[-3],
            base);
  entries.clear();
}

Grammar GrammarBuilder::finish() && {
  if (!open_cells_.empty()) close_leaf();
  store::Buffer<Grammar::Level> layouts;
  succinct::BitWriter words;
  for (size_t level = 0; level < levels_.size(); ++level) {
    if (!levels_[level].entries.empty()) close_rule(level);
    const succinct::PackedBuffer numbers = std::exchange(levels_[level].rules, Lists(0)).numbers;
    std::array<uint64_t, kEntryFields> widths{};
    for (uint64_t i = 0; i < numbers.size(); ++i) widths[i % kEntryFields] |= numbers[i];
    for (uint64_t& width : widths) width = succinct::width_for(width);
    layouts.push_back(
        {words.size(), numbers.size() / kEntryFields, widths[0], widths[1], widths[2]});
    for (uint64_t i = 0; i < numbers.size(); ++i) words.put(numbers[i], widths[i % kEntryFields]);
  }
  uint64_t cell_bits = 0;
  for (uint64_t i = 0; i < leaves_.numbers.size(); ++i) cell_bits |= leaves_.numbers[i];
  succinct::PackedBuffer cells(succinct::width_for(cell_bits), leaves_.numbers.size());
  for (uint64_t i = 0; i < cells.size(); ++i) cells.set(i, leaves_.numbers[i]);
  return {succinct::SortedArray(succinct::PackedArray::of(top_starts_)),
          succinct::PackedArray::of(top_rules_),
          succinct::MinTree(std::move(top_bases_)),
          store::Array(std::move(layouts)),
          std::move(words).finish(),
          succinct::PackedArray(std::move(cells))};
}

}  // namespace runfold::tree
