#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "input/document_splitter.hpp"
#include "input/git_repository.hpp"
#include "input/path_filter.hpp"

namespace runfold::input {

/// Gives the files that a committed file stands for: itself, or if asked what it holds packed or
/// points to in Git LFS. Otherwise it warns of those, once for each sort.
class GitContents {
 public:
  using FileSink = std::function<void(Stream in)>;

  /// Borrows the repository and the options.
  GitContents(const GitRepository& repository, bool unpack, const InputOptions& options);

  /// Gives `sink` at least one file. Returns whether that was the bytes as they are.
  bool read(const std::string& name, std::string_view bytes, const FileSink& sink);

  void report() const;

 private:
  struct Tally {
    uint64_t count = 0;
    std::string first;

    void add(const std::string& name) {
      if (count++ == 0) first = name;
    }
  };

  /// The path of the object that a pointer names, or empty if the bytes are no pointer.
  [[nodiscard]] std::string large_file_of(std::string_view bytes) const;

  /// Returns false, and gives nothing, if the file is damaged or holds no files.
  bool unpack(const std::function<Stream()>& open, const FileSink& sink);

  const GitRepository& repository_;
  const InputOptions& options_;
  bool unpacks_;
  Tally packed_;    // and not unpacked
  Tally pointers_;  // and not followed
};

}  // namespace runfold::input
