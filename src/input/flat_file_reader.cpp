#include "input/flat_file_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "input/encoding.hpp"
#include "input/file.hpp"
#include "input/flat_file_header.hpp"
#include "input/format.hpp"
#include "input/record_cursor.hpp"
#include "input/scan.hpp"
#include "runfold/limits.hpp"

namespace runfold::input {
namespace {

/// The words that start the lines which matter. Apart from these, the two formats are read alike.
struct Keywords {
  std::string_view record;
  std::string_view accession;
  std::string_view version;
  std::string_view description;
  std::string_view sequence;
};

constexpr Keywords kGenBankKeywords = {"LOCUS", "ACCESSION", "VERSION", "DEFINITION", "ORIGIN"};
constexpr Keywords kEmblKeywords = {"ID", "AC", "SV", "DE", "SQ"};
constexpr std::string_view kRecordEnd = "//";

constexpr bool is_flat_file_letter(char byte) noexcept {
  const char lower = static_cast<char>(byte | 0x20);
  return (lower >= 'a' && lower <= 'z') || byte == '-' || byte == '*' || byte == '.' || byte == '~';
}

/// Turns no-break spaces into plain ones, as a record that was copied from a web page has them.
class PlainSpaceSource final : public Source {
 public:
  explicit PlainSpaceSource(Stream in) : in_(std::move(in)) {}

  size_t read(std::span<char> out) override {
    size_t filled = 0;
    // Stopping at the end of a chunk keeps a fault from dropping the bytes before it.
    for (size_t left = in_.chunk().size(); left > 0 && filled < out.size();) {
      const std::string_view text = in_.chunk().substr(0, std::min(left, out.size() - filled));
      size_t used = text.copy(&out[filled], text.find(kNoBreakSpace[0]));
      filled += used;
      if (used == 0) {
        const bool is_space = in_.peek(kNoBreakSpace.size()) == kNoBreakSpace;
        out[filled++] = is_space ? ' ' : kNoBreakSpace[0];
        used = is_space ? kNoBreakSpace.size() : 1;
      }
      in_.consume(used);
      left -= std::min(left, used);
    }
    return filled;
  }

 private:
  Stream in_;
};

class FlatFileReader {
 public:
  FlatFileReader(Stream in, Format format, DocumentSink& sink, Warnings& warnings)
      : path_(display_path(in.name())),
        cursor_(std::move(in)),
        format_(format),
        keywords_(format == Format::kGenBank ? kGenBankKeywords : kEmblKeywords),
        sink_(sink),
        warnings_(warnings) {}

  void read() {
    // The databases' releases have a title above the first record.
    while (cursor_.skip_space() && !is_at(keywords_.record)) cursor_.skip_to_line_end();
    if (!is_at(keywords_.record)) {
      cursor_.fail_at(1, fmt::format("no line starts with {}, so this is not {}; check the file, "
                                     "or give another --format",
                                     keywords_.record, format_title(format_)));
    }
    while (cursor_.skip_space()) read_record();
    if (!has_sequence_) {
      cursor_.fail(fmt::format(
          "no record has a sequence ({}); fetch the file with its sequences, or give --format text",
          keywords_.sequence));
    }
    if (first_without_sequence_) {
      warnings_.give(Warnings::Topic::kNoSequence,
                     fmt::format("{}: '{}' has no sequence ({}), and such records are empty "
                                 "documents; fetch them with their sequences to search them",
                                 path_, *first_without_sequence_, keywords_.sequence));
    }
  }

 private:
  /// Whether `keyword` comes next, as a whole word.
  bool is_at(std::string_view keyword) {
    const std::string_view next = cursor_.peek(keyword.size() + 1);
    return next.starts_with(keyword) &&
           (next.size() == keyword.size() || static_cast<uint8_t>(next.back()) <= ' ');
  }

  /// If the line starts with `keyword`, goes to its end and returns the rest of it.
  std::optional<std::string_view> take_line(std::string_view keyword) {
    if (!is_at(keyword)) return std::nullopt;
    cursor_.consume(keyword.size());
    return cursor_.read_to_line_end();
  }

  void read_record() {
    const std::optional<std::string_view> first_line = take_line(keywords_.record);
    if (!first_line) {
      cursor_.fail(
          fmt::format("the line after '//' does not start with {}; remove it, and keep "
                      "files of different formats apart",
                      keywords_.record));
    }
    FlatFileHeader header(*first_line);
    cursor_.begin_record(header.name());
    const bool has_sequence = read_annotations(header);
    sink_.begin_document(header.name(), header.description());
    const uint64_t length = has_sequence ? read_sequence() : 0;
    if (cursor_.peek(kRecordEnd.size()) == kRecordEnd) {
      cursor_.consume(kRecordEnd.size());
    } else if (!has_sequence || length != header.length()) {
      cursor_.fail("the record is cut off before its '//'; fetch the file again");
    }
    check_length(header, length);
  }

