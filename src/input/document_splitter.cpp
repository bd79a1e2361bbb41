#include "input/document_splitter.hpp"

#include <fmt/core.h>

#include <utility>

#include "input/detect.hpp"
#include "input/encoding.hpp"
#include "input/file.hpp"
#include "input/file_format.hpp"
#include "input/format.hpp"
#include "input/line_reader.hpp"
#include "input/mediawiki_reader.hpp"
#include "input/record_formats.hpp"
#include "input/warnings.hpp"
#include "runfold/error.hpp"

namespace runfold::input {

DocumentSplitter::DocumentSplitter(Format format, const InputOptions& options, DocumentSink& sink)
    : format_(format),
      options_(options),
      sink_(sink),
      warnings_(options),
      records_(options, warnings_, sink) {}

void DocumentSplitter::add(Stream in) {
  const Format format =
      format_ == Format::kAuto ? detect_file_format(in.name(), in.peek(Stream::kWindow)) : format_;
  add(std::move(in), format);
}

void DocumentSplitter::add(Stream in, Format format) {
  const std::string_view head = in.peek(Stream::kWindow);
  if (format == Format::kMediaWiki) return add_revisions(std::move(in));
  if (head.empty() && format_ != Format::kText) return add_empty(in.name());
  if (is_sequence_format(format)) return add_records(std::move(in), format);
  if (!content_ || holds_text()) warn_if_unsearchable(in);
  if (head.size() < Stream::kWindow)
    in.throw_pending_fault();  // A cut-off file can look like text.
  set_or_check_content(in.name(), format);
  has_text_ = true;
  if (format == Format::kLines) return add_lines(std::move(in));
  add_text(std::move(in));
}

void DocumentSplitter::add_records(Stream in, Format format) {
  const std::string name = in.name();
  const auto unread = detect_unread_format({}, in.peek(Stream::kWindow));
  if (unread && format != Format::kGfa) {
    throw InputError(fmt::format("{}: is {} data, not {}; {}", display_path(name), unread->title,
                                 format_title(format), unread->advice()));
  }
  set_or_check_content(name, format);
  const uint64_t before = records_.records();
  records_.begin_file(display_path(name), format);
  read_records(std::move(in), format, records_, warnings_);
  if (records_.records() == before) add_empty(name);
}

void DocumentSplitter::add_revisions(Stream in) {
  const std::string name = in.name();
  set_or_check_content(name, Format::kMediaWiki);
  if (read_mediawiki(std::move(in), sink_, warnings_) == 0) return add_empty(name);
  has_text_ = true;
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
        "to index all files as they are, or leave one out, with --exclude if it is in a folder",
        display_path(first_name_), format_title(first_format_), display_path(name),
        format_title(format)));
  }
  content_ = content;
  first_name_ = name;
  first_format_ = format;
  if (format_ == Format::kAuto) {
    give_note(options_, fmt::format("format: {} (detected from {}; --format overrides this)",
                                    to_string(format), display_path(name)));
  }
  sink_.set_content(content);
  for (const std::string& empty : std::exchange(early_empty_files_, {}))
    sink_.begin_document(empty, {});
}

void DocumentSplitter::warn_of_unpacking(std::string_view name) {
  if (!holds_text() || !warnings_.wants(Warnings::Topic::kUnpacked)) return;
  warnings_.give(Warnings::Topic::kUnpacked,
                 fmt::format("{}: is indexed and extracted unpacked, like any other compressed "
                             "file or archive; give --raw to keep such files as they are stored",
                             name));
}

void DocumentSplitter::warn_if_unsearchable(Stream& in) {
  using Topic = Warnings::Topic;
  if (!options_.on_message) return;
  const std::string_view head = in.peek(Stream::kWindow);
  const auto warn = [&](Topic topic, std::string_view what, std::string_view advice) {
    warnings_.give(topic, fmt::format("{}: is {} and is indexed as the bytes it is, like any other "
                                      "such file{}",
                                      display_path(in.name()), what, advice));
  };
  if (const size_t unit = detect_encoding(head).unit; unit > 1) {
    warn(Topic::kEncoding, fmt::format("UTF-{}", 8 * unit),
         ", so UTF-8 patterns will not match; convert it with iconv to search it");
  }
  const auto unread = options_.raw ? std::nullopt : detect_unread_format(in.name(), head);
  if (unread && (unread->is_packed || format_ == Format::kAuto)) {
    warn(unread->is_packed ? Topic::kPacked : Topic::kUnreadFormat,
         fmt::format("{} data", unread->title), fmt::format("; {}", unread->advice()));
  } else if (!options_.raw && is_mediawiki(head)) {
    warn(Topic::kWikiDump, "a MediaWiki dump", "; --format mediawiki indexes its revisions");
  } else if (format_ == Format::kAuto && is_gff(in.name(), head)) {
    warn(Topic::kNoSequence, "GFF without sequences (##FASTA)",
         "; index the genome's FASTA file to search those");
  } else if (format_ == Format::kAuto && is_bare_sequence(head)) {
    warn(Topic::kBareSequence, "a sequence without a header",
         ", so no match is on the reverse strand or crosses a line end; put a line such as "
         "'>name' above it, or give --format text");
  }
}

}  // namespace runfold::input
