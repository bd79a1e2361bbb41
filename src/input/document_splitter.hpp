#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "input/record_filter.hpp"
#include "input/stream.hpp"
#include "input/warnings.hpp"
#include "runfold/document.hpp"
#include "runfold/input.hpp"

namespace runfold::input {

/// Divides unpacked files into documents, and checks that they all have one kind of content.
class DocumentSplitter {
 public:
  /// The options and the sink must outlive the splitter.
  DocumentSplitter(Format format, const InputOptions& options, DocumentSink& sink);
  DocumentSplitter(const DocumentSplitter&) = delete;
  DocumentSplitter& operator=(const DocumentSplitter&) = delete;

  /// Reads one file to its end. A file with no record or line becomes one empty document.
  void add(Stream in);

  /// The same for a file whose format has been decided.
  void add(Stream in, Format format);

  /// Tells the sink the content at once, so that no empty file has to wait. Requires a format.
  void settle_content() { set_or_check_content({}, format_); }

  /// Warns that extraction will not give a file of text back exactly as it was stored.
  void warn_of_unpacking(std::string_view name);

  /// Throws InputError if the files were sound one by one, but do not go together.
  void finish() { records_.finish(); }

  /// Whether there was a record, a line or a text. An empty file counts only with kText.
  [[nodiscard]] bool has_documents() const noexcept { return has_text_ || records_.records() > 0; }

 private:
  [[nodiscard]] bool holds_text() const noexcept {
    return content_ && content_ != Content::kSequences;
  }
  void add_records(Stream in, Format format);
  void add_revisions(Stream in);
  void add_text(Stream in);
  void add_lines(Stream in);
  void add_empty(const std::string& name);
  void set_or_check_content(const std::string& name, Format format);
  void warn_if_unsearchable(Stream& in);

  Format format_;
  const InputOptions& options_;
  DocumentSink& sink_;
  Warnings warnings_;
  RecordFilter records_;
  std::optional<Content> content_;
  bool has_text_ = false;
  std::string first_name_;  // of the file that settled the content
  Format first_format_ = Format::kAuto;
  std::vector<std::string> early_empty_files_;  // those that came before the content was known
};

}  // namespace runfold::input
