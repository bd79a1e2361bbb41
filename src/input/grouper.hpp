#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "input/group_table.hpp"
#include "runfold/document.hpp"
#include "runfold/input.hpp"

namespace runfold::input {

/// Stands before a sink, and labels each document with its group as the options say.
class Grouper final : public DocumentSink {
 public:
  /// Both must outlive the grouper. It reads the table of groups, if there is one.
  Grouper(const InputOptions& options, DocumentSink& sink);

  struct File {
    std::string path;
    std::string release;    ///< The archive, folder or commit that is its group if it is text.
    bool is_alone = false;  ///< If it has sequences, no other file does.
  };

  /// At least one document must follow. Those of empty files may wait until after later calls.
  void begin_file(File file) { waiting_.push_back(std::move(file)); }

  void set_content(Content content) override;
  void begin_document(std::string_view name, std::string_view description) override;
  void append(std::string_view bytes) override { sink_.append(bytes); }

  /// Ends the last group, and warns of documents that the chosen rule did not cover.
  void finish();

 private:
  void take_next_file();

  /// The name that the table or PanSN gives a document's group, if any.
  [[nodiscard]] std::optional<std::string_view> named_group(std::string_view name) const;

  const InputOptions& options_;
  DocumentSink& sink_;
  std::optional<GroupTable> table_;
  bool has_sequences_ = false;
  std::deque<File> waiting_;

  std::string unit_;                        // the current file, or its release
  GroupLabel unit_label_;                   // for documents without a named group
  const std::string* listed_as_ = nullptr;  // the table's group for the file

  uint64_t uncovered_ = 0;
  std::string first_uncovered_;
};

}  // namespace runfold::input
