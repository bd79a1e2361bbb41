#include "options/lines.hpp"

#include <algorithm>
#include <cstdlib>
#include <iterator>

#include "runfold/input.hpp"
#include "terminal/console.hpp"

namespace runfold::cli {
namespace {

bool lines_in_colour(const Arguments& arguments) {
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

}  // namespace

OptionGroup line_pattern_options(std::vector<Option> more) {
  OptionGroup group = {
      "Patterns",
      {{"--regexp", "-e", "PATTERN", "A pattern, which may start with a dash", true},
       {"--file", "-f", "FILE", "A pattern on each line of FILE, compressed or not", true},
       {"--fixed-strings", "-F", "", "Patterns are fixed strings (default)"},
       {"--extended-regexp", "-E", "", "Patterns are regular expressions, in RE2's syntax"},
       {"--ignore-case", "-i", "", "Letters match in any case, in all of Unicode"},
       {"--word-regexp", "-w", "", "No letter, digit or underscore may touch a match"},
       {"--line-regexp", "-x", "", "A match is a whole line"}}};
  std::ranges::move(more, std::back_inserter(group.options));
  return group;
}

OptionGroup scope_options(std::string at_help) {
  return {"Documents",
          {{"--path", "", "GLOB", "Search only paths that match; !GLOB leaves them out", true},
           {"--at", "", "REV", std::move(at_help)},
           {"--skip-binary", "-I", "", "Pass over documents that hold a NUL byte"}}};
}

OptionGroup layout_options() {
  return {"Layout",
          {{"--json", "", "", "Print a JSON object on each line"},
           {"--heading", "", "",
            "Group the results, with short ids and dates (default: on a terminal)"},
           {"--no-heading", "", "", "Print what a pipe would get"},
           {"--color",
            "",
            "[WHEN]",
            "auto (default: on a terminal), always or never",
            false,
            "--colour",
            {"auto", "always", "never"}}}};
}

std::vector<std::string> chosen_line_patterns(const Arguments& arguments, bool splits) {
  const bool by_option = arguments.has("--regexp") || arguments.has("--file");
  arguments.allow_operands(by_option ? 1 : 2);
  std::vector<std::string> patterns;
  for (const std::string& lines :
       by_option ? arguments.texts("--regexp") : std::vector{arguments.operand(1, "PATTERN")}) {
    for (size_t begin = 0; begin <= lines.size(); begin += patterns.back().size() + 1) {
      patterns.push_back(splits ? lines.substr(begin, lines.find('\n', begin) - begin) : lines);
    }
  }
  for (const std::string& path : arguments.texts("--file")) {
    std::ranges::move(read_grep_patterns(path), std::back_inserter(patterns));
  }
  return patterns;
}

GrepOptions chosen_line_options(const Arguments& arguments) {
  if (arguments.has("--extended-regexp") && arguments.has("--fixed-strings"))
    throw UsageError("patterns are either fixed strings or expressions; give -F or -E");
  if (arguments.text("--at") == "") throw UsageError("--at needs a revision");
  return {.regex = arguments.has("--extended-regexp"),
          .ignore_case = arguments.has("--ignore-case"),
          .whole_words = arguments.has("--word-regexp"),
          .whole_lines = arguments.has("--line-regexp"),
          .skip_binary = arguments.has("--skip-binary"),
          .paths = arguments.texts("--path"),
          .at = arguments.text("--at").value_or(""),
          .threads = arguments.threads(),
          .on_message = print_message};
}

GrepStyle chosen_line_style(const Arguments& arguments) {
  using Layout = GrepStyle::Layout;
  const bool is_grouped =
      !arguments.has("--no-heading") && (arguments.has("--heading") || stdout_is_terminal());
  return {.colour = lines_in_colour(arguments),
          .escape_names = stdout_is_terminal(),
          .layout = arguments.has("--json") ? Layout::kJson
                    : is_grouped            ? Layout::kGrouped
                                            : Layout::kPlain};
}

}  // namespace runfold::cli
