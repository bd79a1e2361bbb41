#include "construct/parser.hpp"

#include <algorithm>
#include <cstring>

#include "parallel/tasks.hpp"
#include "succinct/packed_array.hpp"

namespace runfold::construct {
namespace {

constexpr size_t kWindowLoad = 16;  // bytes read from the start of any window

/// Decides from its bytes alone whether a window is a trigger.
class TriggerTest {
 public:
  explicit TriggerTest(const ParserOptions& options)
      : window_(options.window),
        low_mask_(byte_mask(window_)),
        high_mask_(byte_mask(window_ - std::min<size_t>(window_, 8))),
        threshold_(UINT64_MAX / options.spacing) {}

  bool operator()(const char* window) const noexcept {
    const uint64_t hash = (succinct::load_word(window) & low_mask_) * 0x9e3779b97f4a7c15 +
                          (succinct::load_word(window + 8) & high_mask_) * 0xd6e8feb86659fd93;
    return hash <= threshold_ && !has_short_period(window);
  }

 private:
  static uint64_t byte_mask(size_t bytes) noexcept {
    return bytes >= 8 ? UINT64_MAX : succinct::low_mask(8 * bytes);
  }

  /// A trigger inside a run of N would make a phrase of every letter of the run.
  [[nodiscard]] bool has_short_period(const char* window) const noexcept {
    for (size_t period = 1; period <= std::min<size_t>(window_ / 2, 4); ++period) {
      if (window[0] == window[period] && window[window_ - 1] == window[window_ - 1 - period] &&
          std::memcmp(window, window + period, window_ - period) == 0) {
        return true;
      }
    }
    return false;
  }

  size_t window_;
  uint64_t low_mask_;
  uint64_t high_mask_;
  uint64_t threshold_;
};

}  // namespace

Parser::Parser(const ParserOptions& options) : options_(options) {
  assert(options.window >= 1 && options.window <= kWindowLoad && options.spacing >= 1);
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
          sizes.uses + cuts};
}

Parser::Sizes Parser::sizes() const noexcept { return with_batch(handed_over_, filling_); }

void Parser::hand_over() {
  if (running_.valid()) running_.get();
  handed_over_ = with_batch(
      {parse_.bytes.size() + pending_.size(), parse_.phrase_count(), parse_.sequence.size()},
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
  pending_.append(batch.bytes).append(kWindowLoad, '\0');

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
      if (id == PhraseTable::kAbsent) id = table_.add(parse_, bytes, cut.closes, cut.hash);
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
  const TriggerTest is_trigger(options_);
  const size_t window = options_.window;
  const std::vector<size_t>& ends = batch.document_ends;
  const char* text = pending_.data();
  std::vector<Cut> cuts;
  for (auto next = std::lower_bound(ends.begin(), ends.end(), from);; ++next) {
    const bool closes = next != ends.end() && *next < to;
    const size_t start = next == ends.begin() ? 0 : base + next[-1];
    const size_t stop = base + (closes ? *next + 1 : to);
    // The batch before has seen the window that ends at `base`.
    for (size_t end = std::max({base + from, base + 1, start + window + 1}); end < stop; ++end) {
      if (is_trigger(text + end - window)) [[unlikely]] {
        cuts.push_back({end, false, 0, 0});
      }
    }
    if (!closes) return cuts;
    cuts.push_back({base + *next, true, 0, 0});
  }
}

size_t Parser::start_after(const Cut& cut) const noexcept {
  return cut.closes ? cut.end : cut.end - options_.window;
}

void Parser::look_up(std::vector<Cut>& cuts, size_t start) const {
  size_t from = start;
  for (Cut& cut : cuts) {
    cut.hash = PhraseTable::hash({pending_.data() + from, cut.end - from}, cut.closes);
    table_.prefetch(cut.hash);
    from = start_after(cut);
  }
  for (Cut& cut : cuts) {
    cut.id = table_.find(parse_, {pending_.data() + start, cut.end - start}, cut.closes, cut.hash);
    start = start_after(cut);
  }
}

}  // namespace runfold::construct
