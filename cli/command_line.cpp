// The only file that includes CLI11, which takes long to compile.
#include "command_line.hpp"

#include <fmt/core.h>

#include <CLI/CLI.hpp>

namespace runfold::cli {
namespace {

// CLI11 reads an operand such as `[a,b]` as a list, and takes the next word for the value of
// `--name=`. A NUL byte, which no argument can hold, hides the end of such words from it.
std::string shield(const std::string& word) {
  return word.ends_with(']') || word.ends_with('=') ? word + '\0' : word;
}

std::string unshield(std::string word) {
  if (word.ends_with('\0')) word.pop_back();
  return word;
}

void declare(CLI::App& app, const Option& option) {
  const std::string names = option.alias.empty() ? std::string(option.name)
                                                 : fmt::format("{},{}", option.alias, option.name);
  CLI::Option* const declared =
      option.value.empty()
          ? app.add_flag(names)->disable_flag_override()
          : app.add_option(names)->expected(1)->type_name(std::string(option.value));
  declared->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
}

void parse_words(CLI::App& app, std::span<const std::string> words) {
  std::vector<std::string> stack;
  for (size_t i = words.size(); i-- > 0;) stack.push_back(shield(words[i]));
  try {
    app.parse(stack);
  } catch (const CLI::ParseError& error) {
    throw UsageError(error.what());
  }
  for (const std::string& word : app.remaining()) {
    if (word == "--") continue;
    throw UsageError(
        fmt::format("unknown option '{}'; if it is a pattern, name or path, put '--' before it",
                    unshield(word)));
  }
}

}  // namespace

Arguments parse_command_line(const Command& command, std::span<const std::string> words) {
  CLI::App app;
  app.set_help_flag();
  app.allow_extras();
  for (const OptionGroup& group : command.options) {
    for (const Option& option : group.options) declare(app, option);
  }
  const CLI::Option* const rest = app.add_option("operands")->expected(0, -1)->allow_extra_args();
  parse_words(app, words);

  Arguments::Given given;
  for (const OptionGroup& group : command.options) {
    for (const Option& option : group.options) {
      const std::vector<std::string>& values = app.get_option(std::string(option.name))->results();
      if (values.size() > 1 && !option.value.empty() && !option.repeatable) {
        throw UsageError(fmt::format("{} is given more than once", option.name));
      }
      for (const std::string& value : values) given.emplace_back(option.name, unshield(value));
    }
  }
  std::vector<std::string> operands;
  for (const std::string& word : rest->results()) operands.push_back(unshield(word));
  return {std::move(given), std::move(operands)};
}

}  // namespace runfold::cli
