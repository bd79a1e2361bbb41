#include "text/text_builder.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <utility>

#include "construct/phrase_table.hpp"
#include "text/matcher.hpp"
#include "text/parsed_text.hpp"

namespace runfold::text {
namespace {

using LiteralCounts = std::array<uint64_t, 256>;

/// A run counts once, as it will not be a literal.
LiteralCounts count_literals(const construct::Parse& parse) {
  LiteralCounts counts{};
  char previous = 0;
  for (const char byte : parse.bytes) {
    counts[static_cast<uint8_t>(byte)] += byte != previous ? 1 : 0;
    previous = byte;
  }
  return counts;
}

BasePool::Letters most_frequent(LiteralCounts counts) {
  BasePool::Letters letters{};
  for (char& letter : letters) {
    const auto most = std::max_element(counts.begin(), counts.end());
    letter = static_cast<char>(most - counts.begin());
    *most = 0;
  }
  return letters;
}

int64_t bits_a_literal(const LiteralCounts& counts, const FactorList& factors) {
  uint64_t total = 0;
  uint64_t packed = 0;
  for (size_t byte = 0; byte < counts.size(); ++byte) {
    total += counts[byte];
    packed += factors.packs(static_cast<char>(byte)) ? counts[byte] : 0;
  }
  return packed >= total - total / 8 ? 2 : 8;
}

uint64_t hash_of_phrase(const construct::Parse& parse, uint64_t id) noexcept {
  return construct::PhraseTable::hash(parse.phrase(id), parse.closes[id]);
}

}  // namespace

void TextBuilder::start_with(const TextStore& text, PhraseFinder finder) {
  text_ = text;
  finder_ = std::move(finder);
}

void TextBuilder::start_after(uint64_t length) { unread_ = length; }

void TextBuilder::add(const construct::Parse& parse, uint64_t start, bool is_last) {
  assert(options_.depth <= TextStore::kMaxDepth && options_.min_distance >= 1);
  assert(options_.factor_bits >= 1 && options_.patch_bits >= 1);
  const LiteralCounts counts = count_literals(parse);
  if (!factors_) {
    factors_.emplace(text_.length() > 0 ? FactorList(text_, options_)
                                        : FactorList(most_frequent(counts), options_));
    windows_.emplace(parse.bytes.size());
    if (unread_ > 0) {
      factors_->add_run(0, unread_);
      text_ = factors_->snapshot();
    }
  }
  {
    // A separator that packs needs no patch.
    const ParsedText text(parse, factors_->first_base(), text_, start);
    PhraseSeeds phrases(parse);
    if (start > 0) recall_phrases(parse, start, phrases);
    Matcher(text, phrases, *windows_, bits_a_literal(counts, *factors_), options_, *factors_).run();
  }
  text_ = {};
  if (!is_last) {
    factors_->drop_last_byte();
    remember_phrases(parse, start);
  }
  text_ = factors_->snapshot();
  if (is_last) finish();
}

void TextBuilder::finish() {
  factors_.reset();
  windows_.reset();
  history_ = {};
  finder_ = {};
}

uint64_t TextBuilder::bytes() const {
  // A store that is yet to be taken apart grows about fourfold.
  if (!factors_) return (finder_ ? 5 : 1) * store::size_of(text_);
  return store::size_of(text_) + factors_->bytes() + history_.bytes() +
         (windows_ ? windows_->bytes() : 0);
}

void TextBuilder::recall_phrases(const construct::Parse& parse, uint64_t start,
                                 PhraseSeeds& seeds) {
  distinct_phrases_ = history_.size();
  std::vector<uint32_t> ids;
  std::vector<std::string_view> unknown;
  for (uint32_t id = 0; id < parse.phrase_count(); ++id) {
    const std::optional<PhraseHistory::Uses> uses = history_.find(hash_of_phrase(parse, id));
    distinct_phrases_ += uses ? 0 : 1;
    if (uses && uses->first < start) {
      seeds.set_earlier(id, uses->first, uses->latest < start ? uses->latest : uses->first);
    } else if (finder_ && !parse.phrase(id).empty()) {
      ids.push_back(id);
      unknown.push_back(parse.phrase(id));
    }
  }
  if (unknown.empty()) return;
  std::vector<std::optional<uint64_t>> positions(unknown.size());
  finder_(unknown, positions);
  for (size_t i = 0; i < ids.size(); ++i) {
    const uint64_t position = positions[i].value_or(start);
    if (position < start) seeds.set_earlier(ids[i], position, position);
  }
}

void TextBuilder::remember_phrases(const construct::Parse& parse, uint64_t start) {
  store::Buffer<PhraseHistory::Uses> uses(parse.phrase_count());
  uint64_t seen = 0;  // phrases are numbered in the order of their first use
  for (const uint32_t id : parse.sequence) {
    if (id == seen) uses[seen++].first = start;
    uses[id].latest = start;
    start += parse.advance(id);
  }
  for (uint64_t id = 0; id < uses.size(); ++id) history_.add(hash_of_phrase(parse, id), uses[id]);
}

}  // namespace runfold::text
