#include "command.hpp"
#include "options/index_options.hpp"
#include "options/lines.hpp"
#include "runfold/pattern_warnings.hpp"
#include "terminal/console.hpp"

namespace runfold::cli {
namespace {

/// As in GNU grep, a negative count is no limit.
uint64_t chosen_max_count(const Arguments& arguments) {
  const std::string given = arguments.text("--max-count").value_or("-1");
  const bool negative = given.starts_with('-') && given.find_first_not_of("-0") != given.npos &&
                        given.find_first_not_of("0123456789", 1) == given.npos;
  return negative ? UINT64_MAX : arguments.number("--max-count").value_or(UINT64_MAX);
}

GrepStyle::Form chosen_form(const Arguments& arguments, bool has_context) {
  using Form = GrepStyle::Form;
  const Form form = arguments.has("--files-with-matches") ? Form::kNames
                    : arguments.has("--count")            ? Form::kCounts
                                                          : Form::kLines;
  if (!arguments.has("--distinct")) return form;
  if (has_context || form != Form::kLines) {
    throw UsageError("--distinct prints each line once, without context, counts or lists of names");
  }
  return Form::kDistinct;
}

int run_grep(const Arguments& arguments) {
  const std::optional<uint64_t> context = arguments.number("--context");
  const std::optional<uint64_t> before = arguments.number("--before-context");
  const std::optional<uint64_t> after = arguments.number("--after-context");
  GrepOptions options = chosen_line_options(arguments);
  options.before = before.value_or(context.value_or(0));
  options.after = after.value_or(context.value_or(0));
  options.max_lines = chosen_max_count(arguments);
  options.invert = arguments.has("--invert-match");
  options.only_matching = arguments.has("--only-matching");
  options.by_file = arguments.has("--by-file");
  if (arguments.has("--no-messages")) options.on_message = nullptr;
  GrepStyle style = chosen_line_style(arguments);
  style.separate_groups = context || before || after;
  style.form = chosen_form(arguments, style.separate_groups);
  const std::vector<std::string> texts = chosen_line_patterns(arguments, true);
  const std::vector<std::string_view> patterns(texts.begin(), texts.end());

  const Index index = open_index(arguments, true);
  if (options.max_lines == 0 || (patterns.empty() && !options.invert)) return 1;
  if (!options.regex) {
    for (const std::string& warning :
         pattern_warnings(index, patterns, DegenerateLetters::kVerbatim))
      print_message(warning);
  }
  if (const auto warning = warning_for_circles(index, "grep")) print_message(*warning);
  const bool found = arguments.has("--quiet")
                         ? any_line_matches(index, patterns, options)
                         : write_grep(index, patterns, options, style, print_raw);
  return found ? 0 : 1;
}

}  // namespace

Command grep_command() {
  return {
      .name = "grep",
      .group = "Searching",
      .summary = "Print the lines that hold a string or match an expression, as grep -Hn does",
      .usages = {"INDEX [OPTION...] PATTERN", "INDEX [OPTION...] [-e PATTERN]... [-f FILE]..."},
      .description =
          "Prints document:line number:line for each line that holds a pattern. Patterns are fixed "
          "strings unless -E is given, and all documents count as text. The exit status is 0 if a "
          "line matched, 1 if none did and 2 on an error.",
      .options =
          {line_pattern_options({{"--invert-match", "-v", "", "Take the lines that do not match"}}),
           scope_options("In a git history, search only the files of this commit, branch or tag"),
           {"Output",
            {{"--count", "-c", "", "Print the number of matching lines in each document"},
             {"--files-with-matches", "-l", "", "Print the names of the documents that match"},
             {"--only-matching", "-o", "", "Print each match instead of its line"},
             {"--quiet", "-q", "", "Print nothing", false, "--silent"},
             {"--no-messages", "-s", "", "Print no notices about what was searched"},
             {"--distinct", "", "",
              "Print each distinct matching line once, after the first and the last document that "
              "has it; in a git history, after the commits with which it came and went"},
             {"--by-file", "", "",
              "For an index of lines: print FILE:LINE:text, and take context and counts by file"},
             {"--max-count", "-m", "N", "Stop at N matching lines in each document"},
             {"--after-context", "-A", "N", "Also print N lines after each match"},
             {"--before-context", "-B", "N", "Also print N lines before each match"},
             {"--context", "-C", "N", "Both of these; -N is short for it"}}},
           layout_options(),
           {"Always on, and taken for the sake of scripts",
            {{"--with-filename", "-H", "", "Lines start with their document"},
             {"--line-number", "-n", "", "Lines have their numbers"},
             {"--text", "-a", "", "Binary documents count as text"},
             {"--recursive", "-r", "", "All documents are searched"}}},
           index_options()},
      .examples = {{"runfold grep history.rfx -C 2 'TODO(release)'", "Lines with their context"},
                   {"runfold grep history.rfx -iE 'api_?key *=' --path '*.py'",
                    "An expression, in every version of some files"},
                   {"runfold grep history.rfx --distinct max_connections",
                    "Each value that a setting has had, and when"}},
      .run = run_grep,
      .failure_status = 2,
      .last_value_wins = true,
      .number_option = "--context"};
}

}  // namespace runfold::cli
