#include "input/listing.hpp"

#include <dirent.h>
#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <memory>
#include <utility>

#include "input/file.hpp"
#include "input/file_name.hpp"
#include "runfold/error.hpp"

namespace runfold::input {
namespace {

using FileStatus = struct stat;

std::optional<FileStatus> status_of(const std::string& path) {
  FileStatus status{};
  const int result =
      path == kStdinPath ? ::fstat(STDIN_FILENO, &status) : ::stat(path.c_str(), &status);
  return result == 0 ? std::optional(status) : std::nullopt;
}

bool is_same_file(const FileStatus& one, const std::optional<FileStatus>& other) {
  return other && one.st_dev == other->st_dev && one.st_ino == other->st_ino;
}

std::vector<std::string> sorted_entries(const std::string& path) {
  const auto close = [](DIR* open) { ::closedir(open); };
  const std::unique_ptr<DIR, decltype(close)> directory(::opendir(path.c_str()), close);
  if (!directory) throw_unreadable(path, errno);
  std::vector<std::string> names;
  while (true) {
    errno = 0;
    const dirent* entry = ::readdir(directory.get());
    if (entry == nullptr) break;
    const std::string_view name = entry->d_name;
    if (name != "." && name != "..") names.emplace_back(name);
  }
  if (errno != 0) throw_unreadable(path, errno);
  std::sort(names.begin(), names.end());
  return names;
}

class FileLister {
 public:
  FileLister(const InputOptions& options, PathFilter& filter) : options_(options), filter_(filter) {
    if (options.output.empty()) return;
    const size_t base = options.output.rfind('/') + 1;  // 0 if there is no slash
    output_ = status_of(options.output);
    output_directory_ = status_of(options.output.substr(0, base) + '.');
    scratch_prefix_ = options.output.substr(base) + ".tmp-";
  }

  void add_input(const std::string& path) {
    const std::optional<FileStatus> status = status_of(path);
    if (!status) throw_unreadable(path, errno);
    if (is_same_file(*status, output_)) {
      throw InputError(fmt::format(
          "{}: is both an input and the output; choose another output path", display_path(path)));
    }
    if (path == kStdinPath && std::exchange(has_stdin_, true)) {
      throw InputError("stdin can be read only once; give '-' once");
    }
    if (!S_ISDIR(status->st_mode) || path == kStdinPath) return add_file(path, *status, {});
    const std::string prefix = path.substr(0, path.find_last_not_of('/') + 1) + '/';
    const auto first = static_cast<ptrdiff_t>(files_.size());
    add_directory(prefix, *status, prefix.size());
    std::sort(files_.begin() + first, files_.end(),
              [](const ListedFile& a, const ListedFile& b) { return a.path < b.path; });
  }

  std::vector<ListedFile> take() { return std::move(files_); }

 private:
  void add_file(const std::string& path, const FileStatus& status,
                std::optional<size_t> relative_start) {
    if (path != kStdinPath && ::faccessat(AT_FDCWD, path.c_str(), R_OK, AT_EACCESS) != 0) {
      throw_unreadable(path, errno);
    }
    files_.push_back({path, std::nullopt, relative_start});
    if (S_ISREG(status.st_mode)) files_.back().size = status.st_size;
  }

  void add_directory(const std::string& prefix, const FileStatus& status, size_t relative_start) {
    const bool holds_output = is_same_file(status, output_directory_);
    for (const std::string& name : sorted_entries(prefix)) {
      if ((holds_output && name.starts_with(scratch_prefix_)) ||
          (!scratch_prefix_.empty() && name.starts_with(scratch_prefix_ + "shards"))) {
        filter_.pass_over(prefix + name, "scratch of the index being built");
      } else {
        add_entry(prefix + name, relative_start);
      }
    }
  }

  // Links to directories are not followed, as in `find` and `tar`, so there can be no loop.
  void add_entry(const std::string& path, size_t relative_start) {
    if (!filter_.enters(path, relative_start)) return;
    FileStatus own{};
    if (::lstat(path.c_str(), &own) != 0) throw_unreadable(path, errno);
    if (S_ISDIR(own.st_mode)) return add_directory(path + '/', own, relative_start);
    const bool is_archive = !options_.raw && has_archive_suffix(path);
    if (!is_archive && !filter_.takes(path, relative_start)) return;
    const std::optional<FileStatus> target = S_ISLNK(own.st_mode) ? status_of(path) : own;
    if (!target) {
      if (errno == EACCES) throw_unreadable(path, errno);
      filter_.pass_over(path, "a symbolic link that leads nowhere");
    } else if (S_ISDIR(target->st_mode)) {
      filter_.pass_over(path, "a symbolic link to a directory; name it to read it");
    } else if (!S_ISREG(target->st_mode)) {
      filter_.pass_over(path, "a pipe, socket or device");
    } else if (is_same_file(*target, output_)) {
      filter_.pass_over(path, "the index being built");
    } else {
      add_file(path, *target, relative_start);
    }
  }

  const InputOptions& options_;
  PathFilter& filter_;
  std::optional<FileStatus> output_;
  std::optional<FileStatus> output_directory_;
  std::string scratch_prefix_;
  bool has_stdin_ = false;
  std::vector<ListedFile> files_;
};

}  // namespace

std::vector<ListedFile> list_files(std::span<const std::string> inputs, const InputOptions& options,
                                   PathFilter& filter) {
  FileLister lister(options, filter);
  for (const std::string& path : inputs) lister.add_input(path);
  return lister.take();
}

}  // namespace runfold::input
