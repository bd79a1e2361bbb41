#include "input/pattern_parser.hpp"

#include <fmt/core.h>

#include <utility>

#include "input/detect.hpp"
#include "input/encoding.hpp"
#include "input/line_reader.hpp"
#include "input/pizza_chili.hpp"
#include "input/scan.hpp"
#include "input/sequence_reader.hpp"
#include "runfold/limits.hpp"

namespace runfold::input {
namespace {

std::string pattern_too_long() {
  return fmt::format("the pattern is longer than {} bytes; split it", limits::kPatternLength);
}

class RecordPatterns final : public PatternParser {
 public:
  RecordPatterns(Stream in, Format format) : reader_(std::move(in), format) {}

  std::optional<NamedPattern> next() override {
    if (!reader_.next_record()) return std::nullopt;
    pattern_.clear();
    for (auto part = reader_.next_bytes(); !part.empty(); part = reader_.next_bytes()) {
      if (pattern_.size() + part.size() > limits::kPatternLength) {
        reader_.record().fail(pattern_too_long());
      }
      pattern_ += part;
    }
    return NamedPattern{reader_.record().name(), pattern_};
  }

 private:
  SequenceReader reader_;
  std::string pattern_;
};

/// FASTA for an index of text: a line may hold any bytes, and the blanks inside it count.
class TextRecordPatterns final : public PatternParser {
 public:
  explicit TextRecordPatterns(Stream in) : cursor_(std::move(in)) {
    const std::optional<char> first = cursor_.skip_comments();
    if (first && first != '>') cursor_.fail("a FASTA file must start with '>'; check the file");
  }

  std::optional<NamedPattern> next() override {
    if (!cursor_.skip_space()) return std::nullopt;
    cursor_.consume(1);
    cursor_.read_header();
    pattern_.clear();
    while (cursor_.skip_space().value_or('>') != '>') append_line();
    return NamedPattern{cursor_.name(), pattern_};
  }

 private:
  void append_line() {
    for (std::string_view chunk = cursor_.chunk(); !chunk.empty(); chunk = cursor_.chunk()) {
      const size_t end = find_line_end(chunk);
      if (pattern_.size() + end > limits::kPatternLength) cursor_.fail(pattern_too_long());
      pattern_.append(chunk.data(), end);
      cursor_.consume(end);
      if (end < chunk.size()) break;
    }
    pattern_.resize(trim_back(pattern_).size());
  }

  RecordCursor cursor_;
  std::string pattern_;
};

class LinePatterns final : public PatternParser {
 public:
  LinePatterns(Stream in, Content content)
      : reader_(std::move(in)), sequences_(content == Content::kSequences) {
    if (sequences_) reader_.end_lines_at_carriage_returns();
  }

  std::optional<NamedPattern> next() override {
    while (reader_.read_line(line_, limits::kPatternLength)) {
      const std::string_view pattern = sequences_ ? sequence_on_line() : line_;
      if (!pattern.empty()) return NamedPattern{pattern, pattern};
    }
    return std::nullopt;
  }

 private:
  /// No sequence holds a blank or a control byte, so such a line would silently count 0.
  [[nodiscard]] std::string_view sequence_on_line() const {
    std::string_view line = line_;
    if (line.starts_with(kUtf8Mark)) line.remove_prefix(kUtf8Mark.size());
    line = trim(line);
    const size_t other = scan_until(line, [](auto byte) { return byte <= ' '; });
    if (other == line.size()) return line;
    reader_.fail(fmt::format(
        "the pattern holds {}, which no sequence does; give one sequence a line, or FASTA",
        is_blank(line[other])
            ? "a blank"
            : fmt::format("the byte 0x{:02X}", static_cast<uint8_t>(line[other]))));
  }

  LineReader reader_;
  bool sequences_;
  std::string line_;
};

PatternFormat detect_pattern_format(Stream& in, Content content) {
  const std::string_view head = in.peek(Stream::kWindow);
  if (starts_pizza_chili(head)) return PatternFormat::kPizzaChili;
  // No sequence starts with '>' or '@', but a line of text may.
  const Format by_mark = format_of_first_line(head);
  const bool marked = by_mark == Format::kFasta || by_mark == Format::kFastq;
  if (!marked ||
      (content != Content::kSequences && detect_format(in.name(), head) == Format::kText)) {
    return PatternFormat::kLines;
  }
  return by_mark == Format::kFasta ? PatternFormat::kFasta : PatternFormat::kFastq;
}

}  // namespace

std::unique_ptr<PatternParser> make_pattern_parser(Stream in, Content content,
                                                   PatternFormat format) {
  // The bytes after a plain Pizza&Chili header are patterns, even if they look like UTF-16.
  if (!starts_pizza_chili(in.peek(Stream::kWindow))) in = as_utf8(std::move(in));
  // This gives a fault near the start the same message, whether the format is given or detected.
  static_cast<void>(in.peek(Stream::kWindow));
  if (format == PatternFormat::kAuto) format = detect_pattern_format(in, content);
  switch (format) {
    case PatternFormat::kPizzaChili:
      return make_pizza_chili_parser(std::move(in));
    case PatternFormat::kFastq:
      return std::make_unique<RecordPatterns>(std::move(in), Format::kFastq);
    case PatternFormat::kFasta:
      if (content != Content::kSequences)
        return std::make_unique<TextRecordPatterns>(std::move(in));
      return std::make_unique<RecordPatterns>(std::move(in), Format::kFasta);
    default:
      return std::make_unique<LinePatterns>(std::move(in), content);
  }
}

}  // namespace runfold::input
