#include "text/flatten.hpp"

#include <algorithm>
#include <utility>

namespace runfold::text {
namespace {

void append_joined(FactorSpan& stretch, const Factor& factor) {
  stretch.depth = std::max<uint64_t>(stretch.depth, factor.depth);
  if (stretch.factors.empty() || !stretch.factors.back().continues_as(factor)) {
    stretch.factors.push_back(factor);
  } else if (factor.depth > stretch.factors.back().depth) {
    stretch.factors.back().depth = factor.depth;
  }
}

/// Both lists as one. Where an upper patch undoes a lower one, neither is left.
std::vector<Patch> overlay_patches(std::span<const Patch> lower, std::span<const Patch> upper) {
  std::vector<Patch> both;
  both.reserve(lower.size() + upper.size());
  auto next = lower.begin();
  for (Patch patch : upper) {
    while (next != lower.end() && next->position < patch.position) both.push_back(*next++);
    if (next != lower.end() && next->position == patch.position) patch.replaced = next++->replaced;
    if (patch.letter != patch.replaced) both.push_back(patch);
  }
  both.insert(both.end(), next, lower.end());
  return both;
}

}  // namespace

FactorSpan Flattener::flatten(uint64_t source, uint64_t count, std::span<const Patch> patches,
                              uint64_t depth) const {
  const uint64_t top = copy_depth(source, count);
  FactorSpan stretch{{{length_, source, Origin::kText, top}},
                     {patches.begin(), patches.end()},
                     length_ + count,
                     top};
  // Lowering is welcome where it is free, and a must where the copy is too deep.
  bool paid = false;
  while (stretch.depth > 0) {
    std::optional<FactorSpan> lowered =
        lower(stretch, stretch.depth > depth ? UINT64_MAX / 2 : bits(stretch));
    if (!lowered) break;
    paid = paid || bits(*lowered) > bits(stretch);
    stretch = std::move(*lowered);
  }
  return paid ? compact(std::move(stretch), depth) : stretch;
}

/// Of `stretch` and its lower forms, the one with the fewest bits for the room that it leaves.
FactorSpan Flattener::compact(FactorSpan stretch, uint64_t depth) const {
  constexpr uint64_t kLookAhead = 5;  // levels below the best so far
  // About how many revisions fit above a level if none is rewritten more than three times.
  const auto room = [&](uint64_t level) {
    const uint64_t free = depth - level + 2;
    return free * free * free;
  };
  FactorSpan best = stretch;
  while (stretch.depth > 0) {
    const uint64_t lowest = best.depth - std::min(best.depth, kLookAhead);
    std::optional<FactorSpan> lowered =
        lower(stretch, bits(best) * room(lowest) / room(best.depth));
    if (!lowered) break;
    stretch = std::move(*lowered);
    if (bits(stretch) * room(best.depth) <= bits(best) * room(stretch.depth)) best = stretch;
  }
  return best;
}

std::optional<FactorSpan> Flattener::lower(const FactorSpan& stretch, uint64_t most_bits) const {
  FactorSpan out;
  out.end = stretch.end;
  for (size_t i = 0; i < stretch.factors.size(); ++i) {
    const Factor& factor = stretch.factors[i];
    if (factor.depth < stretch.depth) {
      append_joined(out, factor);
    } else {
      const bool last = i + 1 == stretch.factors.size();
      // Twice the allowance, as the stretch's own patches may yet undo inherited ones.
      expand(factor, last ? stretch.end : stretch.factors[i + 1].start, 2 * most_bits, out);
    }
    if (bits(out) > 2 * most_bits) return std::nullopt;
  }
  out.patches = overlay_patches(out.patches, stretch.patches);
  if (bits(out) > most_bits) return std::nullopt;
  return out;
}

/// Appends `copy`, which reaches to `end`, as shallower factors; gives up beyond `most_bits`.
void Flattener::expand(const Factor& copy, uint64_t end, uint64_t most_bits,
                       FactorSpan& out) const {
  const uint64_t stop = copy.source_of(end);
  uint64_t from = copy.source;
  for (size_t first = factor_at(from); from < stop && bits(out) <= most_bits;) {
    // Neighbours that are shallow enough stay behind one copy.
    size_t last = first;
    uint64_t depth = factors_[first].depth + 1;
    while (depth < copy.depth && end_of(last) < stop &&
           factors_[last + 1].depth + 1U < copy.depth) {
      depth = std::max<uint64_t>(depth, factors_[++last].depth + 1);
    }
    const uint64_t count = std::min(end_of(last), stop) - from;
    const uint64_t start = copy.start + (from - copy.source);
    if (depth < copy.depth) {
      append_joined(out, {start, from, Origin::kText, depth});
    } else {
      const Factor& inner = factors_[first];
      const uint64_t source = inner.source_of(from);
      append_joined(out, {start, source, inner.origin,
                          inner.origin == Origin::kText ? copy_depth(source, count) : 0});
      inherit(from, count, start, out);
    }
    from += count;
    first = last + 1;
  }
}

/// Appends the patches of the `count` bytes at `source`, moved to `start`.
void Flattener::inherit(uint64_t source, uint64_t count, uint64_t start, FactorSpan& out) const {
  auto patch = std::partition_point(patches_.begin(), patches_.end(),
                                    [&](const Patch& other) { return other.position < source; });
  for (; patch != patches_.end() && patch->position < source + count; ++patch) {
    out.patches.push_back({start + (patch->position - source), patch->letter, patch->replaced});
  }
}

uint64_t Flattener::bits(const FactorSpan& stretch) const noexcept {
  return stretch.factors.size() * options_.factor_bits +
         stretch.patches.size() * options_.patch_bits;
}

size_t Flattener::factor_at(uint64_t position) const noexcept {
  const auto after =
      std::partition_point(factors_.begin(), factors_.end(),
                           [&](const Factor& other) { return other.start <= position; });
  return after - factors_.begin() - 1;
}

uint64_t Flattener::copy_depth(uint64_t source, uint64_t count) const noexcept {
  uint64_t deepest = 0;
  for (size_t i = factor_at(source); i < factors_.size() && factors_[i].start < source + count;
       ++i) {
    deepest = std::max<uint64_t>(deepest, factors_[i].depth);
  }
  return deepest + 1;
}

}  // namespace runfold::text
