#include "input/pattern_parser.hpp"

#include <fmt/core.h>

#include <utility>

#include "input/colour_codes.hpp"
#include "input/detect.hpp"
#include "input/encoding.hpp"
#include "input/line_reader.hpp"
#include "input/pizza_chili.hpp"
#include "input/scan.hpp"
#include "input/sequence_reader.hpp"
#include "input/table_patterns.hpp"
#include "runfold/limits.hpp"

namespace runfold::input {
namespace {

std::string pattern_too_long() {
  return fmt::format("the pattern is longer than {} bytes; split it", limits::kPatternLength);
}

class RecordPatterns final : public PatternParser {
 public:
  /// `on_empty` hears of the first record without a sequence.
  RecordPatterns(Stream in, Format format, std::function<void(std::string_view)> on_empty = {})
      : reader_(std::move(in), format), on_empty_(std::move(on_empty)) {
    reader_.read_as_patterns();
  }

  std::optional<NamedPattern> next() override {
    if (!reader_.next_record()) return std::nullopt;
    pattern_.clear();
    for (auto part = reader_.next_bytes(); !part.empty(); part = reader_.next_bytes()) {
      if (pattern_.size() + part.size() > limits::kPatternLength) {
        reader_.record().fail(pattern_too_long());
      }
      pattern_ += part;
    }
    if (pattern_.empty() && on_empty_) {
      std::exchange(on_empty_, nullptr)(fmt::format(
          "the pattern '{:.100}' has no sequence; that belongs on the line below the name",
          reader_.record().name()));
    }
    return NamedPattern{reader_.record().name(), pattern_, reader_.qualities()};
  }

 private:
  SequenceReader reader_;
  std::function<void(std::string_view)> on_empty_;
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
  LinePatterns(Stream in, bool sequences) : reader_(std::move(in)), sequences_(sequences) {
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
  /// Empty for a comment. No sequence holds a control byte, so such a line would silently count 0.
  [[nodiscard]] std::string_view sequence_on_line() const {
    std::string_view line = line_;
    if (line.starts_with(kUtf8Mark)) line.remove_prefix(kUtf8Mark.size());
    line = trim(line);
    if (line.starts_with('#')) return {};
    const size_t other = scan_until(line, [](auto byte) { return (byte >= 0) & (byte < ' '); });
    if (other == line.size()) return line;
    reader_.fail(fmt::format(
        "the pattern holds {}, which no sequence does; give one sequence a line, FASTA, or a table "
        "saved as CSV",
        is_blank(line[other])
            ? "a blank other than a space"
            : fmt::format("the byte 0x{:02X}", static_cast<uint8_t>(line[other]))));
  }

  LineReader reader_;
  bool sequences_;
  std::string line_;
};

/// The format that the first line announces, or else kAuto.
PatternFormat marked_format(Stream& in, bool sequences) {
  const std::string_view head = in.peek(Stream::kWindow);
  if (starts_pizza_chili(head)) return PatternFormat::kPizzaChili;
  // No sequence starts with '>' or '@', but a line of text may.
  const Format by_mark = format_of_first_line(head);
  const bool marked = by_mark == Format::kFasta || by_mark == Format::kFastq;
  if (!marked || (!sequences && detect_format(in.name(), head) == Format::kText)) {
    return PatternFormat::kAuto;
  }
  return by_mark == Format::kFasta ? PatternFormat::kFasta : PatternFormat::kFastq;
}

/// A file for an index of text is a table only if the options say so.
std::unique_ptr<PatternParser> make_table_or_line_parser(Stream in, const PatternOptions& options) {
  const bool sequences = options.alphabet != Alphabet::kBytes;
  const bool is_asked = options.format == PatternFormat::kTable ||
                        !options.pattern_column.empty() || !options.name_column.empty();
  if (is_asked || sequences) {
    TableLayout layout = detect_table_layout(in.peek(Stream::kWindow), options.alphabet,
                                             {options.pattern_column, options.name_column});
    if (is_asked || layout.is_evident) {
      return make_table_parser(std::move(in), std::move(layout), options);
    }
  }
  return std::make_unique<LinePatterns>(std::move(in), sequences);
}

}  // namespace

std::unique_ptr<PatternParser> make_pattern_parser(Stream in, const PatternOptions& options) {
  // The bytes after a plain Pizza&Chili header are patterns, even if they look like UTF-16.
  if (!starts_pizza_chili(in.peek(Stream::kWindow))) in = as_utf8(std::move(in));
  const bool sequences = options.alphabet != Alphabet::kBytes;
  if (sequences) in = without_colours(std::move(in));
  // This gives a fault near the start the same message, whether the format is given or detected.
  static_cast<void>(in.peek(Stream::kWindow));
  switch (options.format == PatternFormat::kAuto ? marked_format(in, sequences) : options.format) {
    case PatternFormat::kPizzaChili:
      return make_pizza_chili_parser(std::move(in));
    case PatternFormat::kFastq:
      return std::make_unique<RecordPatterns>(std::move(in), Format::kFastq);
    case PatternFormat::kFasta:
      if (!sequences) return std::make_unique<TextRecordPatterns>(std::move(in));
      return std::make_unique<RecordPatterns>(std::move(in), Format::kFasta, options.on_message);
    case PatternFormat::kLines:
      return std::make_unique<LinePatterns>(std::move(in), sequences);
    default:
      return make_table_or_line_parser(std::move(in), options);
  }
}

}  // namespace runfold::input
