// The calls of Index that open it and read its documents.

#include "runfold/index.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "alphabet/alphabet.hpp"
#include "index/region_text.hpp"
#include "index/revisions.hpp"
#include "index/shard_set.hpp"
#include "runfold/limits.hpp"

namespace runfold {
namespace {

uint64_t checked_size(const Index& index, const Region& region) {
  if (!index.contains(region)) {
    throw ArgumentError(fmt::format("[{}, {}) is not a region of '{}', whose length is {}",
                                    region.begin, region.end, index.name(region.document),
                                    index.length(region.document)));
  }
  return region.end - region.begin;
}

}  // namespace

Index::Index(std::shared_ptr<const index::ShardSet> shard_set) : shard_set_(std::move(shard_set)) {}

Index Index::open(const std::filesystem::path& path, const OpenOptions& options) {
  const store::Access checked = options.map ? store::Access::kMap : store::Access::kCopy;
  return Index(std::make_shared<index::ShardSet>(
      path.string(), options.verify ? checked : store::Access::kUnchecked));
}

Index Index::as_stored() const {
  Index same = *this;
  same.is_as_stored_ = true;
  return same;
}

bool Index::contains(const Region& region) const {
  return (region.end <= length(region.document) ||
          (region.end <= limits::kTotalLength && is_circular(region.document))) &&
         region.begin <= region.end;
}

std::string Index::extract(const Region& region) const {
  std::string bytes(checked_size(*this, region), '\0');
  extract(region, bytes);
  return bytes;
}

std::vector<std::string> Index::extract(std::span<const Region> regions) const {
  std::vector<std::string> texts(regions.size());
  extract(regions, [&](size_t i, std::string_view text) { texts[i] = text; });
  return texts;
}

void Index::extract(std::span<const Region> regions, const TextSink& sink) const {
  for (const Region& region : regions) checked_size(*this, region);
  const auto shard_of = [&](size_t i) { return shard_set_->home(regions[i].document).shard; };
  const auto start_of = [&](size_t i) {
    return shard_set_->home(regions[i].document).start() + regions[i].begin;
  };
  const auto end_of = [&](size_t i) { return start_of(i) + (regions[i].end - regions[i].begin); };
  const auto wraps = [&](size_t i) {
    return has_circles() && regions[i].end > length(regions[i].document);
  };

  // Regions that follow one another closely in the text are read as one span, and several spans
  // are read together.
  constexpr size_t kMostSpans = 256;
  store::Buffer<char> bytes;
  std::vector<text::TextStore::Range> spans;
  std::vector<uint64_t> offsets;  // of the regions in `bytes`
  for (size_t first = 0; first < regions.size(); first += offsets.size()) {
    spans.clear();
    offsets.assign(1, 0);
    if (wraps(first)) {
      sink(first, extract(regions[first]));
      continue;
    }
    const index::Shard* shard = shard_of(first);
    spans.push_back({start_of(first), end_of(first), nullptr});
    uint64_t size = spans[0].end - spans[0].begin;
    for (size_t i = first + 1; i < regions.size() && !wraps(i) && shard_of(i) == shard; ++i) {
      const uint64_t start = start_of(i);
      const uint64_t length = regions[i].end - regions[i].begin;
      const bool joins = start - spans.back().end <= shard->cheap_gap();
      const uint64_t offset = size + (joins ? start - spans.back().end : 0);
      if (offset + length > kLongestSpan || (!joins && spans.size() == kMostSpans)) break;
      if (!joins) spans.push_back({start, start, nullptr});
      spans.back().end = start + length;
      offsets.push_back(offset);
      size = offset + length;
    }
    if (size > bytes.size()) bytes.grow_to(size);
    char* out = bytes.data();
    for (text::TextStore::Range& span : spans)
      span.out = std::exchange(out, out + (span.end - span.begin));
    shard->extract(spans);
    for (size_t i = 0; i < offsets.size(); ++i) {
      const Region& region = regions[first + i];
      sink(first + i, {bytes.data() + offsets[i], region.end - region.begin});
    }
  }
}

void Index::extract(const Region& region, std::span<char> out) const {
  const uint64_t size = checked_size(*this, region);
  if (out.size() < size) {
    throw ArgumentError(fmt::format("a region of {} bytes does not fit in {}", size, out.size()));
  }
  const auto home = shard_set_->home(region.document);
  if (home.shard->is_circular(home.document)) {
    home.shard->read_round(home.document, region.begin, out.first(size));
  } else {
    home.shard->extract(home.start() + region.begin, out.first(size));
  }
}

uint64_t Index::count_newlines(const Region& region) const {
  const uint64_t size = checked_size(*this, region);
  if (region.end > length(region.document)) return std::ranges::count(extract(region), '\n');
  const auto home = shard_set_->home(region.document);
  const uint64_t begin = home.start() + region.begin;
  return home.shard->count_newlines(begin, begin + size);
}

Region Index::region(std::string_view text) const {
  const auto named = [&](std::string_view name) {
    const std::optional<uint64_t> as_typed = find(name);
    const bool braced = name.starts_with('{') && name.ends_with('}');
    return as_typed || !braced ? as_typed : find(name.substr(1, name.size() - 2));
  };
  if (const std::optional<uint64_t> whole = named(text)) return {*whole, 0, length(*whole)};
  const auto refusal = [&](const std::string& cause) {
    return ArgumentError(fmt::format("{}: '{}': {}", shard_set_->path(), text, cause));
  };
  const size_t colon = text.rfind(':');
  const std::optional<uint64_t> document =
      colon == std::string_view::npos ? std::nullopt : named(text.substr(0, colon));
  if (!document) throw refusal("no document has this name; `runfold list` shows the names");
  const std::optional<index::TypedRange> range = index::parse_range(text.substr(colon + 1));
  if (!range) throw refusal("the range is malformed; write NAME:FROM-TO");
  if (range->from == 0) throw refusal("positions in a range count from 1");
  const uint64_t size = length(*document);
  if (range->from > size) {
    throw refusal(fmt::format("the range starts past the end; the length is {}", size));
  }
  if (range->to < range->from) throw refusal("the range ends before it starts");
  const bool goes_round = range->to != UINT64_MAX && is_circular(*document);
  return {*document, range->from - 1,
          std::min(range->to, goes_round ? range->from - 1 + size : size)};
}

uint64_t Index::document_count() const noexcept { return shard_set_->metadata().documents; }

uint64_t Index::length(uint64_t document) const {
  const auto home = shard_set_->home(document);
  return home.shard->bounds().length(home.document);
}

std::optional<uint64_t> Index::find(std::string_view name) const {
  const std::optional<uint64_t> as_typed = shard_set_->find(name);
  return as_typed ? as_typed : index::find_by_revision(*shard_set_, name);
}

bool Index::has_history() const noexcept { return shard_set_->has_history(); }

std::string_view Index::name(uint64_t document) const { return shard_set_->name(document); }

std::string_view Index::original_name(uint64_t document) const {
  const auto home = shard_set_->home(document);
  return home.shard->catalog().original_name(home.document);
}

std::string_view Index::description(uint64_t document) const {
  const auto home = shard_set_->home(document);
  return home.shard->catalog().description(home.document);
}

bool Index::is_circular(uint64_t document) const {
  const auto home = shard_set_->home(document);
  return !is_as_stored_ && home.shard->is_circular(home.document);
}

bool Index::has_circles() const noexcept { return !is_as_stored_ && shard_set_->has_circles(); }

std::vector<std::string_view> Index::seams() const {
  std::vector<std::string_view> all;
  for (size_t i = 0; has_circles() && i < shard_set_->shard_count(); ++i) {
    if (!shard_set_->shard(i).has_circles()) continue;
    const std::vector<std::string_view> more = shard_set_->shard(i).circles().seams();
    all.insert(all.end(), more.begin(), more.end());
  }
  return all;
}

const Groups& Index::groups() const { return shard_set_->groups(); }

std::string_view Index::letters() const noexcept {
  return {shard_set_->metadata().bytes.data(), shard_set_->metadata().bytes.size()};
}

Kind Index::kind() const noexcept { return shard_set_->shard(0).kind(); }
Content Index::content() const noexcept { return shard_set_->content(); }
Alphabet Index::alphabet() const noexcept { return shard_set_->alphabet(); }
bool Index::has_strands() const noexcept { return alphabet::has_strands(alphabet()); }
Stats Index::stats() const { return shard_set_->stats(); }
void Index::require_samples() const {
  shard_set_->require_more_than_counts("samples to locate with");
}

void Index::require_text() const { shard_set_->require_more_than_counts("text"); }

void Index::verify() const { shard_set_->verify(); }

}  // namespace runfold
