#pragma once

#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "history/graph.hpp"
#include "index/strings.hpp"
#include "store/reader.hpp"

namespace runfold::index {

/// Strings back to back, not compressed.
struct PlainStrings {
  PlainStrings() = default;
  PlainStrings(uint64_t count, const std::function<std::string_view(uint64_t)>& string);

  [[nodiscard]] uint64_t size() const noexcept { return starts.size() - 1; }
  [[nodiscard]] std::string_view operator[](uint64_t i) const noexcept {
    return {bytes.data() + starts[i], starts[i + 1] - starts[i]};
  }

  template <class Self, class Visit>
  static void fields(Self& self, Visit&& visit) {
    visit("bytes", self.bytes);
    visit("starts", self.starts);
  }

  void audit() const;

  store::Array<char> bytes;
  succinct::PackedArray starts;
};

/// The part `history`: a history::Graph in columns, as docs/format.md describes them. A cell that
/// may name no commit or version holds the number plus 1, or else 0.
struct HistoryColumns {
  static constexpr uint64_t kBinary = 1;
  static constexpr uint64_t kHasText = 2;
  static constexpr uint64_t kAsStored = 4;

  /// Commits are numbered oldest first, paths by their bytes, and versions by their documents.
  [[nodiscard]] static HistoryColumns of(const history::Graph& graph);

  store::Array<history::ObjectId> ids;
  succinct::PackedArray states;
  succinct::PackedArray parent_starts;
  succinct::PackedArray parents;
  succinct::PackedArray change_starts;
  succinct::PackedArray befores;
  succinct::PackedArray afters;
  PackedStrings notes;  ///< For each commit: its times, selection, author and subject.

  PlainStrings paths;

  store::Array<history::ObjectId> blobs;
  succinct::PackedArray version_paths;
  succinct::PackedArray flags;
  PlainStrings texts;  ///< For each version without documents. Those come last.

  // For each version that has documents.
  succinct::PackedArray firsts;
  succinct::PackedArray counts;
  succinct::PackedArray version_commits;  ///< That it is named after.
  succinct::PackedArray bases;
  PlainStrings deltas;

  PackedStrings reference_names;  ///< Ascending.
  succinct::PackedArray references;
  uint64_t left_out = 0;

  template <class Self, class Visit>
  static void fields(Self& self, Visit&& visit) {
    visit("ids", self.ids);
    visit("states", self.states);
    visit("parent_starts", self.parent_starts);
    visit("parents", self.parents);
    visit("change_starts", self.change_starts);
    visit("befores", self.befores);
    visit("afters", self.afters);
    visit("notes", self.notes);
    visit("paths", self.paths);
    visit("blobs", self.blobs);
    visit("version_paths", self.version_paths);
    visit("flags", self.flags);
    visit("texts", self.texts);
    visit("firsts", self.firsts);
    visit("counts", self.counts);
    visit("version_commits", self.version_commits);
    visit("bases", self.bases);
    visit("deltas", self.deltas);
    visit("ref_names", self.reference_names);
    visit("refs", self.references);
    visit("left_out", self.left_out);
  }

  void audit() const;
};

/// The commits of an open index. All numbers in it have been checked, so it is safe to follow them.
class StoredHistory : public HistoryColumns {
 public:
  /// `file` is blamed for damage, and has this many documents. Throws FormatError.
  StoredHistory(HistoryColumns columns, std::shared_ptr<const store::Reader> file,
                uint64_t documents);

  [[nodiscard]] uint64_t commit_count() const noexcept { return ids.size(); }
  [[nodiscard]] history::CommitRecord::State state(uint64_t commit) const noexcept {
    return static_cast<history::CommitRecord::State>(states[commit]);
  }
  [[nodiscard]] uint64_t parent_count(uint64_t commit) const noexcept {
    return parent_starts[commit + 1] - parent_starts[commit];
  }
  [[nodiscard]] uint64_t parent(uint64_t commit, uint64_t i) const noexcept {
    return parents[parent_starts[commit] + i];
  }

  /// All but its changes.
  [[nodiscard]] history::CommitRecord commit(uint64_t number) const;

  /// The changes of a commit are those from its cell of `change_starts` up to the next.
  [[nodiscard]] history::Change change(uint64_t i) const noexcept {
    return {static_cast<uint32_t>(befores[i] - 1), static_cast<uint32_t>(afters[i] - 1)};
  }
  [[nodiscard]] uint64_t path_of(const history::Change& change) const noexcept {
    return version_paths[change.after == history::kNone ? change.before : change.after];
  }

  [[nodiscard]] bool has_documents(uint64_t version) const noexcept {
    return version < firsts.size();
  }

  /// The version that a document is, or is a part of; or else history::kNone.
  [[nodiscard]] uint32_t version_of(uint64_t document) const noexcept;

  [[nodiscard]] std::optional<uint64_t> find_reference(std::string_view name) const;

  /// For each path, its version in a commit or history::kNone. Of a range, only its own changes
  /// are known.
  [[nodiscard]] std::vector<uint32_t> files_at(uint64_t commit) const;

  /// For each commit, whether it is this one or among its ancestors.
  [[nodiscard]] std::vector<bool> reached_from(uint64_t commit) const;

  [[nodiscard]] history::Graph graph() const;

  /// Runs `work`, and blames the file for a store::require that fails in it.
  template <class Work>
  void blaming(Work work) const {
    file_->blaming("history", work);
  }

  /// Checks what loading does not: the strings and the deltas.
  void verify(const engine::Bounds& bounds) const;

 private:
  [[nodiscard]] std::string_view read(const StringTable& table, uint64_t i) const;

  std::shared_ptr<const store::Reader> file_;
  StringTable note_table_;
  StringTable name_table_;
};

/// A shard or a set that has the part, with its documents' place in the whole index.
struct HistoryFile {
  std::shared_ptr<const store::Reader> reader;
  uint64_t first_document = 0;
  uint64_t documents = 0;
};

[[nodiscard]] inline bool holds_history(const store::Reader& file) {
  return file.has("history.ids");
}

/// The union of at least one history, for an index of this many documents.
[[nodiscard]] std::shared_ptr<const StoredHistory> load_history(std::span<const HistoryFile> files,
                                                                uint64_t documents);

}  // namespace runfold::index
