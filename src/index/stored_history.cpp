#include "index/stored_history.hpp"

#include <algorithm>
#include <charconv>

#include "history/line_delta.hpp"

namespace runfold::index {
namespace {

HistoryColumns audited(HistoryColumns columns, const store::Reader& file, uint64_t documents) {
  file.blaming("history", [&] {
    store::audit(columns);
    const uint64_t count = columns.firsts.size();
    store::require(count == 0 || columns.firsts[count - 1] + columns.counts[count - 1] <= documents,
                   "each version's documents exist");
  });
  return columns;
}

template <class Number>
void take_number(std::string_view& note, Number& number) {
  const auto [end, error] = std::from_chars(note.data(), note.data() + note.size(), number);
  const auto length = static_cast<size_t>(end - note.data());
  store::require(error == std::errc() && length < note.size(), "a commit's note has its numbers");
  note.remove_prefix(length + 1);
}

}  // namespace

StoredHistory::StoredHistory(HistoryColumns columns, std::shared_ptr<const store::Reader> file,
                             uint64_t documents)
    : HistoryColumns(audited(std::move(columns), *file, documents)),
      file_(std::move(file)),
      note_table_(notes, ids.size()),
      name_table_(reference_names, references.size()) {}

std::string_view StoredHistory::read(const StringTable& table, uint64_t i) const {
  std::string_view text;
  blaming([&] { text = table[i]; });
  return text;
}

history::CommitRecord StoredHistory::commit(uint64_t number) const {
  history::CommitRecord commit{.id = ids[number], .state = state(number)};
  for (uint64_t i = 0; i < parent_count(number); ++i) commit.parents.push_back(parent(number, i));
  std::string_view note = read(note_table_, number);
  blaming([&] {
    take_number(note, commit.commit_time);
    take_number(note, commit.author_time);
    take_number(note, commit.author_offset);
    take_number(note, commit.selection);
  });
  commit.author = note.substr(0, note.find('\n'));
  commit.subject = note.substr(std::min(commit.author.size() + 1, note.size()));
  return commit;
}

uint32_t StoredHistory::version_of(uint64_t document) const noexcept {
  if (document < firsts.size() && firsts[document] == document) return document;
  const uint64_t next = firsts.upper_bound(document, 0, firsts.size());
  return next > 0 && document - firsts[next - 1] < counts[next - 1] ? next - 1 : history::kNone;
}

std::optional<uint64_t> StoredHistory::find_reference(std::string_view name) const {
  for (uint64_t low = 0, high = references.size(); low < high;) {
    const uint64_t middle = low + (high - low) / 2;
    const int order = read(name_table_, middle).compare(name);
    if (order == 0) return references[middle];
    if (order < 0) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return std::nullopt;
}

std::vector<uint32_t> StoredHistory::files_at(uint64_t commit) const {
  std::vector<uint32_t> files(paths.size(), history::kNone);
  std::vector<bool> is_settled(paths.size());
  for (;; commit = parent(commit, 0)) {
    for (uint64_t i = change_starts[commit]; i < change_starts[commit + 1]; ++i) {
      const uint64_t path = path_of(change(i));
      if (!is_settled[path]) files[path] = change(i).after;
      is_settled[path] = true;
    }
    if (parent_count(commit) == 0) return files;
  }
}

std::vector<bool> StoredHistory::reached_from(uint64_t commit) const {
  std::vector<bool> reached(commit_count());
  reached[commit] = true;
  for (uint64_t child = commit + 1; child-- > 0;) {
    for (uint64_t i = 0; reached[child] && i < parent_count(child); ++i)
      reached[parent(child, i)] = true;
  }
  return reached;
}

history::Graph StoredHistory::graph() const {
  history::Graph graph;
  for (uint64_t i = 0; i < commit_count(); ++i) {
    const bool is_new = graph.commit_number(ids[i]) == i;
    blaming([&] { store::require(is_new, "commits are distinct"); });
    graph.commits[i] = commit(i);
    for (uint64_t k = change_starts[i]; k < change_starts[i + 1]; ++k)
      graph.commits[i].changes.push_back(change(k));
  }
  for (uint64_t i = 0; i < paths.size(); ++i) {
    const bool is_new = graph.path_number(std::string(paths[i])) == i;
    blaming([&] { store::require(is_new, "paths are distinct"); });
  }
  for (uint64_t i = 0; i < blobs.size(); ++i) {
    history::Version version{static_cast<uint32_t>(version_paths[i]), blobs[i]};
    version.is_binary = (flags[i] & kBinary) != 0;
    if (has_documents(i)) {
      version.first_document = firsts[i];
      version.documents = counts[i];
      version.commit = version_commits[i];
      version.is_as_stored = (flags[i] & kAsStored) != 0;
      version.base = bases[i] - 1;
      version.delta = deltas[i];
    } else if ((flags[i] & kHasText) != 0) {
      version.text = texts[i - firsts.size()];
    }
    graph.add_version(std::move(version));
  }
  for (uint64_t i = 0; i < references.size(); ++i)
    graph.references.emplace_hint(graph.references.end(), read(name_table_, i), references[i]);
  graph.references_left_out = left_out;
  return graph;
}

void StoredHistory::verify(const engine::Bounds& bounds) const {
  static_cast<void>(graph());
  blaming([&] {
    for (uint64_t i = 0; i < firsts.size(); ++i) {
      const uint64_t base_length = bases[i] == 0 ? 0 : bounds.length(firsts[bases[i] - 1]);
      for (history::DeltaReader steps(deltas[i], bounds.length(firsts[i])); !steps.at_end();) {
        const history::DeltaStep step = steps.next();
        store::require(step.source.bytes <= base_length &&
                           step.copied.bytes <= base_length - step.source.bytes,
                       "a delta copies from within its base");
      }
    }
  });
}

std::shared_ptr<const StoredHistory> load_history(std::span<const HistoryFile> files,
                                                  uint64_t documents) {
  const auto load = [](const HistoryFile& file) {
    return std::make_shared<const StoredHistory>(file.reader->load<HistoryColumns>("history"),
                                                 file.reader, file.documents);
  };
  if (files.size() == 1 && files[0].first_document == 0) return load(files[0]);
  history::Graph all;
  for (const HistoryFile& file : files) all.append(load(file)->graph(), file.first_document);
  return std::make_shared<const StoredHistory>(HistoryColumns::of(all), files[0].reader, documents);
}

}  // namespace runfold::index
