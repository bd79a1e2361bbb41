#pragma once

#include <functional>
#include <vector>

#include "command.hpp"
#include "runfold/suffix_tree.hpp"

/// What `repeats` and `mums` share.
namespace runfold::cli {

[[nodiscard]] std::vector<OptionGroup> repeat_options(const std::vector<Option>& own = {});

using RepeatSearch = std::function<void(const Index&, const SuffixTree&, const RepeatOptions&,
                                        const std::function<void(const Node&)>& sink)>;

/// Prints a line for each place of each node that `search` gives.
void print_repeats(const Arguments& arguments, const RepeatSearch& search);

}  // namespace runfold::cli
