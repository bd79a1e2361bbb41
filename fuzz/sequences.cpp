// Reads any bytes as a collection of FASTA, FASTQ, lines or text, and checks what must hold for all
// input.

#include <cctype>
#include <cstdint>
#include <cstdlib>
#include <string>
#include <string_view>
#include <vector>

#include "input/document_splitter.hpp"
#include "input/file_format.hpp"
#include "runfold/error.hpp"

namespace {

using runfold::Content;
using runfold::Format;

void require(bool holds) {
  if (!holds) std::abort();
}

struct Document {
  std::string name;
  std::string description;
  std::string bytes;

  bool operator==(const Document&) const = default;
};

struct Collection final : runfold::DocumentSink {
  void set_content(Content kind) override { content = kind; }
  void begin_document(std::string_view name, std::string_view description) override {
    documents.push_back({std::string(name), std::string(description), {}});
  }
  void append(std::string_view bytes) override {
    require(!documents.empty());
    documents.back().bytes += bytes;
  }

  Content content = Content::kText;
  std::vector<Document> documents;
  std::string error;
};

Collection read(std::string_view file, Format format, size_t max_chunk) {
  Collection result;
  const runfold::InputOptions options;
  try {
    runfold::input::DocumentSplitter(format, options, result).add({"in", file, max_chunk});
  } catch (const runfold::InputError& error) {
    result.error = error.what();
    result.documents.clear();
    require(result.error.starts_with("in: "));
  }
  return result;
}

/// Sequences are printable, and come back unchanged from a clean FASTQ file.
void check_sequences(const std::vector<Document>& documents) {
  std::string clean;
  for (const Document& document : documents) {
    require(document.name.find_first_of(" \t\r\n") == std::string::npos);
    for (const char letter : document.bytes) require(letter > ' ' && letter < 0x7f);
    if (document.bytes.starts_with('+')) return;
    const bool description_has_blanks =
        std::isspace(static_cast<uint8_t>(document.description[0])) != 0;
    clean += "@" + document.name + (description_has_blanks ? "" : " ") + document.description +
             "\n" + document.bytes + "\n+\n" + std::string(document.bytes.size(), '@') + "\n";
  }
  require(read("\xef\xbb\xbf" + clean, Format::kFastq, 64).documents == documents);
}

/// Lines lose nothing but their ends.
void check_lines(const std::vector<Document>& documents, std::string_view file) {
  for (const Document& line : documents) {
    require(file.starts_with(line.bytes));
    file.remove_prefix(line.bytes.size());
    if (file.starts_with('\r')) file.remove_prefix(1);
    if (file.starts_with('\n')) file.remove_prefix(1);
  }
  require(file.empty());
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  if (size == 0) return 0;
  const std::string_view file(reinterpret_cast<const char*>(data), size);
  const bool is_annotated =  // which annotated.cpp checks
      runfold::input::detect_file_format("in", file.substr(0, runfold::input::Stream::kWindow)) >=
      Format::kGenBank;
  for (const Format format : {Format::kAuto, Format::kFasta, Format::kFastq, Format::kLines}) {
    const Collection whole = read(file, format, size);
    const Collection pieces = read(file, format, 1 + size % 37);
    require(whole.documents == pieces.documents && whole.error == pieces.error);
    if (!whole.error.empty() || (format == Format::kAuto && is_annotated)) continue;
    if (whole.content == Content::kSequences) {
      check_sequences(whole.documents);
    } else if (format == Format::kLines) {
      check_lines(whole.documents, file);
    } else {
      require(whole.documents.size() == 1 && whole.documents[0].bytes == file);
    }
  }
  return 0;
}
