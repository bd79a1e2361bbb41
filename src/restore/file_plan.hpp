#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "runfold/index.hpp"

namespace runfold::restore {

/// A file that holds the documents [begin, end).
struct PlannedFile {
  std::string path;  ///< Relative, and with no empty part, `.` or `..`.
  uint64_t begin = 0;
  uint64_t end = 0;
};

/// The files that give a collection back: a file for each text, a FASTA file for each sequence,
/// and the lines of one file together again.
///
/// A leading `/` is dropped, as tar does. If a path is already that of another file or of a folder,
/// it gets `#2`, `#3` and so on, and `on_message` is told. A `..` in a name is dropped with
/// `drop_parents`, and is an Error without.
[[nodiscard]] std::vector<PlannedFile> plan_files(
    const Index& index, bool drop_parents,
    const std::function<void(std::string_view message)>& on_message);

/// Whether a document is a line of a file, and so is followed by a line end.
[[nodiscard]] bool is_line(const Index& index, uint64_t document);

}  // namespace runfold::restore
