#include "construct/parser.hpp"

#include <algorithm>

#include "construct/long_phrase.hpp"
#include "construct/trigger_finder.hpp"
#include "parallel/tasks.hpp"
#include "succinct/dispatch.hpp"

namespace runfold::construct {

Parser::Parser(const ParserOptions& options) : options_(options) {
  assert(options.window >= 1 && options.window <= 16 && options.spacing >= 1);
  parse_.window = options.window;
  parse_.starts.push_back(0);
}

void Parser::append(std::string_view bytes) {
  while (!bytes.empty()) {
    const std::string_view piece = bytes.substr(0, options_.batch - filling_.bytes.size());
    filling_.bytes.append(piece);
    bytes.remove_prefix(piece.size());
    if (filling_.bytes.size() == options_.batch) hand_over();
  }
}

void Parser::end_document() {
  filling_.document_ends.push_back(filling_.bytes.size());
  if (filling_.document_ends.size() > options_.batch / 32) hand_over();
}

Parse Parser::finish() && {
  hand_over();
  running_.get();
  assert(pending_.empty());
  table_ = {};
  std::string().swap(pending_);  // as long as the longest phrase
  filling_ = {};
  parsing_ = {};
  return std::move(parse_);
}

Parser::Sizes Parser::with_batch(Sizes sizes, const Batch& batch) const noexcept {
  const uint64_t cuts = batch.bytes.size() / options_.spacing + batch.document_ends.size();
  return {sizes.bytes + batch.bytes.size() + cuts * options_.window, sizes.phrases + cuts,
          sizes.uses + cuts, sizes.long_bytes};
}

Parser::Sizes Parser::sizes() const noexcept { return with_batch(handed_over_, filling_); }

void Parser::hand_over() {
  if (running_.valid()) running_.get();
  handed_over_ = with_batch(
      {parse_.bytes.size() + pending_.size(), parse_.phrase_count(), parse_.sequence.size(),
       long_bytes_ + (is_long_phrase(pending_) ? pending_.size() : 0)},
      filling_);

  std::swap(filling_, parsing_);
  // With both policies, a thread that cannot be started leaves the work to the next get().
  const auto policy =
      options_.threads > 1 ? std::launch::async | std::launch::deferred : std::launch::deferred;
  running_ = std::async(policy, [this] { parse(parsing_); });
}

void Parser::parse(Batch& batch) {
  const size_t base = pending_.size();
  const size_t size = batch.bytes.size();
  pending_.append(batch.bytes).append(TriggerFinder::kReach, '\0');

  const size_t slice = std::max<size_t>(options_.batch / 16, 1);
  std::vector<std::vector<Cut>> slices(size / slice + 1);
  parallel::for_each(slices.size(), options_.threads, [&](size_t i) {
    slices[i] = find_cuts(batch, base, i * slice, std::min((i + 1) * slice, size + 1));
  });
  std::vector<size_t> slice_starts = {0};
  for (const std::vector<Cut>& cuts : slices) {
    slice_starts.push_back(cuts.empty() ? slice_starts.back() : start_after(cuts.back()));
  }
  parallel::for_each(slices.size(), options_.threads,
                     [&](size_t i) { look_up(slices[i], slice_starts[i]); });

  size_t start = 0;
  for (const std::vector<Cut>& cuts : slices) {
    for (const Cut& cut : cuts) {
      const std::string_view bytes(pending_.data() + start, cut.end - start);
      uint32_t id = cut.id;
      if (id == PhraseTable::kAbsent) id = table_.find(parse_, bytes, cut.closes, cut.hash);
      if (id == PhraseTable::kAbsent) {
        id = table_.add(parse_, bytes, cut.closes, cut.hash);
        if (is_long_phrase(bytes)) long_bytes_ += bytes.size();
      }
      parse_.sequence.push_back(id);
      start = start_after(cut);
    }
  }
  parse_.length += size + batch.document_ends.size();
  pending_.resize(base + size);
  pending_.erase(0, start);
  batch.bytes.clear();
  batch.document_ends.clear();
}

/// The cuts that end from `from` up to before `to` bytes into the batch, which starts at `base`.
std::vector<Parser::Cut> Parser::find_cuts(const Batch& batch, size_t base, size_t from,
                                           size_t to) const {
  const TriggerFinder triggers(options_.window, options_.spacing);
  const size_t window = options_.window;
  const std::vector<size_t>& ends = batch.document_ends;
  const char* text = pending_.data();
  std::vector<Cut> cuts;
  for (auto next = std::lower_bound(ends.begin(), ends.end(), from);; ++next) {
    const bool closes = next != ends.end() && *next < to;
    const size_t start = next == ends.begin() ? 0 : base + next[-1];
    const size_t stop = base + (closes ? *next + 1 : to);
    // The batch before has seen the window that ends at `base`.
    const size_t first_end = std::max({base + from, base + 1, start + window + 1});
    if (first_end < stop) {
      succinct::dispatch([&](auto) {
        triggers.for_each(text, first_end - window, stop - window, [&](size_t trigger) {
          cuts.push_back({trigger + window, false, 0, 0});
        });
      });
    }
    if (!closes) return cuts;
    cuts.push_back({base + *next, true, 0, 0});
  }
}

size_t Parser::start_after(const Cut& cut) const noexcept {
  return cut.closes ? cut.end : cut.end - options_.window;
}

// A look-up reads a slot, the phrase's bounds and its bytes, so three steps prefetch ahead of it.
void Parser::look_up(std::vector<Cut>& cuts, size_t start) const {
  constexpr size_t kAhead = 8;
  const auto bytes_of = [&](size_t i) {
    const size_t from = i == 0 ? start : start_after(cuts[i - 1]);
    return std::string_view(pending_.data() + from, cuts[i].end - from);
  };
  for (size_t i = 0; i < cuts.size() + 3 * kAhead; ++i) {
    if (i < cuts.size()) {
      cuts[i].hash = PhraseTable::hash(bytes_of(i), cuts[i].closes);
      table_.prefetch(cuts[i].hash);
    }
    if (const size_t k = i - kAhead; k < cuts.size()) {
      cuts[k].id = table_.guess(cuts[k].hash);
      if (cuts[k].id != PhraseTable::kAbsent) store::prefetch(&parse_.starts[cuts[k].id]);
    }
    if (const size_t k = i - 2 * kAhead; k < cuts.size() && cuts[k].id != PhraseTable::kAbsent) {
      const std::string_view phrase = parse_.phrase(cuts[k].id);
      store::prefetch(phrase.data());
      store::prefetch(phrase.data() + phrase.size());
    }
    if (const size_t k = i - 3 * kAhead; k < cuts.size() && cuts[k].id != PhraseTable::kAbsent) {
      // After a wrong guess the phrase counts as new, and those are looked up again.
      if (parse_.phrase(cuts[k].id) != bytes_of(k) || parse_.closes[cuts[k].id] != cuts[k].closes) {
        cuts[k].id = PhraseTable::kAbsent;
      }
    }
  }
}

}  // namespace runfold::construct
