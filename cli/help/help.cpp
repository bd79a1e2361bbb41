#include "help/help.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace runfold::cli {
namespace {

constexpr size_t kHelpWidth = 80;
constexpr size_t kHelpColumn = 26;

/// `lead`, then `text` broken at blanks into lines that start at `column`.
std::string paragraph(std::string lead, size_t column, std::string_view text) {
  std::string done;
  std::string line = std::move(lead);
  while (!text.empty()) {
    const std::string_view word = text.substr(0, text.find(' '));
    text.remove_prefix(std::min(word.size() + 1, text.size()));
    if (!line.empty() && line.size() + 1 + word.size() > kHelpWidth) {
      done += std::exchange(line, {}) + '\n';
    }
    line.resize(std::max(column, line.empty() ? 0 : line.size() + 1), ' ');
    line += word;
  }
  return done + line + '\n';
}

std::string option_help(const Option& option) {
  const std::string alias = option.alias.empty() ? "" : fmt::format("{},", option.alias);
  return paragraph(fmt::format("  {:3} {} {}", alias, option.name, option.value), kHelpColumn,
                   option.help + (option.repeatable ? "; may be repeated" : ""));
}

}  // namespace

std::string program_help(std::span<const Command> commands) {
  std::string text =
      "runfold stores a repetitive collection in little space and searches it in place.\n\n"
      "Usage: runfold COMMAND [OPTION...] [ARGUMENT...]\n";
  std::string_view group;
  for (const Command& command : commands) {
    if (command.group != group) text += fmt::format("\n{}:\n", command.group);
    group = command.group;
    text += paragraph(fmt::format("  {}", command.name), 14, command.summary);
  }
  return text +
         "\nExamples:\n"
         "  runfold build -o genomes.rfx genomes.fa.gz\n"
         "  runfold locate genomes.rfx GATTACA\n"
         "  runfold extract genomes.rfx chr1:1001-1100\n\n"
         "'runfold COMMAND --help' describes a command, and 'runfold --version' prints the\n"
         "version. 'runfold help --as man|bash|zsh|fish' prints the man page or completions.\n"
         "The exit status is 0 on success, 1 on a failure and 2 on wrong usage.\n";
}

std::string usage_lines(const Command& command) {
  std::string text;
  for (const std::string_view usage : command.usages) {
    text += fmt::format("{:6} runfold {} {}\n", text.empty() ? "Usage:" : "", command.name, usage);
  }
  return text;
}

std::string command_help(const Command& command) {
  std::string text = usage_lines(command) + '\n' + paragraph("", 0, command.description);
  for (const OptionGroup& group : command.options) {
    text += fmt::format("\n{}:\n", group.title);
    for (const Option& option : group.options) text += option_help(option);
  }
  text += "\nExamples:\n";
  for (const Example& example : command.examples) {
    text += fmt::format("  # {}\n  {}\n", example.purpose, example.line);
  }
  return text;
}

}  // namespace runfold::cli
