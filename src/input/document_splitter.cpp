#include "input/document_splitter.hpp"

#include <fmt/core.h>

#include <utility>

#include "input/detect.hpp"
#include "input/encoding.hpp"
#include "input/file.hpp"
#include "input/line_reader.hpp"
#include "input/sequence_reader.hpp"
#include "runfold/error.hpp"

namespace runfold::input {
namespace {

constexpr bool is_sequence_format(Format format) noexcept {
  return format == Format::kFasta || format == Format::kFastq;
}

constexpr std::string_view format_title(Format format) noexcept {
  return format == Format::kFasta ? "FASTA" : format == Format::kFastq ? "FASTQ" : "text";
}

/// The magic number and name of formats that a user may expect runfold to unpack, and it does not.
constexpr std::pair<std::string_view, std::string_view> kUnopenedContainers[] = {
    {"\x04\x22\x4d\x18", "lz4"},  {"\x1f\x9d\x90", "compress"}, {"LZIP\x01", "lzip"},
    {"7z\xbc\xaf\x27\x1c", "7z"}, {"Rar!\x1a\x07", "rar"},      {"BAM\x01", "BAM"},
    {"CRAM\x03", "CRAM"}};

}  // namespace

DocumentSplitter::DocumentSplitter(Format format, const InputOptions& options, DocumentSink& sink)
    : format_(format), options_(options), sink_(sink) {}

void DocumentSplitter::add(Stream in) {
  const std::string_view head = in.peek(Stream::kWindow);
  if (head.empty() && format_ != Format::kText) return add_empty(in.name());
  std::string storage;
  const Format format =
      format_ == Format::kAuto ? detect_format(in.name(), head_as_utf8(head, storage)) : format_;
  if (is_sequence_format(format)) return add_records(std::move(in), format);
  if (!content_ || holds_text()) warn_if_unsearchable(in);
  if (head.size() < Stream::kWindow)
    in.throw_pending_fault();  // A cut-off file can look like text.
  set_or_check_content(in.name(), format);
  has_documents_ = true;
  if (format == Format::kLines) return add_lines(std::move(in));
  add_text(std::move(in));
}

void DocumentSplitter::add_records(Stream in, Format format) {
  const std::string name = in.name();
  SequenceReader reader(as_utf8(std::move(in)), format);
  const bool has_records = reader.next_record();
  set_or_check_content(name, format);
  if (!has_records) return add_empty(name);
  has_documents_ = true;
  do {
    sink_.begin_document(reader.record().name(), reader.record().description());
    for (auto part = reader.next_bytes(); !part.empty(); part = reader.next_bytes()) {
      sink_.append(part);
    }
  } while (reader.next_record());
}

void DocumentSplitter::add_text(Stream in) {
  sink_.begin_document(in.name(), {});
  for (std::string_view part = in.chunk(); !part.empty(); part = in.chunk()) {
    sink_.append(part);
    in.consume(part.size());
  }
}

void DocumentSplitter::add_lines(Stream in) {
  std::string name = in.name() + ':';
  const size_t prefix = name.size();
  LineReader reader(std::move(in));
  while (reader.next_line()) {
    name.resize(prefix);
    sink_.begin_document(name += std::to_string(reader.number()), {});
    for (auto part = reader.next_bytes(); !part.empty(); part = reader.next_bytes()) {
      sink_.append(part);
    }
  }
}

void DocumentSplitter::add_empty(const std::string& name) {
  if (content_) {
    sink_.begin_document(name, {});
  } else {
    early_empty_files_.push_back(name);
  }
}

void DocumentSplitter::set_or_check_content(const std::string& name, Format format) {
  const Content content = is_sequence_format(format) ? Content::kSequences
                          : format == Format::kLines ? Content::kLines
                                                     : Content::kText;
  if (content_ == content) return;
  if (content_) {
    throw InputError(fmt::format(
        "{} is {} but {} is {}, and an index holds either sequences or text; give --format text "
        "to index all files as they are, or choose among them with --include or --exclude",
        display_path(first_name_), format_title(first_format_), display_path(name),
        format_title(format)));
  }
  content_ = content;
  first_name_ = name;
  first_format_ = format;
  if (format_ == Format::kAuto && options_.on_message) {
    options_.on_message(fmt::format("format: {} (detected from {}; --format overrides this)",
                                    format == Format::kFasta   ? "fasta"
                                    : format == Format::kFastq ? "fastq"
                                                               : "text",
                                    display_path(name)));
  }
  sink_.set_content(content);
  for (const std::string& empty : std::exchange(early_empty_files_, {}))
    sink_.begin_document(empty, {});
}

void DocumentSplitter::warn_if_unsearchable(Stream& in) const {
  if (!options_.on_message) return;
  const std::string_view head = in.peek(Stream::kWindow);
  if (const size_t unit = detect_encoding(head).unit; unit > 1) {
    options_.on_message(
        fmt::format("{}: is UTF-{} and is indexed as the bytes it is, so UTF-8 patterns will not "
                    "match; convert it with iconv to search it",
                    display_path(in.name()), 8 * unit));
  }
  for (const auto& [magic, kind] : kUnopenedContainers) {
    if (!options_.raw && head.starts_with(magic)) {
      options_.on_message(fmt::format(
          "{}: is {} data and is indexed as the bytes it is; unpack it to search what it holds",
          display_path(in.name()), kind));
    }
  }
}

}  // namespace runfold::input
