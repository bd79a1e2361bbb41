#include "index/group_labels.hpp"

#include <algorithm>

#include "index/strings.hpp"

namespace runfold::index {
namespace {

struct StoredLabels {
  // These are added to the GroupBy in `rules`.
  static constexpr uint64_t kResumes = 4;
  static constexpr uint64_t kCircular = 8;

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
      store::require(rule < 2 * StoredLabels::kCircular, "each rule is known");
      set(first, {static_cast<GroupBy>(rule % StoredLabels::kResumes), std::string(keys[i]),
                  (rule & StoredLabels::kResumes) != 0, (rule & StoredLabels::kCircular) != 0});
    }
  });
}

bool GroupLabels::set(uint64_t first, const GroupLabel& label) {
  const GroupLabel& last = spans_.back().label;
  const bool is_file = label.by == GroupBy::kFile;
  const std::string_view key = label.by == GroupBy::kRecord ? std::string_view() : label.key;
  const bool is_same_group = label.by == last.by && key == last.key && (!is_file || label.resumes);
  if (is_same_group && label.circular == last.circular) return false;
  if (spans_.back().first == first) spans_.pop_back();
  spans_.push_back({first, {label.by, std::string(key), is_file && label.resumes, label.circular}});
  bytes_ += 2 * sizeof(Span) + key.size();
  return true;
}

bool GroupLabels::are_records() const noexcept {
  return std::ranges::all_of(spans_,
                             [](const Span& span) { return span.label.by == GroupBy::kRecord; });
}

std::vector<bool> GroupLabels::circles(uint64_t documents) const {
  std::vector<bool> is_circular(documents);
  for (size_t i = 0; i < spans_.size(); ++i) {
    const uint64_t end = i + 1 < spans_.size() ? spans_[i + 1].first : documents;
    for (uint64_t k = spans_[i].first; k < end; ++k) is_circular[k] = spans_[i].label.circular;
  }
  return is_circular;
}

void GroupLabels::write(store::Writer& out, uint64_t documents) const {
  const std::vector<bool> is_circular = circles(documents);
  const uint64_t circular = std::count(is_circular.begin(), is_circular.end(), true);
  if (circular > 0) out.write("index.circular", circular);
  if (circular == 0 && are_records()) return;
  std::vector<uint64_t> firsts;
  std::vector<uint64_t> rules;
  for (const auto& [first, label] : spans_) {
    firsts.push_back(first);
    rules.push_back(static_cast<uint64_t>(label.by) + (label.resumes ? StoredLabels::kResumes : 0) +
                    (label.circular ? StoredLabels::kCircular : 0));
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
    sink.set_group({span.label.by, span.label.key, true, span.label.circular});
  }
}

}  // namespace runfold::index
