#include <unordered_map>
#include <utility>

#include "runfold/grep.hpp"

namespace runfold {

std::vector<DistinctLine> distinct_lines(const Index& index, Index::Patterns patterns,
                                         uint64_t max_lines,
                                         const std::function<void(const Line&)>& on_line) {
  std::vector<DistinctLine> lines;
  std::unordered_map<std::string, size_t> positions;  // holds the texts until the search ends
  grep(index, patterns, {.max_lines = max_lines}, [&](const Line& line) {
    if (on_line) on_line(line);
    const auto [entry, is_new] = positions.try_emplace(std::string(line.text), lines.size());
    if (is_new) lines.emplace_back().first_document = line.document;
    lines[entry->second].last_document = line.document;
  });
  while (!positions.empty()) {
    const auto entry = positions.extract(positions.begin());
    lines[entry.mapped()].text = std::move(entry.key());
  }
  return lines;
}

}  // namespace runfold
