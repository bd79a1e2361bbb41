#include "help/manual.hpp"

#include <fmt/core.h>

#include "runfold/runfold.hpp"

namespace runfold::cli {
namespace {

std::string with_backslashes(std::string_view text, std::string_view special) {
  std::string safe;
  for (const char byte : text) {
    if (special.find(byte) != std::string_view::npos) safe += '\\';
    safe += byte;
  }
  return safe;
}

/// Escapes text, so that troff neither runs it as a request nor changes its quotes and dashes.
std::string roff(std::string_view text) {
  std::string safe = "\\&";
  for (const char byte : text) safe += byte == '\'' ? "\\(aq" : with_backslashes({&byte, 1}, "\\-");
  return safe;
}

std::string man_page(std::span<const Command> commands) {
  std::string page = fmt::format(
      ".TH RUNFOLD 1 \"\" \"runfold {}\"\n.SH NAME\n"
      "runfold \\- store a repetitive collection in little space and search it in place\n"
      ".SH SYNOPSIS\n.B runfold\nCOMMAND [OPTION...] [ARGUMENT...]\n.SH DESCRIPTION\n"
      "Results go to stdout and messages to stderr. Positions in tables are 0\\-based and "
      "half\\-open; regions are 1\\-based and inclusive.\n.SH EXIT STATUS\n"
      "0 on success, 1 on a failure and 2 on wrong usage; grep has the statuses of grep(1).\n"
      ".SH COMMANDS\n",
      version());
  for (const Command& command : commands) {
    page += fmt::format(".SS {}\n.nf\n", command.name);
    for (const std::string_view usage : command.usages) {
      page += fmt::format("\\fBrunfold {}\\fR {}\n", command.name, roff(usage));
    }
    page += fmt::format(".fi\n.PP\n{}\n", roff(command.description));
    for (const OptionGroup& group : command.options) {
      for (const Option& option : group.options) {
        page += fmt::format(".TP\n\\fB{}{}{}\\fR {}\n{}\n", roff(option.alias),
                            option.alias.empty() ? "" : ", ", roff(option.name), roff(option.value),
                            roff(option.help));
      }
    }
    for (const Example& example : command.examples) {
      page += fmt::format(".PP\n{}:\n.RS\n.EX\n{}\n.EE\n.RE\n", roff(example.purpose),
                          roff(example.line));
    }
  }
  return page;
}

/// A line for each command, from a format that takes its name and its options.
std::string option_cases(std::span<const Command> commands, std::string_view line) {
  std::string cases;
  for (const Command& command : commands) {
    std::string names;
    for (const OptionGroup& group : command.options) {
      for (const Option& option : group.options) names.append(" ").append(option.name);
    }
    cases += fmt::format(fmt::runtime(line), command.name, names.substr(1));
  }
  return cases;
}

std::string bash_completions(std::span<const Command> commands) {
  return fmt::format(R"bash(_runfold() {{
  local word=${{COMP_WORDS[COMP_CWORD]}} words=
  if [ "$COMP_CWORD" = 1 ]; then
    words='{}help'
  elif [[ $word == -* ]]; then
    case ${{COMP_WORDS[1]}} in
{}    esac
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}}
complete -o default -F _runfold runfold
)bash",
                     option_cases(commands, "{0} "),
                     option_cases(commands, "      {}) words='{}' ;;\n"));
}

std::string zsh_completions(std::span<const Command> commands) {
  return fmt::format(R"zsh(#compdef runfold
if (( CURRENT == 2 )); then
  compadd -- {}help
elif [[ $PREFIX == -* ]]; then
  case $words[2] in
{}  esac
else
  _files
fi
)zsh",
                     option_cases(commands, "{0} "),
                     option_cases(commands, "    {}) compadd -- {} ;;\n"));
}

std::string fish_completions(std::span<const Command> commands) {
  std::string lines;
  for (const Command& command : commands) {
    lines += fmt::format("complete -c runfold -f -n __fish_use_subcommand -a {} -d '{}'\n",
                         command.name, with_backslashes(command.summary, "\\'"));
    for (const OptionGroup& group : command.options) {
      for (const Option& option : group.options) {
        lines +=
            fmt::format("complete -c runfold -n '__fish_seen_subcommand_from {}' -l {}{} -d '{}'\n",
                        command.name, option.name.substr(2), option.value.empty() ? "" : " -r",
                        with_backslashes(option.help, "\\'"));
      }
    }
  }
  return lines;
}

}  // namespace

std::string manual_as(std::string_view form, std::span<const Command> commands) {
  if (form == "man") return man_page(commands);
  if (form == "bash") return bash_completions(commands);
  if (form == "zsh") return zsh_completions(commands);
  if (form == "fish") return fish_completions(commands);
  throw UsageError(fmt::format("--as takes man, bash, zsh or fish, not '{}'", form));
}

}  // namespace runfold::cli
