#pragma once

#include <functional>
#include <vector>

#include "command.hpp"
#include "runfold/index_report.hpp"

/// What `repeats` and `mums` share.
namespace runfold::cli {

[[nodiscard]] std::vector<OptionGroup> repeat_options(const std::vector<Option>& own = {});

[[nodiscard]] uint64_t chosen_min_length(const Arguments& arguments);
[[nodiscard]] uint64_t chosen_max_places(const Arguments& arguments);

using RepeatReport =
    std::function<void(const Index& index, const SuffixTree& tree, const RepeatOptions& options,
                       uint64_t max_places, const ByteSink& sink)>;

/// Opens the index and its tree, and has `report` write to stdout while progress is shown.
void print_repeats(const Arguments& arguments, const RepeatReport& report);

}  // namespace runfold::cli
