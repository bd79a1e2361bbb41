#include "input/sequence_reader.hpp"

#include <fmt/core.h>

#include <cassert>
#include <utility>

#include "input/scan.hpp"

namespace runfold::input {
namespace {

constexpr std::string_view kCutOffRecord = "the record is cut off; fetch the file again";

/// True for what cannot be inside a sequence. The bytes are signed, so non-ASCII ones are small.
constexpr auto kEndsLetters = [](auto byte) {
  return (byte <= ' ') | (byte == 0x7f) | (byte == '>') | (byte == '@');
};

}  // namespace

SequenceReader::SequenceReader(Stream in, Format format)
    : SequenceReader(RecordCursor(std::move(in)), format) {}

SequenceReader::SequenceReader(RecordCursor cursor, Format format)
    : cursor_(std::move(cursor)),
      fastq_(format == Format::kFastq),
      letters_(std::make_unique_for_overwrite<char[]>(kBufferSize)) {}

bool SequenceReader::next_record() {
  assert(!in_sequence_);
  const std::optional<char> first =
      cursor_.records() == 0 ? cursor_.skip_comments() : cursor_.skip_space();
  if (!first) return false;
  if (*first != (fastq_ ? '@' : '>')) {
    if (cursor_.records() > 0) {
      cursor_.fail("the line after the qualities does not start with '@'; repair the record");
    }
    const std::string_view other = as_patterns_ ? "lines" : "text";
    cursor_.fail(fmt::format("a {} file must start with '{}'; check the file, or give {} {}",
                             fastq_ ? "FASTQ" : "FASTA", fastq_ ? '@' : '>',
                             as_patterns_ ? "--pattern-format" : "--format",
                             *first == '>'   ? "fasta"
                             : *first == '@' ? "fastq"
                                             : other));
  }
  cursor_.consume(1);
  cursor_.read_header();
  length_ = 0;
  in_sequence_ = true;
  at_line_start_ = true;
  return true;
}

std::string_view SequenceReader::next_bytes() {
  size_t filled = 0;
  while (in_sequence_ && filled < kBufferSize) {
    const std::string_view text = cursor_.chunk().substr(0, kBufferSize - filled);
    if (length_ == 0) has_end_mark_ = text.starts_with('5') || text.starts_with('3');
    if (text.empty()) {
      end_of_file();
    } else if (const char first = text[0];
               (first & 0x80) != 0 && has_end_mark_ && as_patterns_ && !fastq_) {
      if (cursor_.skip_blank()) continue;
      letters_[filled++] = first;
      cursor_.consume(1);
      at_line_start_ = false;
    } else if (kEndsLetters(static_cast<int8_t>(text[0])) != 0 ||
               (at_line_start_ && (fastq_ ? text[0] == '+' : is_comment_mark(text[0])))) {
      handle_other_byte(text[0]);
    } else {
      filled = copy_plain_lines(text, filled);
    }
  }
  return {letters_.get(), filled};
}

// The hot loop: it goes on for as long as lines end with LF or CRLF and start with a letter.
size_t SequenceReader::copy_plain_lines(std::string_view text, size_t filled) {
  char* const begin = letters_.get() + filled;
  char* out = begin;
  std::string_view rest = text;
  uint64_t lines = 0;
  while (true) {
    const size_t letters = scan_until<true>(rest, kEndsLetters, out);
    out += letters;
    rest.remove_prefix(letters);
    if (rest.size() < 3) break;
    if (rest[0] == '\n' && static_cast<int8_t>(rest[1]) >= 'A' && rest[1] != 0x7f) {
      rest.remove_prefix(1);
    } else if (rest.starts_with("\r\n") && static_cast<int8_t>(rest[2]) >= 'A' && rest[2] != 0x7f) {
      rest.remove_prefix(2);
    } else {
      break;
    }
    ++lines;
  }
  cursor_.consume(text.size() - rest.size());
  cursor_.add_lines(lines);
  at_line_start_ = false;
  length_ += out - begin;
  return filled + (out - begin);
}

void SequenceReader::handle_other_byte(char byte) {
  if (byte == '\n' || byte == '\r') {
    cursor_.end_line();
    at_line_start_ = true;
  } else if (at_line_start_ && byte == (fastq_ ? '+' : '>')) {
    if (fastq_) skip_qualities();
    in_sequence_ = false;
  } else if (is_comment_mark(byte)) {
    cursor_.skip_to_line_end();
  } else if (cursor_.skip_blank()) {
    // FASTQ allows no such blank, as one could not tell whether it has a quality value.
    if (fastq_ && !at_line_start_ && cursor_.skip_to_line_end() > 0) {
      cursor_.fail("the sequence has a blank inside; remove it");
    }
  } else if (fastq_ && at_line_start_ && byte == '@') {
    cursor_.fail("the next header comes before the '+' line and qualities; repair the record");
  } else if (byte == '>' || byte == '@') {
    cursor_.fail(fmt::format(
        "the sequence holds '{}'; if files were joined, put a line end between them, and keep "
        "FASTA and FASTQ apart",
        byte));
  } else {
    cursor_.fail(fmt::format("the sequence holds the byte 0x{:02X}, which is no letter; {}",
                             static_cast<uint8_t>(byte),
                             as_patterns_ ? "remove it, or type the line again"
                                          : "repair the file, or give --format text"));
  }
}

void SequenceReader::end_of_file() {
  if (fastq_) cursor_.fail(kCutOffRecord);
  in_sequence_ = false;
}

// Quality lines may start with '@' or '+', so only their length says where they end.
void SequenceReader::skip_qualities() {
  cursor_.consume(1);
  const std::string_view repeated = first_word(cursor_.read_to_line_end());
  if (!repeated.empty() && repeated != cursor_.name()) {
    cursor_.fail(cursor_.chunk().empty() ? kCutOffRecord
                                         : "the '+' line names another record; repair the record");
  }
  qualities_.resize(as_patterns_ ? length_ : 0);
  uint64_t count = 0;
  uint64_t likely_count = 0;  // before the first line that is more likely the next header
  uint64_t likely_line = cursor_.line();
  bool past_likely_end = false;
  while (count < length_) {
    const uint64_t previous_line = cursor_.line();
    const std::optional<char> first = cursor_.skip_space();
    if (!first) break;
    past_likely_end |= *first == '@' && (count > 0 || cursor_.line() > previous_line + 1);
    count += cursor_.skip_to_line_end(std::span(qualities_).subspan(as_patterns_ ? count : 0));
    if (!past_likely_end) {
      likely_count = count;
      likely_line = cursor_.line();
    }
  }
  if (count == length_) return;
  const bool cut_off = count < length_ && !past_likely_end;
  cursor_.fail_at(
      likely_line,
      fmt::format("sequence and quality have different lengths ({} and {}); {}", length_,
                  likely_count, cut_off ? kCutOffRecord : "repair the record"));
}

}  // namespace runfold::input
