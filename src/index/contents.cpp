#include "index/contents.hpp"

#include <algorithm>

#include "index/kinds.hpp"

namespace runfold::index {

Contents::Contents(const std::string& path, store::Access access)
    : reader_(path, access),
      traits_(reader_.load<Traits>("index")),
      shape_(reader_.load<engine::Shape>("shape")),
      bounds_(reader_, shape_, "bounds"),
      catalog_(reader_, shape_),
      text_(reader_, shape_, "text"),
      case_(reader_, shape_, "case") {
  const engine::KindEntry* kind = find_kind(traits_.kind);
  if (kind == nullptr) {
    throw FormatError(path + ": the index is of a kind newer than this program; upgrade runfold");
  }
  fast_text_ = traits_.has_text != 0 || kind->reads_text_fast;
  engine_ = kind->open({reader_, shape_, bounds_});
}

void Contents::extract(uint64_t position, std::span<char> out) const {
  if (out.empty()) return;
  if (traits_.has_text != 0) {
    text_->extract(position, out);
  } else {
    engine_->extract(position, out);
  }
  if (content() == Content::kSequences) case_->restore(position, out);
}

Stats Contents::stats() const {
  Stats stats;
  stats.kind = static_cast<Kind>(traits_.kind);
  stats.alphabet = alphabet();
  stats.format_version = reader_.header().version;
  stats.documents = shape_.documents;
  stats.length = shape_.length - shape_.documents;
  stats.sigma = shape_.bytes.size();
  stats.runs = shape_.runs;
  stats.bytes = reader_.header().file_size;
  stats.has_text = fast_text_;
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

void Contents::verify() const {
  reader_.check_all_bytes();
  bounds_.audit();
  catalog_.verify();
  if (traits_.has_text != 0) text_.audit();
  if (content() == Content::kSequences) case_.audit();
  engine_->verify();
}

}  // namespace runfold::index
