#include "runfold/grep.hpp"

#include <algorithm>

#include "grepping/context.hpp"

namespace runfold {

void grep(const Index& index, Index::Patterns patterns, const GrepOptions& options,
          const grepping::LineSink& sink) {
  const Index stored = index.as_stored();
  const grepping::LineMatcher matcher(stored, patterns, options);
  const grepping::Scope scope(stored, options);
  const auto give_matches = [&](const Line& line) {
    if (!line.matches) return;
    for (const auto [begin, end] : matcher.matches_in(line.text)) {
      if (begin < end)
        sink({line.document, line.number, line.text.substr(begin, end - begin), true});
    }
  };
  grepping::find_lines(stored, matcher, scope, options, true,
                       options.only_matching ? give_matches : sink);
}

bool any_line_matches(const Index& index, Index::Patterns patterns, const GrepOptions& options) {
  const Index stored = index.as_stored();
  const grepping::LineMatcher matcher(stored, patterns, options);
  if (options.max_lines == 0) return false;
  if (!options.regex && !options.ignore_case && !options.whole_words && !options.whole_lines &&
      !options.invert && !options.skip_binary && !options.by_file && options.paths.empty() &&
      options.at.empty()) {
    return std::ranges::any_of(patterns, [&](std::string_view pattern) {
      return pattern.empty() ? stored.content() == Content::kLines || stored.stats().length > 0
                             : stored.exists(pattern, {.strands = Strands::kForward});
    });
  }
  using Next = grepping::LineFinder::Next;
  const grepping::Scope scope(stored, options);
  bool found = false;
  grepping::LineFinder(stored, matcher, scope, options, {.all_lines = false})
      .run([&](const grepping::FoundLine& line) {
        found = !options.by_file || grepping::file_line_of(stored, line.document).number > 0;
        return found ? Next::kStop : Next::kDocument;
      });
  return found;
}

}  // namespace runfold
