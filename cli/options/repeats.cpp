#include "options/repeats.hpp"

#include "options/index_options.hpp"
#include "runfold/pattern_warnings.hpp"
#include "terminal/console.hpp"
#include "terminal/progress.hpp"

namespace runfold::cli {

std::vector<OptionGroup> repeat_options(const std::vector<Option>& own) {
  OptionGroup group{
      "Matches",
      {{"--min-length", "-l", "MIN", "The least length (default: 20)"},
       {"--max-hits", "", "N", "Print only N places of each; its count stays whole"}}};
  group.options.insert(group.options.end(), own.begin(), own.end());
  return {group, index_options()};
}

uint64_t chosen_min_length(const Arguments& arguments) {
  return arguments.number("--min-length", 1).value_or(20);
}

uint64_t chosen_max_places(const Arguments& arguments) {
  return arguments.number("--max-hits", 1).value_or(UINT64_MAX);
}

void print_repeats(const Arguments& arguments, const RepeatReport& report) {
  arguments.allow_operands(1);
  const uint64_t min_length = chosen_min_length(arguments);
  const uint64_t max_places = chosen_max_places(arguments);
  const Index index = open_index(arguments);
  const SuffixTree tree(index);
  if (const auto warning = warning_for_circles(index, "the tree")) print_message(*warning);
  Progress progress(results_are_off_screen());
  const auto on_progress = [&](uint64_t done, uint64_t total) {
    progress.update("walking the tree", done, total);
  };
  report(index, tree, {min_length, on_progress}, max_places, print);
}

}  // namespace runfold::cli
