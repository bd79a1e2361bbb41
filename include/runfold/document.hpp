#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace runfold {

namespace history {
struct Recording;
}

/// What the documents of a collection are. One collection holds one of these.
enum class Content : uint8_t {
  kText,       ///< Any bytes, matched exactly.
  kSequences,  ///< Letter case is folded for search and restored by extraction.
  kLines,      ///< Text, each document a line of a file without its line end.
};

/// What makes documents one group.
enum class GroupBy : uint8_t {
  kRecord,  ///< Nothing: each document is a group, and gives it its name.
  kFile,    ///< The file that they came from, or for text the archive or folder.
  kPanSn,   ///< The haplotype in names such as `HG002#1#chr6`.
  kName,    ///< A name that was given, as by a table.
};

/// Says which group documents belong to.
struct GroupLabel {
  GroupBy by = GroupBy::kRecord;

  /// The group's name; documents with the same one are one group, wherever they stand. For kFile it
  /// is a path, of which the name takes as much as tells it from the others in the index.
  std::string key{};

  /// For kFile: the documents join the last group with this path, and do not begin another.
  bool resumes = false;

  /// The documents are circles, as BuildOptions::circular makes all of them. This has no bearing on
  /// their group.
  bool circular = false;
};

/// Takes a collection piece by piece, so that no document has to fit in memory.
class DocumentSink {
 public:
  virtual ~DocumentSink() = default;

  /// Says what the documents are. Called once, before the first of them.
  virtual void set_content(Content content) = 0;

  /// Starts a document and ends the one before. `description` is the rest of a record's header.
  /// It starts with the blanks after the name, unless those are a single space.
  virtual void begin_document(std::string_view name, std::string_view description) = 0;

  /// Adds bytes to the current document.
  virtual void append(std::string_view bytes) = 0;

  /// Labels the documents that begin from now on. Until the first call, each is its own group.
  virtual void set_group(const GroupLabel& /*label*/) {}

  /// Where `read_git_history` keeps the commits, and finds those that need no reading. Only a
  /// Builder has one; a sink that passes all documents on to a builder may pass this call on too.
  [[nodiscard]] virtual history::Recording* history() { return nullptr; }
};

}  // namespace runfold
