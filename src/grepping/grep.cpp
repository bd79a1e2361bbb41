#include "runfold/grep.hpp"

#include <algorithm>

#include "grepping/context.hpp"

namespace runfold {

void grep(const Index& index, Index::Patterns patterns, const GrepOptions& options,
          const grepping::LineSink& sink) {
  const grepping::LineMatcher matcher(index, patterns, options);
  const grepping::Scope scope(index, options);
  const auto give_matches = [&](const Line& line) {
    if (!line.matches) return;
    for (const auto [begin, end] : matcher.matches_in(line.text)) {
      if (begin < end)
        sink({line.document, line.number, line.text.substr(begin, end - begin), true});
    }
  };
  grepping::find_lines(index, matcher, scope, options, true,
                       options.only_matching ? give_matches : sink);
}

bool any_line_matches(const Index& index, Index::Patterns patterns, const GrepOptions& options) {
  const grepping::LineMatcher matcher(index, patterns, options);
  if (options.max_lines == 0) return false;
  if (!options.regex && !options.ignore_case && !options.whole_words && !options.whole_lines &&
      !options.invert && !options.skip_binary && !options.by_file && options.paths.empty() &&
      options.at.empty()) {
    return std::ranges::any_of(patterns, [&](std::string_view pattern) {
      return pattern.empty() ? index.content() == Content::kLines || index.stats().length > 0
                             : index.exists(pattern, {.strands = Strands::kForward});
    });
  }
  using Next = grepping::LineFinder::Next;
  const grepping::Scope scope(index, options);
  bool found = false;
  grepping::LineFinder(index, matcher, scope, options, {})
      .run([&](const grepping::FoundLine& line) {
        found = !options.by_file || grepping::file_line_of(index, line.document).number > 0;
        return found ? Next::kStop : Next::kDocument;
      });
  return found;
}

}  // namespace runfold
