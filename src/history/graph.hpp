#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "history/object_id.hpp"

/// A git history while it is read or merged. index/stored_history.hpp has its form in a file.
namespace runfold::history {

/// For a commit or a version that there is not.
inline constexpr uint32_t kNone = UINT32_MAX;

/// The bytes that a path has had at some time.
struct Version {
  uint32_t path = 0;
  ObjectId blob{};

  /// Several if the file is lines or an archive, and none if it is from before an indexed range.
  uint64_t first_document = 0;
  uint64_t documents = 0;
  uint32_t commit = kNone;  ///< That its documents are named after.
  bool is_binary = false;
  bool is_as_stored = false;  ///< It is one document with the very bytes of the blob.

  uint32_t base = kNone;  ///< An earlier version that `delta` refers to.
  std::string delta{};

  std::optional<std::string> text{};  ///< Of a version without documents, if `log` needs it.
};

/// How a file differs from that of the commit's first parent. At least one side is a version.
struct Change {
  uint32_t before = kNone;
  uint32_t after = kNone;

  friend bool operator==(const Change&, const Change&) = default;
};

struct CommitRecord {
  enum class State : uint8_t {
    kOutside,  ///< Only the id is known.
    kCut,      ///< It has parents that a shallow clone lacks.
    kWhole,
  };

  ObjectId id{};
  State state = State::kOutside;
  std::vector<uint32_t> parents{};
  int64_t commit_time = 0;
  int64_t author_time = 0;
  int64_t author_offset = 0;  ///< In minutes from UTC.
  std::string author{};
  std::string subject{};
  uint64_t selection = 0;  ///< A hash of its paths and globs, and odd if it was unpacked.
  std::vector<Change> changes{};
};

/// The name of the reference to the revision that was indexed, which no name in git can equal.
inline constexpr std::string_view kTipName = "indexed revision";

/// Commits, paths and versions, each numbered in the order in which they became known.
class Graph {
 public:
  // Each of these adds what is not there yet.
  uint32_t commit_number(const ObjectId& id);
  uint32_t path_number(const std::string& path);
  uint32_t version_number(uint32_t path, const ObjectId& blob);

  [[nodiscard]] const CommitRecord* find_commit(const ObjectId& id) const;

  /// Whether `ancestor` is the commit or among its known ancestors.
  [[nodiscard]] bool reaches(uint32_t commit, const ObjectId& ancestor) const;

  /// Adds a version even if an equal one is there, as merged indexes may hold both.
  uint32_t add_version(Version version);

  /// The equal version that changes should name: the first with documents, if there is one.
  [[nodiscard]] uint32_t representative(uint32_t version) const;

  [[nodiscard]] uint32_t path_of(const Change& change) const noexcept {
    return versions[change.after == kNone ? change.before : change.after].path;
  }

  /// Gives a commit those of the changes whose paths it has none for. Returns whether any were.
  bool add_changes(uint32_t commit, const std::vector<Change>& changes);

  /// Adds another history, whose documents are numbered from `first_document` here.
  void append(Graph other, uint64_t first_document);

  std::vector<CommitRecord> commits;
  std::vector<std::string> paths;
  std::vector<Version> versions;
  std::map<std::string, uint32_t> references;
  uint64_t references_left_out = 0;  ///< Branches and tags whose commits were not indexed.

 private:
  using VersionKey = std::pair<uint32_t, ObjectId>;
  struct VersionKeyHash {
    size_t operator()(const VersionKey& key) const noexcept {
      return ObjectIdHash()(key.second) + key.first;
    }
  };

  std::unordered_map<ObjectId, uint32_t, ObjectIdHash> commit_numbers_;
  std::unordered_map<std::string, uint32_t> path_numbers_;
  std::unordered_map<VersionKey, uint32_t, VersionKeyHash> version_numbers_;
};

/// The numbers of all commits: parents before children, and otherwise by time and then by id.
/// Throws InputError if a commit is its own ancestor.
[[nodiscard]] std::vector<uint32_t> oldest_first(const std::vector<CommitRecord>& commits);

/// What a builder shares with a reader of git.
struct Recording {
  Graph graph;
  bool has_changed = false;
  uint64_t next_document = 0;

  /// Finds a name in the index that is being added to. Set only if that has documents that no
  /// commit accounts for, as one of format 1 does.
  std::function<std::optional<uint64_t>(std::string_view name)> find_unrecorded;
};

}  // namespace runfold::history
