#pragma once

#include <functional>
#include <optional>

#include "alignment_formats.hpp"
#include "search.hpp"

/// Inexact search for `count`, `locate` and `docs`.
namespace runfold::cli {

[[nodiscard]] OptionGroup inexact_options();

/// Nothing if the search is exact. It opens no file.
[[nodiscard]] std::optional<AlignOptions> chosen_errors(const Arguments& arguments);

using AlignedFormatter =
    std::function<void(const AlignOptions&, const AlignedPattern&, NameCache&, Page&)>;

/// Runs the search, and has `format` write the lines of each pattern, also of one without hits.
void search_inexactly(Search& search, AlignOptions options, const AlignedFormatter& format);

}  // namespace runfold::cli
