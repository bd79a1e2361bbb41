#include "input/line_reader.hpp"

#include <fmt/core.h>

#include <cassert>
#include <utility>

#include "input/file.hpp"
#include "input/scan.hpp"
#include "runfold/error.hpp"

namespace runfold::input {

LineReader::LineReader(Stream in) : in_(std::move(in)) {
  const std::string_view head = in_.peek(Stream::kWindow);
  carriage_return_ends_ =
      head.find('\n') == std::string_view::npos && head.find('\r') != std::string_view::npos;
}

bool LineReader::next_line() {
  assert(!in_line_);
  in_line_ = !in_.chunk().empty();
  if (in_line_) ++number_;
  return in_line_;
}

std::string_view LineReader::next_bytes() {
  if (!in_line_) return {};
  std::string_view part = in_.chunk();
  if (const size_t end = find_line_end(part); end > 0) {
    part = part.substr(0, end);
    in_.consume(end);
    return part;
  }
  if (part.empty() || in_.consume_if("\n") || in_.consume_if("\r\n")) {
    in_line_ = false;
    return {};
  }
  in_.consume(1);
  in_line_ = !carriage_return_ends_;
  return in_line_ ? "\r" : "";
}

bool LineReader::read_line(std::string& line, uint64_t limit) {
  line.clear();
  if (!next_line()) return false;
  for (std::string_view part = next_bytes(); !part.empty(); part = next_bytes()) {
    if (line.size() + part.size() > limit) {
      fail(fmt::format("the line is longer than {} bytes; check that this is the right file",
                       limit));
    }
    line += part;
  }
  return true;
}

void LineReader::fail(std::string_view cause) const {
  in_.throw_pending_fault();
  throw InputError(fmt::format("{}: line {}: {}", display_path(in_.name()), number_, cause));
}

}  // namespace runfold::input
