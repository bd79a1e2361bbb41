#include <fmt/core.h>

#include <cassert>
#include <utility>

#include "input/archive_kind.hpp"
#include "input/decompress.hpp"
#include "input/encoding.hpp"
#include "input/file.hpp"
#include "input/file_format.hpp"
#include "input/line_reader.hpp"
#include "input/pattern_parser.hpp"
#include "runfold/error.hpp"
#include "runfold/input.hpp"
#include "runfold/limits.hpp"

namespace runfold {

namespace input {
namespace {

constexpr size_t kFieldsOfPattern = 3;

Stream open_pattern_file(const std::string& path) {
  unsigned depth = 0;
  Stream in = decompress(open_file(path), depth);
  if (detect_archive(in)) {
    throw InputError(fmt::format(
        "{}: is an archive or a spreadsheet, not a file of patterns; unpack it, or save it as CSV",
        display_path(path)));
  }
  return in;
}

/// The lines of such a file would be taken for a table.
void refuse_annotated_sequences(Stream& in) {
  const Format format = detect_file_format("", in.peek(Stream::kWindow));
  if (!is_sequence_format(format) || format == Format::kFasta || format == Format::kFastq) return;
  throw InputError(fmt::format("{}: patterns are not read from the format {}; convert it to FASTA",
                               display_path(in.name()), to_string(format)));
}

}  // namespace
}  // namespace input

std::vector<std::string> read_grep_patterns(const std::string& path) {
  input::LineReader reader(input::as_utf8(input::open_pattern_file(path)));
  std::vector<std::string> lines;
  for (std::string line; reader.read_line(line, limits::kPatternLength);) lines.push_back(line);
  return lines;
}

void PatternBatch::add(std::string_view name, std::string_view pattern,
                       std::string_view qualities) {
  // Doubling all the way would make the allocator give up and fetch its pages again for each batch.
  constexpr size_t kSmallBatch = 16 << 10;
  constexpr size_t kUsualBatch = 1 << 20;
  if (bytes_.size() > kSmallBatch && bytes_.capacity() < kUsualBatch) bytes_.reserve(kUsualBatch);
  for (const std::string_view one : {name, pattern, qualities}) {
    ends_.push_back(bytes_.append(one).size());
  }
}

size_t PatternBatch::size() const noexcept { return ends_.size() / input::kFieldsOfPattern; }

std::string_view PatternBatch::field(size_t i) const noexcept {
  assert(i < ends_.size());
  const size_t begin = i == 0 ? 0 : ends_[i - 1];
  return {bytes_.data() + begin, ends_[i] - begin};
}

std::string_view PatternBatch::name(size_t i) const noexcept {
  return field(input::kFieldsOfPattern * i);
}

std::string_view PatternBatch::pattern(size_t i) const noexcept {
  return field(input::kFieldsOfPattern * i + 1);
}

std::string_view PatternBatch::qualities(size_t i) const noexcept {
  return field(input::kFieldsOfPattern * i + 2);
}

std::vector<std::string_view> PatternBatch::patterns() const {
  std::vector<std::string_view> views(size());
  for (size_t i = 0; i < views.size(); ++i) views[i] = pattern(i);
  return views;
}

struct PatternReader::State {
  std::unique_ptr<input::PatternParser> parser;  // none after the end
  std::exception_ptr fault;
  std::function<void()> warn_of_nothing;  // until the first pattern
};

PatternReader::PatternReader(const std::string& path, Content content, PatternFormat format)
    : PatternReader(path,
                    {format, content == Content::kSequences ? Alphabet::kDna : Alphabet::kBytes}) {}

PatternReader::PatternReader(const std::string& path, const PatternOptions& options)
    : state_(std::make_unique<State>()) {
  input::Stream in = input::open_pattern_file(path);
  if (options.format == PatternFormat::kAuto && options.alphabet != Alphabet::kBytes) {
    input::refuse_annotated_sequences(in);
  }
  if (options.on_message) {
    state_->warn_of_nothing = [warn = options.on_message, path] {
      warn(fmt::format("{}: has no patterns; give one a line, FASTA, FASTQ or a table",
                       input::display_path(path)));
    };
  }
  state_->parser = input::make_pattern_parser(std::move(in), options);
}

PatternReader::PatternReader(PatternReader&& other) noexcept = default;
PatternReader& PatternReader::operator=(PatternReader&& other) noexcept = default;
PatternReader::~PatternReader() = default;

std::optional<PatternBatch> PatternReader::next(size_t max_patterns, size_t max_bytes) {
  if (max_patterns == 0) throw ArgumentError("a batch must have room for at least one pattern");
  if (state_->fault) std::rethrow_exception(state_->fault);
  PatternBatch batch;
  try {
    for (size_t bytes = 0; state_->parser;) {
      const std::optional<input::NamedPattern> pattern = state_->parser->next();
      if (!pattern) {
        state_->parser.reset();
        break;
      }
      batch.add(pattern->name, pattern->bytes, pattern->qualities);
      bytes += pattern->name.size() + pattern->bytes.size();
      if (batch.size() == max_patterns || bytes >= max_bytes) break;
    }
  } catch (...) {
    state_->fault = std::current_exception();  // The parser has stopped in the middle of a record.
    throw;
  }
  const std::function<void()> warn = std::exchange(state_->warn_of_nothing, nullptr);
  if (batch.size() > 0) return batch;
  if (warn) warn();
  return std::nullopt;
}

}  // namespace runfold
