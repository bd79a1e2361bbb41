#pragma once

#include <functional>
#include <string>

#include "command.hpp"
#include "runfold/builder.hpp"
#include "terminal/progress.hpp"

/// What the commands that write an index share.
namespace runfold::cli {

/// The output, the kind and its settings; and memory, scratch space and --quiet.
[[nodiscard]] OptionGroup build_options();
[[nodiscard]] OptionGroup resource_options();

/// `options` with what the arguments change. A setting that the chosen kind does not have is a
/// UsageError.
[[nodiscard]] BuildOptions chosen_build_options(const Arguments& arguments, BuildOptions options);

/// The same from the defaults, where the kind is `auto`.
[[nodiscard]] BuildOptions chosen_build_options(const Arguments& arguments);
void choose_resources(const Arguments& arguments, BuildOptions& options);
[[nodiscard]] std::string chosen_output(const Arguments& arguments);

/// Prints the `warning_for_contigs` of an index unless --quiet is given, and says whether it did.
bool warn_before_growth(const Arguments& arguments, const std::string& path);

/// Writes the index, with progress and a summary on stderr. `feed` adds the documents; it gets no
/// progress display under --quiet.
void build_index(const Arguments& arguments, const std::string& output, BuildOptions options,
                 const std::function<void(Builder&, Progress*)>& feed);

}  // namespace runfold::cli
