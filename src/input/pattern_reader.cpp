#include <fmt/core.h>

#include <cassert>
#include <utility>

#include "input/archive_kind.hpp"
#include "input/decompress.hpp"
#include "input/file.hpp"
#include "input/pattern_parser.hpp"
#include "runfold/error.hpp"
#include "runfold/input.hpp"

namespace runfold {

void PatternBatch::add(std::string_view name, std::string_view pattern) {
  ends_.push_back(bytes_.append(name).size());
  ends_.push_back(bytes_.append(pattern).size());
}

size_t PatternBatch::size() const noexcept { return ends_.size() / 2; }

std::string_view PatternBatch::name(size_t i) const noexcept {
  assert(i < size());
  const size_t begin = i == 0 ? 0 : ends_[2 * i - 1];
  return {bytes_.data() + begin, ends_[2 * i] - begin};
}

std::string_view PatternBatch::pattern(size_t i) const noexcept {
  assert(i < size());
  return {bytes_.data() + ends_[2 * i], ends_[2 * i + 1] - ends_[2 * i]};
}

std::vector<std::string_view> PatternBatch::patterns() const {
  std::vector<std::string_view> views(size());
  for (size_t i = 0; i < views.size(); ++i) views[i] = pattern(i);
  return views;
}

struct PatternReader::State {
  std::unique_ptr<input::PatternParser> parser;  // none after the end
  std::exception_ptr fault;
};

PatternReader::PatternReader(const std::string& path, Content content, PatternFormat format)
    : state_(std::make_unique<State>()) {
  unsigned depth = 0;
  input::Stream in = input::decompress(input::open_file(path), depth);
  if (input::detect_archive(in)) {
    throw InputError(fmt::format("{}: is an archive, not a file of patterns; unpack it first",
                                 input::display_path(path)));
  }
  state_->parser = input::make_pattern_parser(std::move(in), content, format);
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
      batch.add(pattern->name, pattern->bytes);
      bytes += pattern->name.size() + pattern->bytes.size();
      if (batch.size() == max_patterns || bytes >= max_bytes) break;
    }
  } catch (...) {
    state_->fault = std::current_exception();  // The parser has stopped in the middle of a record.
    throw;
  }
  if (batch.size() == 0) return std::nullopt;
  return batch;
}

}  // namespace runfold
