#pragma once

#include <string>
#include <vector>

#include "bindings.hpp"

/// Turns the keywords that the package passes as a dictionary into the library's options.
namespace runfold::python {

/// `options` with what is given.
[[nodiscard]] BuildOptions build_options_of(const nb::dict& given, BuildOptions options);

/// Files or a git history, and how to read them. Messages go to the logger.
struct Inputs {
  /// With a repository, the paths are those to keep from it.
  Inputs(const nb::list& given_paths, const nb::dict& given);

  void read(DocumentSink& sink, Unlocked& unlocked, nb::handle watcher);

  std::vector<std::string> paths;
  std::optional<GitHistory> history;
  InputOptions options;
};

}  // namespace runfold::python
