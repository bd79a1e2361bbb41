#include "command.hpp"
#include "options/index_options.hpp"
#include "options/lines.hpp"
#include "terminal/console.hpp"

namespace runfold::cli {
namespace {

int run_log(const Arguments& arguments) {
  const GrepOptions options = chosen_line_options(arguments);
  const GrepStyle style = chosen_line_style(arguments);
  const std::vector<std::string> texts = chosen_line_patterns(arguments, false);
  const std::vector<std::string_view> patterns(texts.begin(), texts.end());
  write_log(open_index(arguments, true), patterns, options, style, print_raw);
  return 0;
}

}  // namespace

Command log_command() {
  return {.name = "log",
          .group = "Searching",
          .summary = "Print the commits that added or removed a string, as git log -S finds them",
          .usages = {"INDEX [OPTION...] PATTERN"},
          .description =
              "Prints commit, date, path, hits before, hits after and subject for each commit and "
              "path where the number of hits changed, oldest first. As in git, merges are left "
              "out. INDEX must be built with --git, and the repository is not needed.",
          .options = {line_pattern_options({}),
                      scope_options("Only this commit, branch or tag, and its ancestors"),
                      layout_options(), index_options()},
          .examples = {{"runfold log history.rfx max_connections", "When a name came and went"},
                       {"runfold log history.rfx -E 'AKIA[0-9A-Z]{16}'",
                        "The commits that added or removed a key"}},
          .run = run_log,
          .last_value_wins = true};
}

}  // namespace runfold::cli
