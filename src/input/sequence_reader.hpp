#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include "input/record_cursor.hpp"
#include "input/stream.hpp"
#include "runfold/input.hpp"

namespace runfold::input {

/// Streams the records of a FASTA or FASTQ file in UTF-8, in constant memory.
///
/// A sequence is printable ASCII; line ends, blanks and FASTA's comment lines (`;`, `#`) are
/// dropped. Qualities are counted, and kept only for patterns. All faults are InputError.
class SequenceReader {
 public:
  /// `format` is kFasta or kFastq.
  SequenceReader(Stream in, Format format);

  /// Reads on from a place before the first record.
  SequenceReader(RecordCursor cursor, Format format);

  /// Goes to the next record, if there is one. Requires that the last one was read to its end.
  bool next_record();

  /// The next letters of the record, valid until the next call; none at its end.
  [[nodiscard]] std::string_view next_bytes();

  /// For patterns: keeps the qualities of each record. A FASTA record that starts with the mark 5'
  /// or 3' may then have the primes and dashes of a word processor.
  void read_as_patterns() noexcept { as_patterns_ = true; }

  /// Of the pattern that has been read to its end.
  [[nodiscard]] std::string_view qualities() const noexcept { return qualities_; }

  /// The record's header, and its place for a message.
  [[nodiscard]] const RecordCursor& record() const noexcept { return cursor_; }

 private:
  static constexpr size_t kBufferSize = size_t{64} << 10;

  size_t copy_plain_lines(std::string_view text, size_t filled);
  void handle_other_byte(char byte);
  void end_of_file();
  void skip_qualities();

  RecordCursor cursor_;
  bool fastq_;
  std::unique_ptr<char[]> letters_;
  uint64_t length_ = 0;  // of the current sequence so far
  bool as_patterns_ = false;
  bool has_end_mark_ = false;
  std::string qualities_;
  bool in_sequence_ = false;
  bool at_line_start_ = true;  // Only blanks came before on this line.
};

}  // namespace runfold::input
