#include <fmt/core.h>

#include <utility>

#include "input/decompress.hpp"
#include "input/encoding.hpp"
#include "input/file.hpp"
#include "input/line_reader.hpp"
#include "input/scan.hpp"
#include "runfold/error.hpp"
#include "runfold/input.hpp"
#include "runfold/limits.hpp"

namespace runfold::input {
namespace {

std::vector<std::string> paths_ended_by_nul(Stream in) {
  std::vector<std::string> paths(1);
  for (std::string_view chunk = in.chunk(); !chunk.empty(); chunk = in.chunk()) {
    const std::string_view part = chunk.substr(0, chunk.find('\0'));
    paths.back() += part;
    if (paths.back().size() > limits::kNameLength) {
      throw InputError(
          fmt::format("{}: path {} is longer than {} bytes; check that this is the right file",
                      display_path(in.name()), paths.size(), limits::kNameLength));
    }
    in.consume(part.size());
    if (part.size() < chunk.size()) {
      in.consume(1);
      if (!paths.back().empty()) paths.emplace_back();
    }
  }
  if (paths.back().empty()) paths.pop_back();
  return paths;
}

std::vector<std::string> paths_on_lines(Stream in) {
  std::vector<std::string> paths;
  LineReader reader(std::move(in));
  for (std::string line; reader.read_line(line, limits::kNameLength);) {
    if (!trim(line).empty()) paths.push_back(line);
  }
  return paths;
}

}  // namespace
}  // namespace runfold::input

namespace runfold {

std::vector<std::string> read_path_list(const std::string& path) {
  unsigned depth = 0;
  input::Stream in = input::as_utf8(input::decompress(input::open_file(path), depth));
  const bool has_nul = in.peek(input::Stream::kWindow).find('\0') != std::string_view::npos;
  return has_nul ? input::paths_ended_by_nul(std::move(in)) : input::paths_on_lines(std::move(in));
}

}  // namespace runfold
