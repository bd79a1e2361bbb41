#include "grep_printer.hpp"

#include <algorithm>

#include "escape.hpp"

namespace runfold::cli {
namespace {

constexpr std::string_view kNameColour = "\x1b[35m\x1b[K";
constexpr std::string_view kNumberColour = "\x1b[32m\x1b[K";
constexpr std::string_view kSeparatorColour = "\x1b[36m\x1b[K";
constexpr std::string_view kMatchColour = "\x1b[01;31m\x1b[K";
constexpr std::string_view kPlainAgain = "\x1b[m\x1b[K";

std::string as_searched(const Index& index, std::string_view text) {
  std::string folded(text);
  if (index.content() != Content::kSequences) return folded;
  for (char& byte : folded) byte = static_cast<char>(byte >= 'a' && byte <= 'z' ? byte - 32 : byte);
  return folded;
}

}  // namespace

void GrepPrinter::put(std::string_view colour, std::string_view text) {
  if (style_.colour) page_.append(colour);
  page_.append(text);
  if (style_.colour) page_.append(kPlainAgain);
}

// Marks the leftmost match, the longest if several start there, and goes on after it.
void GrepPrinter::put_matches(std::string_view text) {
  if (!style_.colour) return page_.append(text);
  const std::string line = as_searched(index_, text);
  std::vector<std::pair<size_t, size_t>> matches;  // the start, and the length negated
  for (const std::string_view given : patterns_) {
    const std::string pattern = as_searched(index_, given);
    for (size_t at = line.find(pattern); !pattern.empty() && at != std::string::npos;
         at = line.find(pattern, at + 1)) {
      matches.emplace_back(at, -pattern.size());
    }
  }
  std::ranges::sort(matches);
  size_t done = 0;
  for (const auto& [start, negated] : matches) {
    if (start < done) continue;
    page_.append(text.substr(done, start - done));
    put(kMatchColour, text.substr(start, -negated));
    done = start - negated;
  }
  page_.append(text.substr(done));
}

void GrepPrinter::print_line(const Line& line) {
  const bool adjoins = line.document == previous_.document && line.number == previous_.number + 1;
  if (style_.separate_groups && previous_.number != 0 && !adjoins) {
    put(kSeparatorColour, "--");
    page_.append("\n");
  }
  previous_ = {line.document, line.number, {}, false};
  const std::string_view separator = line.matches ? ":" : "-";
  put(kNameColour, index_.name(line.document));
  put(kSeparatorColour, separator);
  put(kNumberColour, std::to_string(line.number));
  put(kSeparatorColour, separator);
  if (line.matches) {
    put_matches(line.text);
  } else {
    page_.append(line.text);
  }
  page_.append("\n");
}

void GrepPrinter::print_count(uint64_t document, uint64_t count) {
  put(kNameColour, index_.name(document));
  put(kSeparatorColour, ":");
  page_.append(std::to_string(count) + '\n');
}

void GrepPrinter::print_name(uint64_t document) {
  put(kNameColour, index_.name(document));
  page_.append("\n");
}

void GrepPrinter::print_span(uint64_t first, uint64_t last, std::string_view text) {
  for (const uint64_t document : {first, last}) {
    put(kNameColour, escaped(index_.name(document)));
    page_.append("\t");
  }
  put_matches(text);
  page_.append("\n");
}

}  // namespace runfold::cli
