#include "index/shard.hpp"

#include <algorithm>

#include "bidirectional/tables.hpp"
#include "index/group_labels.hpp"
#include "index/kinds.hpp"
#include "tree/arrays.hpp"

namespace runfold::index {

Shard::Shard(std::shared_ptr<const store::Reader> file)
    : file_(std::move(file)),
      reader_(*file_),
      traits_(reader_.load<Traits>("index")),
      count_only_(reader_.header().version > 1 && reader_.load<uint64_t>("index.count_only") != 0),
      circular_documents_(reader_.has("index.circular") ? reader_.load<uint64_t>("index.circular")
                                                        : 0),
      metadata_(reader_.load<engine::TextMetadata>("shape")),
      bounds_(reader_, metadata_, "bounds"),
      catalog_(reader_, metadata_),
      text_(reader_, metadata_, "text"),
      case_(reader_, metadata_, "case"),
      newlines_(reader_, metadata_, "newlines"),
      is_circular_([this] {
        return GroupLabels(reader_, metadata_.documents).circles(metadata_.documents);
      }),
      circles_([this] { return std::make_unique<Circles>(*this); }) {
  const engine::KindEntry* kind = find_kind(traits_.kind);
  if (kind == nullptr) {
    throw FormatError(path() + ": the index is of a kind newer than this program; upgrade runfold");
  }
  reader_.blaming("index", [&] {
    store::require(!count_only_ || (kind->has_bwt && traits_.has_text == 0 &&
                                    traits_.has_tree == 0 && !reader_.has("landmarks.ranks.size")),
                   "a count-only index has a BWT and no more");
    store::require(!has_circles() || (!count_only_ && content() == Content::kSequences),
                   "circular documents are sequences with their text");
  });
  fast_text_ = traits_.has_text != 0 || !kind->has_bwt;
  engine_ = open_engine();
  if (bidirectional::has_tables(reader_)) {
    both_directions_ =
        std::make_unique<bidirectional::Tables>(engine::OpenContext{reader_, metadata_, bounds_});
  }
  if (traits_.has_tree != 0) {
    arrays_ = std::make_unique<tree::Arrays>(
        engine::OpenContext{reader_, metadata_, bounds_},
        [this](uint64_t position, std::span<char> out) { extract_folded(position, out); });
  }
}

Shard::~Shard() = default;

std::unique_ptr<engine::Engine> Shard::open_engine() const {
  return kind_entry(kind()).open({reader_, metadata_, bounds_, count_only_});
}

void Shard::require_more_than_counts(std::string_view lacking) const {
  if (!count_only_) return;
  throw ArgumentError(path() + ": the index is count-only, and so has no " + std::string(lacking) +
                      "; it serves count, ms and mem. Build it again without --count-only");
}

const tree::Arrays& Shard::arrays() const {
  require_more_than_counts("tree");
  if (arrays_) return *arrays_;
  throw ArgumentError(path() +
                      ": the index has no tree; build it with `--with tree`, or add one: " +
                      "runfold convert INDEX --with tree -o OUT");
}

void Shard::extract_folded(uint64_t position, std::span<char> out) const {
  if (traits_.has_text != 0) {
    text_->extract(position, out);
  } else if (arrays_ && !fast_text_) {
    arrays_->read_text(position, out);
  } else {
    engine_->extract(position, out);
  }
}

void Shard::extract(uint64_t position, std::span<char> out) const {
  require_more_than_counts("text");
  if (out.empty()) return;
  extract_folded(position, out);
  if (content() == Content::kSequences) case_->restore(position, out);
}

void Shard::extract(std::span<const text::TextStore::Range> ranges) const {
  if (traits_.has_text != 0) text_->extract(ranges);
  for (const auto& [begin, end, out] : ranges) {
    if (traits_.has_text == 0) {
      extract(begin, {out, end - begin});
    } else if (content() == Content::kSequences && begin < end) {
      case_->restore(begin, {out, end - begin});
    }
  }
}

void Shard::read_round(uint64_t document, uint64_t offset, std::span<char> out) const {
  const uint64_t start = bounds_->starts[document];
  const uint64_t length = bounds_->length(document);
  offset %= length;
  const uint64_t turn = std::min<uint64_t>(out.size(), length);
  const uint64_t to_end = std::min(turn, length - offset);
  extract(start + offset, out.first(to_end));
  extract(start, out.subspan(to_end, turn - to_end));
  for (uint64_t i = turn; i < out.size(); ++i) out[i] = out[i - length];
}

uint64_t Shard::scan_for_newlines(uint64_t begin, uint64_t end) const {
  constexpr uint64_t kPiece = 1 << 20;
  uint64_t count = 0;
  for (std::string text; begin < end; begin += text.size()) {
    text.resize(std::min(kPiece, end - begin));
    extract_folded(begin, text);
    // A separator may come out as a newline.
    const succinct::SortedArray& starts = bounds_->starts;
    for (uint64_t next = starts.predecessor(begin) + 1;
         next < starts.size() && starts[next] <= begin + text.size(); ++next) {
      text[starts[next] - 1 - begin] = '\0';
    }
    count += std::ranges::count(text, '\n');
  }
  return count;
}

uint64_t Shard::count_newlines(uint64_t begin, uint64_t end) const {
  require_more_than_counts("text");
  if (begin == end || metadata_.symbol('\n') == metadata_.symbol_count()) return 0;
  if (content() != Content::kText || (end - begin) >> newlines_->shift == 0) {
    return scan_for_newlines(begin, end);
  }
  const Newlines& known = *newlines_;
  const auto before = [&](uint64_t position) {
    const uint64_t document = bounds_->starts.predecessor(position);
    if (document < known.documents.size() && bounds_->starts[document] == position) {
      return known.documents[document];
    }
    const uint64_t nearest = position + (uint64_t{1} << known.shift) / 2;
    const uint64_t i = std::min(nearest, metadata_.length - 1) >> known.shift;
    return known.counts[i] + scan_for_newlines(i << known.shift, position) -
           scan_for_newlines(position, i << known.shift);
  };
  return before(end) - before(begin);
}

uint64_t Shard::count_newlines() const {
  const uint64_t last = (metadata_.length - 1) >> newlines_->shift;
  return newlines_->counts[last] +
         scan_for_newlines(last << newlines_->shift, metadata_.length - 1);
}

const bidirectional::Tables& Shard::both_directions() const {
  if (both_directions_) return *both_directions_;
  throw ArgumentError(
      path() +
      ": the index cannot extend a pattern to the right; build or convert it with --bidirectional");
}

Stats Shard::stats() const {
  Stats stats;
  stats.kind = static_cast<Kind>(traits_.kind);
  stats.format_version = reader_.header().version;
  stats.bytes = reader_.header().file_size;
  stats.has_text = fast_text_;
  stats.count_only = count_only_;
  stats.circular_documents = circular_documents_;
  stats.kind_is_auto = reader_.has("index.auto");
  stats.has_tree = arrays_ != nullptr;
  stats.bidirectional = is_bidirectional();
  const auto run_lengths = reader_.load<store::Array<uint64_t>>("shape.run_lengths");
  stats.run_lengths.assign(run_lengths.begin(), run_lengths.end());
  stats.settings = engine_->settings();
  stats.sections.push_back({"header", stats.bytes});
  for (const store::Entry& entry : reader_.entries()) {
    if (entry.offset == 0) continue;
    const std::string_view name = entry.name.data();
    const std::string_view part = name.substr(0, name.find('.'));
    if (stats.sections.back().name != part) stats.sections.push_back({std::string(part), 0});
    stats.sections.back().value += store::aligned(entry.size);
    stats.sections.front().value -= store::aligned(entry.size);
  }
  return stats;
}

void Shard::verify() const {
  reader_.check_all_bytes();
  bounds_.audit();
  catalog_.verify();
  static_cast<void>(GroupLabels(reader_, metadata_.documents));
  if (traits_.has_text != 0) text_.audit();
  if (content() == Content::kSequences && !count_only_) case_.audit();
  if (content() == Content::kText && !count_only_) newlines_.audit();
  engine_->verify();
  if (arrays_) arrays_->verify();
  if (both_directions_) both_directions_->verify();
}

}  // namespace runfold::index
