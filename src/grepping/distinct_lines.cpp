#include "grepping/line_numbering.hpp"
#include "runfold/grep.hpp"

namespace runfold {
namespace grepping {
namespace {

template <class Take>
void number_parts(std::string_view line, const LineMatcher& matcher, const GrepOptions& options,
                  LineNumbering& numbering, Take take) {
  if (!options.only_matching) return take(numbering.number_of(line));
  for (const auto [begin, end] : matcher.matches_in(line)) {
    if (begin < end) take(numbering.number_of(line.substr(begin, end - begin)));
  }
}

}  // namespace

void find_numbered(const Index& index, const LineMatcher& matcher, const Scope& scope,
                   const GrepOptions& options, LineNumbering& numbering,
                   const std::function<void(uint64_t document, uint64_t number)>& sink) {
  if (options.max_lines == 0) return;
  LineFinder::Needs needs{.text = options.only_matching};
  if (!needs.text) needs.value = [&](std::string_view line) { return numbering.number_of(line); };
  std::optional<uint64_t> document;
  uint64_t matched = 0;
  LineFinder(index, matcher, scope, options, needs).run([&](const FoundLine& line) {
    if (std::exchange(document, line.document) != line.document) matched = 0;
    const auto take = [&](uint64_t number) { sink(line.document, number); };
    if (needs.text) {
      number_parts(line.text, matcher, options, numbering, take);
    } else {
      take(line.value);
    }
    return ++matched == options.max_lines ? LineFinder::Next::kDocument : LineFinder::Next::kLine;
  });
  if (!document) scope.explain_nothing();
}

std::vector<uint64_t> numbers_in(std::string_view text, const LineMatcher& matcher,
                                 const GrepOptions& options, LineNumbering& numbering) {
  std::vector<uint64_t> numbers;
  if (text.empty()) return numbers;
  matcher.for_each_taken(text, [&](Match line) {
    number_parts(text.substr(line.begin, line.end - line.begin), matcher, options, numbering,
                 [&](uint64_t number) { numbers.push_back(number); });
    return true;
  });
  return numbers;
}

}  // namespace grepping

std::vector<DistinctLine> distinct_lines(const Index& index, Index::Patterns patterns,
                                         const GrepOptions& options) {
  const Index stored = index.as_stored();
  const grepping::LineMatcher matcher(stored, patterns, options);
  const grepping::Scope scope(stored, options);
  grepping::LineNumbering numbering;
  std::vector<size_t> rows;  // of each number, plus 1
  std::vector<DistinctLine> lines;
  const auto note = [&](uint64_t document, uint64_t number) {
    rows.resize(numbering.size());
    if (rows[number] == 0) {
      lines.push_back({document, document, numbering.text(number)});
      rows[number] = lines.size();
    }
    lines[rows[number] - 1].last_document = document;
  };
  grepping::find_numbered(stored, matcher, scope, options, numbering, note);
  return lines;
}

}  // namespace runfold