  /// Reads up to the letters, and returns false if the record ends without any.
  bool read_annotations(FlatFileHeader& header) {
    bool in_description = false;
    while (true) {
      require_short(header);
      cursor_.end_line();
      if (is_at(keywords_.record)) return false;
      if (take_line(keywords_.sequence)) return true;
      const std::string_view next = cursor_.peek(kRecordEnd.size());
      if (next.empty() || next == kRecordEnd) return false;
      if (static_cast<uint8_t>(next[0]) > ' ') {
        in_description = read_keyword_line(header);
      } else if (in_description) {
        header.add_description(cursor_.read_to_line_end());
      } else {
        cursor_.skip_to_line_end();
      }
    }
  }

  /// Returns whether the line was part of the description.
  bool read_keyword_line(FlatFileHeader& header) {
    if (const auto description = take_line(keywords_.description)) {
      header.add_description(*description);
      return true;
    }
    if (const auto accession = take_line(keywords_.accession)) {
      header.set_accession(*accession);
    } else if (const auto version = take_line(keywords_.version)) {
      header.set_version(*version);
    } else {
      cursor_.skip_to_line_end();
    }
    return false;
  }

  void require_short(const FlatFileHeader& header) const {
    if (header.description().size() > limits::kNameLength) {
      cursor_.fail(
          fmt::format("the description is longer than {} bytes; shorten it", limits::kNameLength));
    }
  }

  /// Reads up to the `//`, the next record or the end of the file, and returns the letters' number.
  uint64_t read_sequence() {
    constexpr size_t kPiece = size_t{64} << 10;
    uint64_t length = 0;
    for (std::string_view text = cursor_.chunk(); !text.empty(); text = cursor_.chunk()) {
      if (const size_t used = keep_letters(text); used > 0) {
        cursor_.consume(used);
      } else if (text[0] == '\n' || text[0] == '\r') {
        cursor_.end_line();
        if (is_at(keywords_.record)) break;
      } else if (cursor_.peek(kRecordEnd.size()) == kRecordEnd) {
        break;
      } else if (!cursor_.skip_blank()) {
        cursor_.fail(
            fmt::format("the sequence holds the byte 0x{:02X}, which is no letter; repair "
                        "the file, or give --format text",
                        static_cast<uint8_t>(cursor_.chunk()[0])));
      }
      if (letters_.size() >= kPiece) length += pass_letters_on();
    }
    return length + pass_letters_on();
  }

  /// Passes letters, blanks and the digits of positions, and returns how many bytes those are.
  size_t keep_letters(std::string_view text) {
    size_t used = 0;
    for (; used < text.size(); ++used) {
      const char byte = text[used];
      if (is_flat_file_letter(byte)) {
        letters_ += byte;
      } else if (byte != ' ' && (byte < '0' || byte > '9')) {
        break;
      }
    }
    return used;
  }

  size_t pass_letters_on() {
    const size_t count = letters_.size();
    if (count > 0) sink_.append(letters_);
    letters_.clear();
    return count;
  }

  void check_length(const FlatFileHeader& header, uint64_t length) {
    const uint64_t stated = header.length().value_or(length);
    has_sequence_ |= length > 0;
    if (length == 0 && !first_without_sequence_) first_without_sequence_ = header.name();
    if (length > 0 && length != stated) {
      warnings_.give(Warnings::Topic::kLength,
                     fmt::format("{}: '{}' has {} letters, but its {} line says {}; check that the "
                                 "record is complete",
                                 path_, header.name(), length, keywords_.record, stated));
    }
  }

  std::string path_;
  RecordCursor cursor_;
  Format format_;
  Keywords keywords_;
  DocumentSink& sink_;
  Warnings& warnings_;
  std::string letters_;        // not yet passed on
  bool has_sequence_ = false;  // in any record
  std::optional<std::string> first_without_sequence_;
};

}  // namespace

void read_flat_file(Stream in, Format format, DocumentSink& sink, Warnings& warnings) {
  std::string name = in.name();
  Stream plain(std::move(name), std::make_unique<PlainSpaceSource>(std::move(in)));
  FlatFileReader(std::move(plain), format, sink, warnings).read();
}

}  // namespace runfold::input
