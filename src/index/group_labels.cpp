#include "index/group_labels.hpp"

#include <algorithm>

#include "index/strings.hpp"

namespace runfold::index {
namespace {

struct StoredLabels {
  static constexpr uint64_t kResumes = 4;  // added to the GroupBy in `rules`

  succinct::PackedArray firsts;
  succinct::PackedArray rules;
  PackedStrings keys;

  template <class Self, class Visit>
  static void fields(Self& self, Visit&& visit) {
    visit("firsts", self.firsts);
    visit("rules", self.rules);
    visit("keys", self.keys);
  }

  void check() const {
    store::require(firsts.size() > 0 && rules.size() == firsts.size() &&
                       keys.starts.size() == (firsts.size() - 1) / PackedStrings::kGroup + 2,
                   "each span has a label");
  }
};

}  // namespace

GroupLabels::GroupLabels() : spans_(1) {}

GroupLabels::GroupLabels(const store::Reader& reader, uint64_t documents) : GroupLabels() {
  if (!reader.has("groups.firsts.size")) return;
  const auto stored = reader.load<StoredLabels>("groups");
  reader.blaming("groups", [&] {
    store::require(stored.firsts.size() <= documents, "no span is empty");
    const StringTable keys(stored.keys, stored.firsts.size());
    for (uint64_t i = 0; i < stored.firsts.size(); ++i) {
      const uint64_t first = stored.firsts[i];
      const uint64_t rule = stored.rules[i];
      store::require(first < documents && (i == 0 ? first == 0 : first > stored.firsts[i - 1]),
                     "the spans ascend from the first document");
      store::require(rule < 2 * StoredLabels::kResumes, "each rule is known");
      set(first, {static_cast<GroupBy>(rule % StoredLabels::kResumes), std::string(keys[i]),
                  rule >= StoredLabels::kResumes});
    }
  });
}

bool GroupLabels::set(uint64_t first, const GroupLabel& label) {
  const GroupLabel& last = spans_.back().label;
  const bool is_file = label.by == GroupBy::kFile;
  const std::string_view key = label.by == GroupBy::kRecord ? std::string_view() : label.key;
  if (label.by == last.by && key == last.key && (!is_file || label.resumes)) return false;
  if (spans_.back().first == first) spans_.pop_back();
  spans_.push_back({first, {label.by, std::string(key), is_file && label.resumes}});
  bytes_ += 2 * sizeof(Span) + key.size();
  return true;
}

bool GroupLabels::are_records() const noexcept {
  return spans_.size() == 1 && spans_.front().label.by == GroupBy::kRecord;
}

void GroupLabels::write(store::Writer& out) const {
  if (are_records()) return;
  std::vector<uint64_t> firsts;
  std::vector<uint64_t> rules;
  for (const auto& [first, label] : spans_) {
    firsts.push_back(first);
    rules.push_back(static_cast<uint64_t>(label.by) + (label.resumes ? StoredLabels::kResumes : 0));
  }
  const auto key = [&](uint64_t i) -> std::string_view { return spans_[i].label.key; };
  out.write("groups", StoredLabels{succinct::PackedArray::of(firsts),
                                   succinct::PackedArray::of(rules),
                                   {spans_.size(), key}});
}

void GroupLabels::relabel(uint64_t first, uint64_t document, DocumentSink& sink) const {
  const Span& span = *(std::ranges::upper_bound(spans_, document, {}, &Span::first) - 1);
  if (span.first == document) {
    sink.set_group(span.label);
  } else if (document == first) {
    sink.set_group({span.label.by, span.label.key, true});
  }
}

}  // namespace runfold::index
