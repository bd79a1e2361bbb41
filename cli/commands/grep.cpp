#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdlib>

#include "command.hpp"
#include "options/index_options.hpp"
#include "runfold/search_report.hpp"
#include "terminal/console.hpp"

namespace runfold::cli {
namespace {

/// The bytes as they are: grep neither unpacks a file of patterns nor looks for a format in it.
std::string whole_file(const std::string& path) {
  const int file = path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (file < 0) throw_io_error(path, "open the patterns", errno);
  std::string bytes;
  std::array<char, 1 << 14> block{};
  ssize_t got = 0;
  while ((got = read(file, block.data(), block.size())) > 0 || (got < 0 && errno == EINTR)) {
    bytes.append(block.data(), std::max<ssize_t>(got, 0));
  }
  const int error = errno;
  close(file);
  if (got < 0) throw_io_error(path, "read the patterns", error);
  return bytes;
}

/// All patterns, each ended by a newline.
std::string grep_pattern_lines(const Arguments& arguments) {
  std::string lines;
  const bool by_option = arguments.has("--regexp") || arguments.has("--file");
  arguments.allow_operands(by_option ? 1 : 2);
  if (!by_option) lines = arguments.operand(1, "PATTERN") + '\n';
  for (const std::string& pattern : arguments.texts("--regexp")) lines += pattern + '\n';
  for (const std::string& path : arguments.texts("--file")) {
    lines += whole_file(path);
    if (!lines.empty() && lines.back() != '\n') lines += '\n';
  }
  return lines;
}

bool grep_in_colour(const Arguments& arguments) {
  const auto chosen = arguments.choice<std::optional<bool>>(
      "--color", {{"auto", std::nullopt}, {"always", true}, {"never", false}});
  const auto variable = [](const char* name) {
    const char* value = std::getenv(name);  // NOLINT(concurrency-mt-unsafe): no thread runs yet
    return std::string_view(value == nullptr ? "" : value);
  };
  return chosen.value_or(isatty(STDOUT_FILENO) != 0 && variable("TERM") != "dumb" &&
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
                           : index.exists(pattern, {.strands = Strands::kForward});
  });
}

int run_grep(const Arguments& arguments) {
  const std::optional<uint64_t> context = arguments.number("--context");
  const std::optional<uint64_t> before = arguments.number("--before-context");
  const std::optional<uint64_t> after = arguments.number("--after-context");
  const GrepOptions options{before.value_or(context.value_or(0)),
                            after.value_or(context.value_or(0)),
                            arguments.number("--max-count").value_or(UINT64_MAX)};
  const bool colour = grep_in_colour(arguments);
  const bool has_context = context || before || after;
  const GrepStyle style{chosen_form(arguments, has_context), colour, has_context};
  const std::string lines = grep_pattern_lines(arguments);
  std::vector<std::string_view> patterns;
  for (std::string_view rest = lines; !rest.empty();
       rest.remove_prefix(patterns.back().size() + 1)) {
    patterns.push_back(rest.substr(0, rest.find('\n')));
  }

  const Index index = open_index(arguments, true);
  if (options.max_lines == 0 || patterns.empty()) return 1;
  const bool found = arguments.has("--quiet") ? any_line_matches(index, patterns)
                                              : write_grep(index, patterns, options, style, print);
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
             {"--file", "-f", "FILE", "A pattern on each line of FILE", true}}},
           {"Output",
            {{"--count", "-c", "", "Print the number of matching lines in each document"},
             {"--files-with-matches", "-l", "", "Print the names of the documents that match"},
             {"--quiet", "-q", "", "Print nothing"},
             {"--distinct", "", "",
              "Print each distinct matching line once, after the first and the last document that "
              "has it; in a git history those are named by their commits"},
             {"--max-count", "-m", "N", "Stop at N matching lines in each document"},
             {"--after-context", "-A", "N", "Also print N lines after each match"},
             {"--before-context", "-B", "N", "Also print N lines before each match"},
             {"--context", "-C", "N", "Both of these"},
             {"--color", "", "WHEN", "auto (default: on a terminal), always or never"}}},
           {"Always on, and taken for the sake of scripts",
            {{"--fixed-strings", "-F", "", "Patterns are fixed strings"},
             {"--with-filename", "-H", "", "Lines start with their document"},
             {"--line-number", "-n", "", "Lines have their numbers"},
             {"--text", "-a", "", "Binary documents count as text"}}},
           index_options()},
      .examples = {{"runfold grep history.rfx -C 2 'TODO(release)'", "Lines with their context"},
                   {"runfold grep history.rfx --distinct max_connections",
                    "Each value that a setting has had, and when"}},
      .run = run_grep,
      .failure_status = 2};
}

}  // namespace runfold::cli
