#pragma once

#include <string>
#include <unordered_map>

#include "history/graph.hpp"
#include "input/git_contents.hpp"
#include "input/grouper.hpp"

namespace runfold::input {

/// Makes documents of the versions of files, and records which they are and what is new in them.
class VersionWriter final : private DocumentSink {
 public:
  /// Borrows all but `unpack`.
  VersionWriter(const GitRepository& repository, bool unpack, const InputOptions& options,
                history::Recording& recording, DocumentSink& sink);

  /// Gives a version its documents, named after the commit. It replaces `before`, if any.
  void write(uint32_t number, uint32_t commit, uint32_t before);

  /// For a version that gets no documents: keeps its text, if the repository has that.
  void keep_text(uint32_t number);

  void finish();

 private:
  // The splitter's documents pass through here to be counted.
  void set_content(Content content) override { grouper_.set_content(content); }
  void begin_document(std::string_view name, std::string_view description) override;
  void append(std::string_view bytes) override;

  /// Takes over the documents that an index without commits has for the version.
  bool adopt(history::Version& version, const std::string& name, std::string_view bytes) const;

  [[nodiscard]] uint32_t likely_base(uint32_t version, uint32_t before) const;
  void offer_as_base(uint32_t number);
  void set_delta(uint32_t number, uint32_t base, std::string_view bytes);

  const GitRepository& repository_;
  const InputOptions& options_;
  history::Recording& recording_;
  history::Graph& graph_;
  bool has_lines_;
  Grouper grouper_;
  DocumentSplitter splitter_;
  GitContents contents_;
  bool has_nul_ = false;
  uint64_t bytes_read_ = 0;

  // For a file that is new at its path, as after a move.
  std::unordered_map<GitId, uint32_t, history::ObjectIdHash> by_blob_;
  std::unordered_map<std::string, uint32_t> by_file_name_;

  std::unordered_map<uint32_t, std::string> recent_texts_;  // by version
  size_t recent_bytes_ = 0;
};

}  // namespace runfold::input
