#include "file_tree.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <filesystem>

#include "console.hpp"
#include "escape.hpp"
#include "runfold/error.hpp"
#include "signals.hpp"

namespace runfold::cli {
namespace {

std::string last_part(const std::string& path) { return path.substr(path.rfind('/') + 1); }

}  // namespace

FileTree::Handle& FileTree::Handle::operator=(Handle&& other) noexcept {
  std::swap(number_, other.number_);
  return *this;
}

FileTree::Handle::~Handle() {
  if (number_ >= 0) close(number_);
}

FileTree::FileTree(std::string root, const std::string& index_path, bool replace)
    : root_(std::move(root)),
      replace_(replace),
      scratch_(fmt::format(".runfold-{}.tmp", getpid())) {
  struct stat status {};
  if (stat(index_path.c_str(), &status) == 0) index_ = {status.st_dev, status.st_ino};
}

void FileTree::discard() const noexcept {
  if (const int folder = scratch_folder_; folder >= 0) unlinkat(folder, scratch_.c_str(), 0);
}

void FileTree::check(const std::string& path) const {
  if (const Handle parent = open_parent(path, false)) require_free(parent, path);
}

void FileTree::append(const std::string& path, std::string_view bytes) {
  if (path != path_) {
    finish();
    start(path);
  }
  if (const int error = write_fully(file_.get(), bytes)) {
    throw_io_error(shown(path), "write the file", error);
  }
}

void FileTree::finish() {
  if (!file_) return;
  const std::string name = last_part(path_);
  if (close(file_.release()) != 0 ||
      renameat(parent_.get(), scratch_.c_str(), parent_.get(), name.c_str()) != 0) {
    const int error = errno;
    throw_io_error(shown(path_), "write the file", error);
  }
  scratch_folder_ = -1;
}

void FileTree::start(const std::string& path) {
  parent_ = open_parent(path, true);
  path_ = path;
  require_free(parent_, path);
  const SignalDelay delay;
  const int number =
      openat(parent_.get(), scratch_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_NOFOLLOW, 0666);
  if (const int error = errno; number < 0) throw_io_error(shown(path), "create the file", error);
  file_ = Handle(number);
  scratch_folder_ = parent_.get();
  struct stat status {};
  if (replace_ && fstat(number, &status) == 0) written_.emplace(status.st_dev, status.st_ino);
}

FileTree::Handle FileTree::open_parent(const std::string& path, bool create) const {
  constexpr int kFolder = O_RDONLY | O_DIRECTORY;
  if (std::error_code error; create && path_.empty()) {
    std::filesystem::create_directories(root_, error);
    if (error) throw_io_error(root_, "create the folder", error.value());
  }
  Handle folder(open(root_.c_str(), kFolder));
  if (!folder && (create || errno != ENOENT)) throw_io_error(root_, "open the folder", errno);

  for (size_t begin = 0, end = path.find('/'); folder && end != std::string::npos;
       begin = end + 1, end = path.find('/', begin)) {
    const std::string part = path.substr(begin, end - begin);
    const bool missing =
        create && mkdirat(folder.get(), part.c_str(), 0777) != 0 && errno != EEXIST;
    const int number = missing ? -1 : openat(folder.get(), part.c_str(), kFolder | O_NOFOLLOW);
    const int error = errno;
    folder = Handle(number);
    if (folder || (error == ENOENT && !create)) continue;
    const std::string place = shown(path.substr(0, end));
    if (error != ELOOP && error != ENOTDIR) throw_io_error(place, "create the folder", error);
    throw IoError(fmt::format(
        "{}: is a symbolic link or a file where a folder is needed, and links are not followed; "
        "remove it or choose another folder",
        place));
  }
  return folder;
}

void FileTree::require_free(const Handle& parent, const std::string& path) const {
  const std::string name = last_part(path);
  struct stat status {};
  if (fstatat(parent.get(), name.c_str(), &status, AT_SYMLINK_NOFOLLOW) != 0) {
    if (const int error = errno; error != ENOENT) throw_io_error(shown(path), "examine it", error);
    return;
  }
  const auto refuse = [&](std::string_view why) {
    throw IoError(fmt::format("{}: {}", shown(path), why));
  };
  const Identity identity{status.st_dev, status.st_ino};
  if (identity == index_) refuse("is the index that is being read; choose another folder");
  if (S_ISDIR(status.st_mode)) refuse("is a folder; remove it or choose another folder");
  if (written_.contains(identity)) {
    refuse("is another document's file, as names differ only in case; use another file system");
  }
  if (!replace_) refuse("already exists; give --force to replace it, or choose another folder");
}

std::string FileTree::shown(std::string_view path) const {
  return fmt::format("{}{}{}", root_, root_.ends_with('/') ? "" : "/", escaped(path));
}

}  // namespace runfold::cli
