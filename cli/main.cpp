#include <fmt/core.h>
#include <fmt/ranges.h>

#include <new>

#include "arguments/command_line.hpp"
#include "arguments/suggestion.hpp"
#include "command.hpp"
#include "help/help.hpp"
#include "help/manual.hpp"
#include "runfold/runfold.hpp"
#include "terminal/console.hpp"
#include "terminal/signals.hpp"

namespace runfold::cli {
namespace {

constexpr int kWrongUsage = 2;

std::vector<Command> with_general_options(std::vector<Command> commands) {
  for (Command& command : commands) {
    command.options.push_back(
        {"General",
         {{"--threads", "-t", "N", "Threads to use (default: all cores); no result depends on it"},
          {"--help", "-h", "", "Print this help"}}});
  }
  return commands;
}

int run_command(const Command& command, std::span<const std::string> words) {
  try {
    const Arguments arguments = parse_command_line(command, words);
    if (arguments.has("--help")) {
      print(command_help(command));
      return 0;
    }
    static_cast<void>(arguments.threads());  // A bad value is refused even where none is needed.
    return command.run(arguments);
  } catch (const UsageError& error) {
    print_message(fmt::format("{}\n{}Try 'runfold {} --help'.", error.what(), usage_lines(command),
                              command.name));
    return kWrongUsage;
  }
}

int dispatch(std::vector<std::string> words, int& failure_status) {
  const std::vector<Command> commands = with_general_options(all_commands());
  if (words.empty()) {
    write_stderr(program_help(commands));
    return kWrongUsage;
  }
  if (words[0] == "help" && words.size() == 3 && words[1] == "--as") {
    print(manual_as(words[2], commands));
    return 0;
  }
  if (words[0] == "help" && words.size() > 1) words = {words[1], "--help"};
  if (words[0] == "help" || words[0] == "--help" || words[0] == "-h") {
    print(program_help(commands));
    return 0;
  }
  if (words[0] == "--version" || words[0] == "-V") {
    print(fmt::format("runfold {}\n", version()));
    return 0;
  }
  std::vector<std::string_view> names;
  for (const Command& command : commands) {
    if (command.name == words[0]) {
      failure_status = command.failure_status;
      return run_command(command, std::span(words).subspan(1));
    }
    names.push_back(command.name);
  }
  const std::string list = fmt::format(" start with one of {}", fmt::join(names, ", "));
  names.insert(names.end(), {"--help", "--version"});
  const std::string question = did_you_mean(words[0], names);
  print_message(fmt::format("'{}' is no command;{}\nTry 'runfold --help'.", words[0],
                            question.empty() ? list : question));
  return kWrongUsage;
}

}  // namespace
}  // namespace runfold::cli

int main(int argc, char** argv) {
  namespace cli = runfold::cli;
  cli::reserve_standard_streams();
  cli::allow_many_files();
  cli::set_up_signals();
  int failure_status = 1;
  try {
    return cli::dispatch({argv + 1, argv + argc}, failure_status);
  } catch (const cli::UsageError& error) {
    cli::print_message(error.what());
    return cli::kWrongUsage;
  } catch (const std::bad_alloc&) {
    cli::print_message(
        "out of memory; allow the process more, or use fewer threads or a smaller input");
  } catch (const std::exception& error) {
    cli::print_message(error.what());
  }
  return failure_status;
}
