#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "input/stream.hpp"
#include "runfold/document.hpp"
#include "runfold/input.hpp"

namespace runfold::input {

/// Divides unpacked files into documents, and checks that they all have one kind of content.
class DocumentSplitter {
 public:
  /// The options and the sink must outlive the splitter.
  DocumentSplitter(Format format, const InputOptions& options, DocumentSink& sink);

  /// Reads one file to its end. A file with no record or line becomes one empty document.
  void add(Stream in);

  /// Whether there was a record, a line or a text. An empty file counts only with kText.
  [[nodiscard]] bool has_documents() const noexcept { return has_documents_; }
  [[nodiscard]] bool holds_text() const noexcept {
    return content_ && content_ != Content::kSequences;
  }

 private:
  void add_records(Stream in, Format format);
  void add_text(Stream in);
  void add_lines(Stream in);
  void add_empty(const std::string& name);
  void set_or_check_content(const std::string& name, Format format);
  void warn_if_unsearchable(Stream& in) const;

  Format format_;
  const InputOptions& options_;
  DocumentSink& sink_;
  std::optional<Content> content_;
  bool has_documents_ = false;
  std::string first_name_;  // of the file that settled the content
  Format first_format_ = Format::kAuto;
  std::vector<std::string> early_empty_files_;  // those that came before the content was known
};

}  // namespace runfold::input
