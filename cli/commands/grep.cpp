#include <algorithm>
#include <cstdlib>

#include "command.hpp"
#include "options/index_options.hpp"
#include "runfold/pattern_warnings.hpp"
#include "runfold/search_report.hpp"
#include "terminal/console.hpp"

namespace runfold::cli {
namespace {

/// As in GNU grep, each line of an argument is a pattern.
std::vector<std::string> grep_patterns(const Arguments& arguments) {
  const bool by_option = arguments.has("--regexp") || arguments.has("--file");
  arguments.allow_operands(by_option ? 1 : 2);
  std::vector<std::string> patterns;
  for (const std::string& lines :
       by_option ? arguments.texts("--regexp") : std::vector{arguments.operand(1, "PATTERN")}) {
    for (size_t begin = 0; begin <= lines.size(); begin += patterns.back().size() + 1) {
      patterns.push_back(lines.substr(begin, lines.find('\n', begin) - begin));
    }
  }
  for (const std::string& path : arguments.texts("--file")) {
    std::ranges::move(read_grep_patterns(path), std::back_inserter(patterns));
  }
  return patterns;
}

/// As in GNU grep, a negative count is no limit.
uint64_t chosen_max_count(const Arguments& arguments) {
  const std::string given = arguments.text("--max-count").value_or("-1");
  const bool negative = given.starts_with('-') && given.find_first_not_of("-0") != given.npos &&
                        given.find_first_not_of("0123456789", 1) == given.npos;
  return negative ? UINT64_MAX : arguments.number("--max-count").value_or(UINT64_MAX);
}

bool grep_in_colour(const Arguments& arguments) {
  const auto chosen = arguments.choice<std::optional<bool>>("--color", {{"auto", std::nullopt},
                                                                        {"always", true},
                                                                        {"never", false},
                                                                        {"tty", std::nullopt},
                                                                        {"if-tty", std::nullopt},
                                                                        {"yes", true},
                                                                        {"force", true},
                                                                        {"no", false},
                                                                        {"none", false}});
  const auto variable = [](const char* name) {
    const char* value = std::getenv(name);  // NOLINT(concurrency-mt-unsafe): no thread runs yet
    return std::string_view(value == nullptr ? "" : value);
  };
  return chosen.value_or(stdout_is_terminal() && variable("TERM") != "dumb" &&
                         variable("NO_COLOR").empty());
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

/// For --quiet, which needs to read no line.
bool any_line_matches(const Index& index, Index::Patterns patterns) {
  return std::ranges::any_of(patterns, [&](std::string_view pattern) {
    return pattern.empty() ? index.content() == Content::kLines || index.stats().length > 0
                           : index.as_stored().exists(pattern, {.strands = Strands::kForward});
  });
}

int run_grep(const Arguments& arguments) {
  const std::optional<uint64_t> context = arguments.number("--context");
  const std::optional<uint64_t> before = arguments.number("--before-context");
  const std::optional<uint64_t> after = arguments.number("--after-context");
  const GrepOptions options{before.value_or(context.value_or(0)),
                            after.value_or(context.value_or(0)), chosen_max_count(arguments)};
  const bool colour = grep_in_colour(arguments);
  const bool has_context = context || before || after;
  const GrepStyle style{chosen_form(arguments, has_context), colour, has_context,
                        stdout_is_terminal()};
  const std::vector<std::string> texts = grep_patterns(arguments);
  const std::vector<std::string_view> patterns(texts.begin(), texts.end());

  const Index index = open_index(arguments, true);
  if (options.max_lines == 0 || patterns.empty()) return 1;
  for (const std::string& warning : pattern_warnings(index, patterns, DegenerateLetters::kVerbatim))
    print_message(warning);
  if (const auto warning = warning_for_circles(index, "grep")) print_message(*warning);
  const bool found = arguments.has("--quiet")
                         ? any_line_matches(index, patterns)
                         : write_grep(index, patterns, options, style, print_raw);
  return found ? 0 : 1;
}

}  // namespace

Command grep_command() {
  return {
      .name = "grep",
      .group = "Searching",
      .summary = "Print the lines that hold a string, as grep -HnF does",
      .usages = {"INDEX PATTERN", "INDEX [-e PATTERN]... [-f FILE]..."},
      .description =
          "Prints document:line number:line for each line that holds a pattern. Patterns are fixed "
          "strings, and all documents count as text. The exit status is 0 if a line matched, 1 if "
          "none did and 2 on an error.",
      .options =
          {{"Patterns",
            {{"--regexp", "-e", "PATTERN", "A fixed string, which may start with a dash", true},
             {"--file", "-f", "FILE", "A pattern on each line of FILE, compressed or not", true}}},
           {"Output",
            {{"--count", "-c", "", "Print the number of matching lines in each document"},
             {"--files-with-matches", "-l", "", "Print the names of the documents that match"},
             {"--quiet", "-q", "", "Print nothing", false, "--silent"},
             {"--distinct", "", "",
              "Print each distinct matching line once, after the first and the last document that "
              "has it; in a git history those are named by their commits"},
             {"--max-count", "-m", "N", "Stop at N matching lines in each document"},
             {"--after-context", "-A", "N", "Also print N lines after each match"},
             {"--before-context", "-B", "N", "Also print N lines before each match"},
             {"--context", "-C", "N", "Both of these; -N is short for it"},
             {"--color",
              "",
              "[WHEN]",
              "auto (default: on a terminal), always or never",
              false,
              "--colour",
              {"auto", "always", "never"}}}},
           {"Always on, and taken for the sake of scripts",
            {{"--fixed-strings", "-F", "", "Patterns are fixed strings"},
             {"--with-filename", "-H", "", "Lines start with their document"},
             {"--line-number", "-n", "", "Lines have their numbers"},
             {"--text", "-a", "", "Binary documents count as text"},
             {"--recursive", "-r", "", "All documents are searched"},
             {"--no-messages", "-s", "", "No document is missing or unreadable"}}},
           index_options()},
      .examples = {{"runfold grep history.rfx -C 2 'TODO(release)'", "Lines with their context"},
                   {"runfold grep history.rfx --distinct max_connections",
                    "Each value that a setting has had, and when"}},
      .run = run_grep,
      .failure_status = 2,
      .last_value_wins = true,
      .number_option = "--context"};
}

}  // namespace runfold::cli
